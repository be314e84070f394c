import { Chart } from "../chart.ts";
import { PAPER, THEMES } from "../colours.ts";
import type { ChartOptions } from "../options.ts";
import type { Panel } from "./panel.ts";
import { escapeText, FONT_SIZE, wrap } from "./text.ts";

/** The parts of a chart, from top to bottom. */
export interface Layout {
  /** What the chart shows, for readers who cannot see it. */
  description: string;
  legend?: Panel[];
  rows: Panel[][];
  /** What the chart leaves out or simplifies. The caller's caption follows these. */
  notes?: string[];
  /** Whether the panels are whole charts, which bring their own padding. */
  padded?: boolean;
}

const PADDING = 14;
const SPACE: Panel[] = [{ markup: "", width: 0, height: 6 }];

const FOLLOW_THE_READER = `<style>@media (prefers-color-scheme: dark) {
.grasscarp-auto { color: ${THEMES.dark.ink} }
.grasscarp-auto [fill="${PAPER}"] { fill: ${THEMES.dark.paper} }
.grasscarp-auto [stroke="${PAPER}"] { stroke: ${THEMES.dark.paper} }
}</style>`;

/** The width left for panels in a chart that is `width` wide. */
export function innerWidth(width: number): number {
  return width - 2 * PADDING;
}

/** Stacks titles, legend, panels and caption in one SVG that brings its own background. */
export function compose(layout: Layout, options: ChartOptions): Chart {
  const { title = "", subtitle = "", caption = "" } = options;
  const { description, legend = [], rows, notes = [], padded = false } = layout;
  const overhang = padded ? PADDING : 0;
  const room = Math.max(...rows.map((row) => row.reduce((sum, panel) => sum + panel.width, 0))) -
    2 * overhang;
  const stack = [
    ...paragraph(title, room, 16, 'font-weight="bold"'),
    ...paragraph(subtitle, room, 13, 'opacity="0.75"'),
    ...(title || subtitle ? [SPACE] : []),
    ...(legend.length > 0 && options.color?.legend !== false
      ? [...legend.map((line) => [line]), SPACE]
      : []),
    ...rows,
    ...paragraph([...notes, caption].join(" "), room, 11, 'opacity="0.75"'),
  ];

  let content = "", top = PADDING - (stack[0] === rows[0] ? overhang : 0);
  for (const row of stack) {
    let left = PADDING - (rows.includes(row) ? overhang : 0);
    for (const { markup, width } of row) {
      content += `<g transform="translate(${Math.round(left)},${Math.round(top)})">${markup}</g>`;
      left += width;
    }
    top += Math.max(...row.map((panel) => panel.height));
  }

  const width = Math.round(room + 2 * PADDING);
  const height = Math.round(top + PADDING - (stack.at(-1) === rows.at(-1) ? overhang : 0));
  return finish({ markup: content, width, height }, description, options);
}

/** Wraps everything in the root element, which carries the theme and the name. */
function finish(
  { markup, width, height }: Panel,
  description: string,
  options: ChartOptions,
): Chart {
  const { title, theme = "auto", ariaLabel } = options;
  const { ink, paper } = THEMES[theme === "dark" ? "dark" : "light"];
  const name = ariaLabel ?? (title || description);
  const attributes = Object.entries({
    xmlns: "http://www.w3.org/2000/svg",
    class: `grasscarp-${theme} ${options.className ?? ""}`.trim(),
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    style: "max-width: 100%; height: auto",
    role: "img",
    "aria-label": name,
    "aria-description": options.ariaDescription ?? description,
    color: ink,
    fill: "currentColor",
    "font-family": "system-ui, Helvetica, Arial, sans-serif",
    "font-size": FONT_SIZE,
  }).map(([key, value]) => `${key}="${escapeText(value)}"`).join(" ");
  const background = `<rect width="${width}" height="${height}" fill="${paper}"/>`;
  const style = theme === "auto" ? FOLLOW_THE_READER : "";
  const svg = `<svg ${attributes}>${style}${background}${markup}</svg>`;
  return new Chart(svg, width, height, name, theme);
}

function paragraph(text: string, width: number, size: number, style: string): Panel[][] {
  return wrap(text, width, size).map((line) => [{
    markup: `<text y="${size}" font-size="${size}" ${style}>${escapeText(line)}</text>`,
    width,
    height: size * 1.4,
  }]);
}
