import { quote } from "../../../base/errors.ts";
import { abridged, counted } from "../../../base/summary.ts";
import { typedColumn } from "../../attributes/cells.ts";
import type { Spelling } from "../../cells/spelling.ts";
import { Fault, refuse } from "../../refuse.ts";
import { Timeline } from "../../time/timeline.ts";
import { nameNodes } from "../tables/matrix_names.ts";
import { sortLabels, widened } from "./frames.ts";
import type { Grid } from "./grid.ts";

/** Adds a grid of frames × nodes as one recording, or as one for each subject that it names. */
export function addSeries(given: Grid, spelling: Spelling): void {
  const { reading } = spelling,
    grid = widened(given, reading),
    { width, height, across, labels } = grid;
  if (reading.recordings.length === 0) nameNodes(reading, width, undefined, across);
  if (reading.nodes.size !== width) {
    refuse(
      reading.name,
      `${quote(grid.name)} has ${counted(width, "column")}, but the first recording has ` +
        `${reading.nodes.size}. If each row is a node, pass transpose: true.`,
    );
  }
  const { time, naming } = sortLabels(labels, reading), timeline = new Timeline(reading, spelling);
  const groups = new Map<string, number[]>(), times: number[] = [];
  let row = 0, column = 0;
  spelling.place = () => grid.place(row, column);
  for (; row < height; row++) {
    const name = naming.map(({ cells }) => cells[row]).join("/");
    (groups.get(name) ?? groups.set(name, []).get(name)!).push(row);
    if (time) times.push(timeline.time(time.cells[row]));
  }
  const others = labels.filter((label) => label !== time && label.name !== "")
    .map(({ name, cells }) => ({ name, values: typedColumn(cells) }));
  const constant = others.filter(({ values }) =>
    [...groups.values()].every((rows) => rows.every((row) => values[row] === values[rows[0]]))
  );
  for (const [name, rows] of groups) {
    if (time) rows.sort((a, b) => times[a] - times[b]);
    row = rows.find((each, n) => time && times[each] === times[rows[n - 1]]) ?? -1;
    if (row >= 0) {
      throw new Fault(
        "repeats a time. Give one row for each frame and one column for each node, " +
          "and name any column of subjects with columns: { layer: … }.",
      );
    }
    const signals = Array.from({ length: width }, (_, node) => {
      const signal = new Float64Array(rows.length);
      for (let t = 0; t < rows.length; t++) {
        signal[t] = grid.at(row = rows[t], column = node);
        if (Math.abs(signal[t]) === Infinity) {
          throw new Fault("is infinite. Use NaN to censor the frame.");
        }
      }
      return signal;
    });
    const described = constant.map(({ name, values }) => [name, values[rows[0]]]);
    reading.recordings.push({
      name: name || (grid.name ?? ""),
      frames: rows.length,
      signals,
      times: time && rows.map((row) => times[row]),
      attributes: described.length > 0 ? Object.fromEntries(described) : undefined,
    });
  }
  const ignored = others.filter((label) => !constant.includes(label)).map(({ name }) =>
    quote(name)
  );
  if (ignored.length > 0) {
    reading.notices.add(`Ignored ${abridged(ignored)}, which are no signals.`);
  }
}
