import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { INK, PAPER, THEMES } from "../colours.ts";
import { type ChartOptions, mergeOptions } from "../options.ts";
import { BOLD_WIDTH, escapeText, shorten, textWidth } from "./text.ts";
import { labelCorners, type Point, type SvgNode } from "./text_bounds.ts";

/** A rectangle of finished SVG: one plot, one legend, or one line of text. */
export interface Panel {
  markup: string;
  width: number;
  height: number;
  /** The corners of its labels, which may lie outside it. */
  corners?: Point[];
}

const GEOMETRY = /^(d|transform|c?[xy][12]?|r|width|height|stroke-width|(\w+-)?opacity)$/;

let page = (globalThis as { document?: unknown }).document;

/** Draws one plot, with the caller's options laid over its own. */
export function drawPanel(own: Plot.PlotOptions, options: ChartOptions): Panel {
  page ??= (parseHTML("<html></html>") as unknown as { document: unknown }).document;
  const document = page as Plot.PlotOptions["document"];
  const svg = Plot.plot({ ...mergeOptions(own, options), document }) as unknown as SvgNode;
  const { paper } = THEMES[options.theme === "dark" ? "dark" : "light"];
  const content = [...svg.childNodes].filter((node) => node.localName !== "style");
  const style = svg.getAttribute("style");
  return {
    markup: `<g text-anchor="middle"${style ? ` style="${escapeText(style)}"` : ""}>` +
      `${content.map((node) => serialise(node, paper)).join("")}</g>`,
    width: Number(svg.getAttribute("width")),
    height: Number(svg.getAttribute("height")),
    corners: labelCorners(svg),
  };
}

/** Writes strict XML, which `outerHTML` does not, and the same under every DOM. */
function serialise(node: SvgNode, paper: string): string {
  if (!node.attributes) return escapeText(node.textContent);
  const attributes = [...node.attributes].map(({ name, value }) => {
    if (GEOMETRY.test(name)) value = value.replace(/\d+\.\d{3,}/g, (n) => `${+(+n).toFixed(2)}`);
    const isPaper = value === PAPER || value === "var(--plot-background)";
    if (isPaper && (name === "fill" || name === "stroke")) value = paper;
    return ` ${name}="${escapeText(value)}"`;
  }).sort().join("");
  const content = [...node.childNodes].map((child) => serialise(child, paper)).join("");
  const tag = node.localName === "clippath" ? "clipPath" : node.localName;
  return `<${tag}${attributes}${content ? `>${content}</${tag}>` : "/>"}`;
}

/** The name of a panel, above its top left corner. It needs a top margin of 22 or more. */
export function heading(name: string, width: number, colour?: string): Plot.Markish {
  const corner = { frameAnchor: "top-left", dy: -12 } as const, indent = colour ? 16 : 0;
  // In a narrow panel, a group's size gives way before its name does.
  const room = (width - indent) / BOLD_WIDTH;
  if (textWidth(name) > room) name = name.replace(/ \([\d,]+ networks?\)/g, "");
  return [
    colour ? Plot.dot([0], { ...corner, dx: 5, r: 5, fill: colour }) : null,
    Plot.text([shorten(name, room)], {
      ...corner,
      dx: indent,
      lineAnchor: "middle",
      fontWeight: "bold",
      fill: INK,
    }),
  ];
}

/** One line of text, midway between `left` and `right`. */
export function centredText(text: string, left: number, right: number): Panel {
  const content = escapeText(shorten(text, right - left + 60)), x = Math.round((left + right) / 2);
  const markup = `<text x="${x}" y="12" text-anchor="middle">${content}</text>`;
  return { markup, width: right, height: 16 };
}

/** Splits items into rows. */
export function inRows<Item>(items: readonly Item[], columns: number): Item[][] {
  const length = Math.ceil(items.length / columns);
  return Array.from({ length }, (_, row) => items.slice(row * columns, (row + 1) * columns));
}

/** The number of columns, up to `most`, that leaves the last row fullest. */
export function balancedColumns(count: number, most: number): number {
  return Math.ceil(count / Math.ceil(count / most));
}
