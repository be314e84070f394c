import { Chart } from "../chart.ts";
import { PAPER, THEMES } from "../colours.ts";
import type { ChartOptions } from "../options.ts";
import type { Panel } from "./panel.ts";
import { BOLD_WIDTH, escapeText, FONT_SIZE, wrap } from "./text.ts";
import { inPixels, layoutWidth, PIXELS_IN, zoomOf } from "../size.ts";
import type { Point } from "./text_bounds.ts";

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
  /** Whether to state the size in millimetres. By default, if `width` is a printed length. */
  forPrint?: boolean;
}

const PADDING = 14;
const SPACE: Panel[] = [{ markup: "", width: 0, height: 6 }];

const FOLLOW_THE_READER = `<style>@media (prefers-color-scheme: dark) {
.grasscarp-auto { color: ${THEMES.dark.ink} }
.grasscarp-auto [fill="${PAPER}"] { fill: ${THEMES.dark.paper} }
.grasscarp-auto [stroke="${PAPER}"] { stroke: ${THEMES.dark.paper} }
}</style>`;

/** The width left for panels in a chart that is `usual` wide, unless the caller says otherwise. */
export function innerWidth(options: ChartOptions, usual: number): number {
  return (layoutWidth(options) ?? usual) - 2 * PADDING;
}

/** Stacks titles, legend, panels and caption in one SVG that brings its own background. */
export function compose(layout: Layout, options: ChartOptions): Chart {
  const { title = "", subtitle = "", caption = "" } = options;
  const { legend = [], rows, notes = [], padded = false } = layout;
  const overhang = padded ? PADDING : 0;
  const widths = rows.map((row) => row.reduce((sum, panel) => sum + panel.width, -2 * overhang));
  // A printed figure fills its column, also when a limit on its height leaves its panels narrower.
  const room = Math.max(...widths, typeof options.width === "string" ? innerWidth(options, 0) : 0);
  const stack = [
    ...paragraph(title, room / BOLD_WIDTH, 16, 'font-weight="bold"'),
    ...paragraph(subtitle, room, 13, 'opacity="0.75"'),
    ...(title || subtitle ? [SPACE] : []),
    ...(legend.length > 0 && options.color?.legend !== false
      ? [...legend.map((line) => [line]), SPACE]
      : []),
    ...rows,
    ...(notes.length > 0 || caption ? [SPACE] : []),
    ...paragraph([...notes, caption].join(" "), room, 11, 'opacity="0.75"'),
  ];

  const labels: Point[] = [];
  let content = "", top = PADDING - (stack[0] === rows[0] ? overhang : 0);
  for (const row of stack) {
    let left = PADDING - (rows.includes(row) ? overhang : 0);
    for (const { markup, width, corners = [] } of row) {
      for (const [x, y] of corners) labels.push([left + x, top + y]);
      content += `<g transform="translate(${Math.round(left)},${Math.round(top)})">${markup}</g>`;
      left += width;
    }
    top += Math.max(...row.map((panel) => panel.height));
  }

  const width = Math.round(room + 2 * PADDING);
  const height = Math.round(top + PADDING - (stack.at(-1) === rows.at(-1) ? overhang : 0));
  return finish(enclose({ markup: content, width, height }, labels), layout, options);
}

/** Grows the picture until it holds every label. */
function enclose({ markup, width, height }: Panel, labels: Point[]): Panel {
  const [[left, right], [top, bottom]] = [width, height].map((side, axis) => [
    Math.floor(labels.reduce((least, point) => Math.min(least, point[axis]), 0)),
    Math.ceil(labels.reduce((most, point) => Math.max(most, point[axis]), side)),
  ]);
  if (left < 0 || top < 0) markup = `<g transform="translate(${-left},${-top})">${markup}</g>`;
  return { markup, width: right - left, height: bottom - top };
}

/** The chart's size in pixels. It has the width asked for, also if it has had to grow. */
function outerSize({ width, height }: Panel, options: ChartOptions, forPrint: boolean): number[] {
  const asked = options.width === undefined ? Infinity : inPixels(options.width);
  const natural = zoomOf(options) * width, zoom = (natural > asked - 2 ? asked : natural) / width;
  return [width, height].map((side) => forPrint ? zoom * side : Math.round(zoom * side));
}

/** Wraps everything in the root element, which carries the theme and the name. */
function finish(
  picture: Panel,
  { description, ...layout }: Layout,
  options: ChartOptions,
): Chart {
  const { markup, width, height } = picture,
    { forPrint = typeof options.width === "string" } = layout;
  const size = outerSize(picture, options, forPrint);
  const stated = size.map((side) => forPrint ? `${+(side / PIXELS_IN.mm).toFixed(3)}mm` : side);
  const { title, theme = "auto", ariaLabel } = options;
  const { ink, paper } = THEMES[theme === "dark" ? "dark" : "light"];
  const name = ariaLabel ?? (title || description);
  const attributes = Object.entries({
    xmlns: "http://www.w3.org/2000/svg",
    class: `grasscarp-${theme} ${options.className ?? ""}`.trim(),
    width: stated[0],
    height: stated[1],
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
  return new Chart(svg, size[0], size[1], name, theme);
}

function paragraph(text: string, width: number, size: number, style: string): Panel[][] {
  return wrap(text, width, size).map((line) => [{
    markup: `<text y="${size}" font-size="${size}" ${style}>${escapeText(line)}</text>`,
    width,
    height: size * 1.4,
  }]);
}
