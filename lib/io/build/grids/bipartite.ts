import { quote } from "../../../base/errors.ts";
import type { Spelling } from "../../cells/spelling.ts";
import { isTotalName } from "../../plan/column_names.ts";
import { refuse } from "../../refuse.ts";
import { checkNodeCount, type Reading } from "../reading.ts";
import { type Grid, rowNames } from "./grid.ts";
import { onSide } from "./sides.ts";

/** Adds a biadjacency matrix as one undirected network on its rows and its columns. */
export function addBipartite(grid: Grid, spelling: Spelling): void {
  const { reading } = spelling, { height, width, labels } = grid;
  const down = rowNames(labels) ?? labels[0]?.cells.map(String);
  checkNodeCount(height + width);
  const rows = nodesOf("row", height, down, reading);
  const columns = nodesOf("column", width, grid.across, reading);
  const layer = reading.addLayer(grid.name);
  let i = 0, j = 0;
  spelling.place = () => grid.place(i, j);
  for (i = 0; i < rows.length; i++) {
    for (j = 0; j < columns.length; j++) {
      const weight = reading.weight(grid.at(i, j));
      if (weight !== 0) layer.mutual.add(rows[i], columns[j], weight);
    }
  }
  layer.present = [...rows, ...columns];
  reading.naming = "listed";
  reading.direction = "undirected";
}

function nodesOf(
  side: "row" | "column",
  count: number,
  given: string[] | undefined,
  reading: Reading,
): number[] {
  const names = given?.slice() ?? Array.from({ length: count }, (_, n) => String(n));
  if (count > 2 && isTotalName(names.at(-1))) {
    reading.notices.add(`Left out the ${side} ${quote(names.pop())}, as one of totals.`);
  }
  const seen = new Set([""]), odd = names.find((name) => seen.size === seen.add(name).size);
  if (odd !== undefined) {
    refuse(reading.name, `the ${side} name ${quote(odd)} is empty or used twice. Rename it.`);
  }
  return names.map((name) => reading.node(onSide(side, name)));
}
