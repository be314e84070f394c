// Which entry of a matrix each column stands for, where the columns have no names.
import { counted } from "../../../base/summary.ts";
import { refuse } from "../../refuse.ts";
import type { Reading } from "../reading.ts";
import type { Grid } from "./grid.ts";

const SAMPLE_ROWS = 100;

/** The p for which a triangle without its diagonal has `count` entries, if there is one. */
export function sideOfTriangle(count: number): number | undefined {
  const p = (1 + Math.sqrt(1 + 8 * count)) / 2;
  return Number.isInteger(p) ? p : undefined;
}

/** The entries of a p × p matrix, or of one triangle of it, row by row. */
function entriesOf(
  p: number,
  triangle: "upper" | "lower" | "both",
  diagonal: boolean,
): [number, number][] {
  const entries: [number, number][] = [];
  for (let i = 0; i < p; i++) {
    for (let j = 0; j < p; j++) {
      const inside = i === j ? diagonal : triangle === "both" || i < j === (triangle === "upper");
      if (inside) entries.push([i, j]);
    }
  }
  return entries;
}

/** Numbers the nodes, whose count follows from that of the entries, and gives each column's entry. */
export function unnamedEntries(grid: Grid, reading: Reading): [number, number][] {
  const { nodes, triangle } = reading.options;
  const side = sideOfTriangle(grid.width), root = Math.sqrt(grid.width);
  if (Number.isInteger(root) && (triangle === "both" || (!side && !triangle))) {
    reading.numberNodes(root);
    return entriesOf(root, "both", true);
  }
  if (!side || triangle === "both") refuseWidth(grid, reading);
  // p(p − 1)/2 entries also fill a triangle of p − 1 nodes with its diagonal.
  const shown = (triangle ? [triangle] : ["upper", "lower"] as const)
    .find((order) => hasConstantDiagonal(grid, side - 1, order));
  const diagonal = nodes ? nodes.length === side - 1 : shown !== undefined;
  const order = triangle ?? shown ?? "upper", p = side - Number(diagonal);
  const other = order === "upper" ? "lower" : "upper";
  reading.notices.add(
    `Took each row as the ${order} triangle of a ${p} × ${p} matrix, row by row, ` +
      `with${diagonal ? "" : "out"} its diagonal.` +
      (triangle ? "" : ` Pass triangle: "${other}" if that is wrong.`),
  );
  reading.numberNodes(p);
  return entriesOf(p, order, diagonal);
}

/** Whether the entries that would be the diagonal all have one value, which most others lack. */
function hasConstantDiagonal({ height, at }: Grid, p: number, order: "upper" | "lower"): boolean {
  const rows = Array.from({ length: Math.min(height, SAMPLE_ROWS) }, (_, row) => row),
    first = at(0, 0);
  const isFirst = (value: number): boolean =>
    Object.is(value, first) || Math.abs(value - first) < 1e-6;
  const entries = entriesOf(p, order, true)
    .map(([i, j], column) => ({
      loop: i === j,
      constant: rows.every((row) => isFirst(at(row, column))),
    }));
  const others = entries.filter(({ loop }) => !loop);
  return p > 2 && entries.every(({ loop, constant }) => constant || !loop) &&
    2 * others.filter(({ constant }) => constant).length < others.length;
}

function refuseWidth({ width, height }: Grid, { name, options }: Reading): never {
  const shape = options.triangle === "both" ? "square" : "triangle of a";
  const cure = sideOfTriangle(height) && height > 3 && !options.transpose
    ? "If each column is a network, pass transpose: true."
    : 'Name the columns like "a-b".';
  refuse(
    name,
    `its rows have ${counted(width, "number")}, which do not fill a ${shape} matrix. ${cure}`,
  );
}
