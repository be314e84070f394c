import { BOLD_WIDTH, FONT_SIZE, textWidth } from "./text.ts";

/** The little of the DOM that is read here, which a browser and linkedom both have. */
export interface SvgNode {
  localName?: string;
  textContent: string | null;
  attributes?: Iterable<{ name: string; value: string }>;
  childNodes: Iterable<SvgNode>;
  getAttribute(name: string): string | null;
}

export type Point = [x: number, y: number];

/** What an element takes from those around it. */
interface Inherited {
  place: (point: Point) => Point;
  size: number;
  anchor: string;
  bold: boolean;
}

const ROOT: Inherited = { place: (point) => point, size: FONT_SIZE, anchor: "middle", bold: false };
const SHARE_BEFORE: Record<string, number> = { start: 0, middle: 0.5, end: 1 };

/** The corners of a box around each label that Plot has drawn under `node`. */
export function labelCorners(node: SvgNode, outer: Inherited = ROOT): Point[] {
  if (!node.attributes || node.getAttribute("clip-path")) return [];
  const styled = /font-size: *([\d.]+)px/.exec(node.getAttribute("style") ?? "")?.[1];
  const attribute = outer === ROOT ? null : node.getAttribute("font-size");
  const transform = transformOf(node.getAttribute("transform") ?? "");
  const own: Inherited = {
    place: (point) => outer.place(transform(point)),
    size: Number(styled ?? attribute) || outer.size,
    anchor: node.getAttribute("text-anchor") ?? outer.anchor,
    bold: outer.bold || node.getAttribute("font-weight") === "bold",
  };
  const children = [...node.childNodes];
  if (node.localName !== "text") return children.flatMap((child) => labelCorners(child, own));

  const lines = children.filter(({ localName }) => localName !== "title");
  const width = (own.bold ? BOLD_WIDTH : 1) *
    Math.max(0, ...lines.map((line) => textWidth(line.textContent ?? "", own.size)));
  const ems = (lines[0]?.attributes ? lines[0] : node).getAttribute("y") ?? "0";
  const left = -width * (SHARE_BEFORE[own.anchor] ?? 0), top = (parseFloat(ems) - 0.8) * own.size;
  return [left, left + width].flatMap((x) =>
    [top, top + lines.length * own.size].map((y) => own.place([x, y]))
  );
}

/** Plot moves a label, and may then turn it. */
function transformOf(text: string): (point: Point) => Point {
  const [, dx = 0, dy = 0] = /translate\(([^,]+),([^)]+)\)/.exec(text) ?? [];
  const angle = Number(/rotate\(([^)]+)\)/.exec(text)?.[1] ?? 0) * Math.PI / 180;
  const cos = Math.cos(angle), sin = Math.sin(angle);
  return ([x, y]) => [Number(dx) + x * cos - y * sin, Number(dy) + x * sin + y * cos];
}
