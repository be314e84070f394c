// Which columns of a table of signals say when a frame was taken, of what, and in which recording.
import { quote } from "../../../base/errors.ts";
import { simplify } from "../../plan/column_names.ts";
import { areDistinct, holdsDates } from "../../plan/content.ts";
import { checkEntryCount } from "../../refuse.ts";
import type { Reading } from "../reading.ts";
import { givenLabel, type Grid, type Label } from "./grid.ts";

/** Simplified headers of the columns that say when a frame was taken, and in which recording. */
export const FRAME_NAME =
  /^(t|time(s|ms|sec|stamp|point)?|seconds|date(time)?|frame|volume|tr|sample|index)$/;
export const RECORDING_NAME =
  /^(id|sub|subj|subject|participant|patient|animal|recording|ses|session|visit|task|run|scan|epoch|trial)$/;
/** The same for the column that names the node, where each row has one value. */
export const NODE_NAME =
  /^(node|region|roi|parcel|channel|electrode|sensor|station|variable|label|name)$/;

export function sortLabels(labels: Label[], reading: Reading): { time?: Label; naming: Label[] } {
  const layer = givenLabel("layer", labels, reading);
  const time = givenLabel("time", labels, reading) ??
    labels.find(({ name, cells }) => FRAME_NAME.test(simplify(name)) || holdsDates(cells));
  if (layer) return { time, naming: [layer] };
  // An epoch that is one row long is a frame.
  const naming = labels.filter(({ name, cells }) =>
    RECORDING_NAME.test(simplify(name)) && !areDistinct(cells)
  );
  if (!time || tellApart([time, ...naming])) return { time, naming };
  // The times start again, so some other column, such as a condition, marks the recordings.
  const other = labels.find((label) =>
    !areDistinct(label.cells) && !NODE_NAME.test(simplify(label.name)) &&
    tellApart([time, ...naming, label])
  );
  return { time, naming: other ? [...naming, other] : naming };
}

function keysOf(labels: Label[], height: number): string[] {
  return Array.from(
    { length: height },
    (_, row) => labels.map(({ cells }) => String(cells[row])).join("\0"),
  );
}

function tellApart(labels: Label[]): boolean {
  return areDistinct(keysOf(labels, labels[0].cells.length));
}

/** A table in long form, with one value in each row, as one with a column for each node. */
export function widened(grid: Grid, reading: Reading): Grid {
  if (grid.width !== 1) return grid;
  const { labels, height } = grid, layer = givenLabel("layer", labels, reading);
  const time = givenLabel("time", labels, reading) ?? sortLabels(labels, reading).time;
  const others = labels.filter((label) =>
    label !== time && label !== layer && !RECORDING_NAME.test(simplify(label.name)) &&
    new Set(label.cells).size > 1 && !areDistinct(label.cells)
  );
  const node = others.find(({ name }) => NODE_NAME.test(simplify(name))) ??
    (others.length === 1 ? others[0] : undefined);
  if (!node) return grid;
  const nodes = node.cells.map((cell) => String(cell).normalize());
  const across = [...new Set(nodes)],
    columns = new Map(across.map((name, n) => [name, n]));
  // A label that follows from the node, such as its lobe, says nothing about the frame.
  const kept = labels.filter((label) =>
    label === time ||
    (!areDistinct(label.cells) &&
      (new Set(label.cells).size === 1 ||
        new Set(keysOf([node, label], height)).size > across.length))
  );
  const frames = new Map<string, { first: number; rows: number[] }>(),
    seen = new Map<string, number>();
  keysOf(kept, height).forEach((own, row) => {
    // Without times, or where they repeat, a node's next value starts the next frame.
    const column = columns.get(nodes[row])!, count = seen.get(`${own} ${column}`) ?? 0;
    seen.set(`${own} ${column}`, count + 1);
    const key = `${own} ${count}`;
    (frames.get(key) ?? frames.set(key, { first: row, rows: [] }).get(key)!).rows[column] = row;
  });
  const list = [...frames.values()];
  checkEntryCount(list.length * across.length);
  reading.notices.add(`Took each value of ${quote(node.name)} as a node.`);
  return {
    name: grid.name,
    height: list.length,
    width: across.length,
    across,
    at: (frame, column) => column in list[frame].rows ? grid.at(list[frame].rows[column], 0) : NaN,
    place: (frame, column) => grid.place(list[frame].rows[column] ?? list[frame].first, 0),
    labels: kept.map(({ name, cells }) => ({ name, cells: list.map(({ first }) => cells[first]) })),
  };
}
