import { quote } from "../../../base/errors.ts";
import { typedColumn } from "../../attributes/cells.ts";
import type { Spelling } from "../../cells/spelling.ts";
import { isTotalName, NAMES, simplify, STEP_NAMES } from "../../plan/column_names.ts";
import { Fault } from "../../refuse.ts";
import { Timeline } from "../../time/timeline.ts";
import type { Reading } from "../reading.ts";
import { givenLabel, type Grid, type Label, rowNames } from "./grid.ts";
import { namedPairs } from "./pairs.ts";
import { unnamedEntries } from "./triangles.ts";

/** The entry that each column holds, if it holds one. */
type Entries = ([number, number] | undefined)[];

/** Adds each row of a grid as a network. Its other columns name, date and describe the networks. */
export function addVectors(grid: Grid, spelling: Spelling): void {
  const { reading } = spelling, pairs = grid.across && namedPairs(grid.across);
  if (pairs) reading.naming = "listed";
  const entries: Entries = pairs
    ? pairs.map((pair) => pair && [reading.node(pair[0]), reading.node(pair[1])])
    : unnamedEntries(grid, reading);
  const others = [...entries.keys()].filter((column) => !entries[column]).map((column) => ({
    name: grid.across![column],
    cells: Array.from({ length: grid.height }, (_, row) => grid.at(row, column)),
  }));
  const labels = [...grid.labels, ...others], present = [...reading.nodes.values()];
  const listed = new Set(entries.map(String));
  const twoWays = entries.some((entry) =>
    entry && entry[0] !== entry[1] && listed.has(String(entry.toReversed()))
  );
  reading.direction = twoWays ? "matrix" : "undirected";

  const subject = roleColumn("layer", labels, reading), own = subject && rowNames([subject]);
  const isStep = (label: Label): boolean =>
    label !== subject && STEP_NAMES.includes(simplify(label.name));
  const time = roleColumn("time", labels, reading) ??
    (subject && !own ? labels.find(isStep) : undefined);
  const ids = own ?? rowNames(grid.labels), timeline = new Timeline(reading, spelling);
  const described = labels.filter((label) => label.name !== "" && label !== time)
    .map(({ name, cells }) => ({ name, values: typedColumn(cells) }));
  let row = 0, column = 0;
  spelling.place = () => grid.place(row, column);
  const summed = grid.height > 2 && isTotalName(ids?.at(-1));
  if (summed) reading.notices.add(`Left out the row ${quote(ids!.at(-1))}, as totals.`);
  for (; row < grid.height - Number(summed); row++, column = 0) {
    const layer = time
      ? timeline.layerAt(time.cells[row], subject && String(subject.cells[row]))
      : reading.addLayer(ids?.[row] ?? (grid.name && `${grid.name}/${row}`));
    if (layer.present === present && !reading.bins) {
      throw new Fault("repeats a time. Name any column of subjects with columns: { layer: … }.");
    }
    layer.present = present;
    if (described.length > 0) {
      layer.attributes = Object.fromEntries(
        described.map(({ name, values }) => [name, values[row]]),
      );
    }
    for (; column < entries.length; column++) {
      if (!entries[column]) continue;
      const [i, j] = entries[column]!, weight = reading.weight(grid.at(row, column), i === j);
      if (weight !== 0) (twoWays ? layer.arcs : layer.mutual).add(i, j, weight);
    }
  }
  if (time) timeline.finish();
}

/** The label that `columns` gives this role, or else that has its usual name. */
function roleColumn(role: "time" | "layer", labels: Label[], reading: Reading): Label | undefined {
  return givenLabel(role, labels, reading) ??
    NAMES[role]!.flatMap((usual) => labels.filter(({ name }) => simplify(name) === usual))[0];
}
