import * as Plot from "@observablehq/plot";
import { THEMES } from "../colours.ts";
import type { Categories } from "../parts/attributes.ts";
import { shortenAll, widest } from "../parts/text.ts";

/** The rows, and the columns, of one community: from `start` up to but not including `end`. */
export interface Band {
  name: string;
  colour: string;
  start: number;
  end: number;
}

/** The room that the coloured strips take beside a matrix. */
export const STRIP = 7;
/** The size, and greatest width, of the names of nodes and bands. */
export const NAME_SIZE = 9, NAME_WIDTH = 80;

/** The bands of nodes that are in order of community. */
export function bandsOf(order: number[], { labels, entries }: Categories): Band[] {
  const starts = [...order.keys()].filter((n) => labels[order[n]] !== labels[order[n - 1]]);
  return starts.map((start, n) => (
    { ...entries[labels[order[start]]], start, end: starts[n + 1] ?? order.length }
  ));
}

/**
 * The names of the bands that are tall enough, by their middles, and the margin that they need. If
 * most would go without, all do. `sideWith` gives the matrix's side, for a margin.
 */
export function labelBands(
  bands: Band[],
  sideWith: (margin: number) => number,
): { ticks: Map<number, string>; room: number } {
  if (bands.length === 0) return { ticks: new Map(), room: 0 };
  const names = shortenAll(bands.map(({ name }) => name), NAME_WIDTH, NAME_SIZE);
  const least = NAME_SIZE * bands.at(-1)!.end;
  const roomFor = (shown: string[]) => widest(shown, NAME_WIDTH, NAME_SIZE) + 8 + STRIP;
  const side = sideWith(roomFor(names)), ticks = new Map<number, string>();
  bands.forEach(({ start, end }, n) => {
    if ((end - start) * side >= least) ticks.set((start + end) / 2, names[n]);
  });
  if (2 * ticks.size < bands.length) return { ticks: new Map(), room: STRIP };
  return { ticks, room: roomFor([...ticks.values()]) };
}

/** Lines between the bands of a matrix this many pixels wide, and a strip along two of its sides. */
export function bandMarks(bands: Band[], side: number): Plot.Markish {
  const edges = bands.length > side / 6 ? [] : bands.slice(1).map(({ start }) => start);
  // A heat map is light in both themes.
  const line = { stroke: THEMES.light.ink, strokeOpacity: 0.45, strokeWidth: 0.6 };
  const strip = { stroke: "colour", strokeWidth: STRIP - 2 }, last = bands.at(-1)!.end;
  return [
    Plot.ruleX(edges, line),
    Plot.ruleY(edges, line),
    Plot.ruleX(bands, { x: () => 0, y1: "start", y2: "end", dx: -4, ...strip }),
    Plot.ruleY(bands, { y: () => last, x1: "start", x2: "end", dy: 4, ...strip }),
  ];
}
