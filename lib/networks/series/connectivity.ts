import { Matrix } from "ml-matrix";
import { quote } from "../../base/errors.ts";
import { BOOLEAN, checkOptions, LIST, rule, type Rules } from "../../base/options.ts";
import { finish } from "../../base/steps.ts";
import { counted } from "../../base/summary.ts";
import type { Attributes, DenseMatrix, Networks } from "../networks.ts";
import { isNuisance } from "./confounds.ts";
import { refuse, SERIES_RULES, type SeriesOptions } from "./options.ts";
import { connectWindows } from "./windows.ts";

/** One recording: a row for each frame and a column for each node. NaN and null are missing. */
export type Signals = DenseMatrix | readonly ArrayLike<number | null>[];

/** Columns by name, each with a value for each frame of one recording. */
export type ConfoundTable = Readonly<Record<string, ArrayLike<number | null>>>;

/** Options of {@link connectivity}. */
export interface ConnectivityOptions extends SeriesOptions {
  /** A distinct name for each node. By default its index. */
  nodes?: readonly (string | number)[];
  /** A distinct name for each recording. By default its index. */
  ids?: readonly (string | number)[];
  /** A row for each recording, which all its windows get. */
  attributes?: readonly Attributes[];
  /** A row for each node. */
  nodeAttributes?: readonly Attributes[];
  /** Whether each row is a node, and each column a frame. */
  transpose?: boolean;
  /**
   * A table for each recording, whose columns `confounds` and `censor` name. Without `confounds`,
   * all the columns that do not censor are regressed out.
   */
  confoundTables?: readonly ConfoundTable[];
}

const RULES: Rules<ConnectivityOptions> = {
  ...SERIES_RULES,
  nodes: LIST,
  ids: LIST,
  attributes: LIST,
  nodeAttributes: LIST,
  transpose: BOOLEAN,
  confoundTables: rule(
    "a list with an object of columns for each recording, such as [{ csf: [0.1, 0.4, …] }]",
    (value) => Array.isArray(value) && value.every(isTable),
  ),
};

function isTable(table: unknown): boolean {
  const isColumn = (column: unknown): boolean =>
    ArrayBuffer.isView(column) ||
    (Array.isArray(column) && column.every((cell) => cell === null || typeof cell === "number"));
  return typeof table === "object" && table !== null && !Array.isArray(table) &&
    Object.values(table).every(isColumn);
}

/**
 * Makes undirected networks from the signals of one recording or several: one network for each
 * recording, or for each sliding window. Frames with missing values are left out, and a signal that
 * is constant or mostly missing is unobserved. The signals can first be detrended, filtered,
 * censored and rid of confounds. See docs/signals.md.
 *
 * @example
 * ```ts
 * import { connectivity } from "@grasscarp/grasscarp";
 *
 * const record = (phase: number) =>
 *   Array.from({ length: 100 }, (_, t) => [Math.sin(t), Math.sin(t + phase), Math.cos(3 * t)]);
 * const nets = connectivity([record(0.5), record(2)], { window: 40, step: 20, ids: ["a", "b"] });
 * console.log(nets.sequences, nets.times, nets.overlap); // 4 windows each, which overlap by 0.5
 * ```
 */
export function connectivity(
  signals: Signals | readonly Signals[],
  options: ConnectivityOptions = {},
): Networks {
  checkOptions("compute connectivity", options, RULES);
  const tables = listRecordings(signals), { attributes, nodeAttributes, confoundTables } = options;
  const names = (options.ids ?? [...tables.keys()]).map(String);
  if (names.length !== tables.length || new Set(names).size !== names.length) {
    refuse(`ids must have a distinct name for each of ${counted(tables.length, "recording")}.`);
  }
  for (const [name, item] of [["attributes", "row"], ["confoundTables", "table"]] as const) {
    if ((options[name] ?? tables).length === tables.length) continue;
    refuse(`${name} must have a ${item} for each of ${counted(tables.length, "recording")}.`);
  }
  const recordings = tables.map((table, r) => {
    const signals = signalsOf(table, `recording ${quote(names[r])}`, options.transpose);
    const confounds = Object.fromEntries(
      Object.entries(confoundTables?.[r] ?? {})
        .map(([name, column]) => [name, Float64Array.from(column, (value) => value ?? NaN)]),
    );
    return {
      name: names[r],
      frames: signals[0].length,
      signals,
      attributes: attributes?.[r],
      confounds,
    };
  });
  const nodes = options.nodes ?? [...recordings[0].signals.keys()];
  for (const { name, signals: { length } } of recordings) {
    if (length === nodes.length) continue;
    refuse(
      `recording ${quote(name)} has ${counted(length, "signal")} for ` +
        `${counted(nodes.length, "node")}. Give a row for each frame and a column for each node.`,
    );
  }
  const confounds = options.confounds ??
    [...new Set(confoundTables?.flatMap(Object.keys))].filter((name) => !isNuisance(name, options));
  return finish(connectWindows(recordings, { nodes, nodeAttributes }, { ...options, confounds }));
}

function listRecordings(signals: Signals | readonly Signals[]): readonly Signals[] {
  if (Matrix.isMatrix(signals)) return [signals];
  if (!Array.isArray(signals)) {
    refuse(`expected rows of signals, or a list of such tables, but got ${quote(signals)}.`);
  }
  const inner = signals[0]?.[0];
  const several = Matrix.isMatrix(signals[0]) || (typeof inner === "object" && inner !== null);
  return several ? Array.from(signals) : [signals];
}

function signalsOf(table: Signals, place: string, transpose = false): Float64Array[] {
  const rows = Matrix.isMatrix(table) ? table.to2DArray() : table;
  const width: number = Array.isArray(rows) && typeof rows[0] === "object" && rows[0]?.length || 0;
  if (!width) refuse(`${place} is not a Matrix or an array of rows. Give a row for each frame.`);
  const checked = Array.from(rows, (row, i) => {
    if (row?.length !== width) refuse(`row ${i} of ${place} is not as long as its first row.`);
    return new Float64Array(width).map((_, j) => {
      const value = row[j];
      if (value === null || Number.isNaN(value) || Number.isFinite(value)) return value ?? NaN;
      refuse(`${place} has ${quote(value)} at row ${i}, column ${j}. Use finite numbers or NaN.`);
    });
  });
  if (transpose) return checked;
  return Array.from(
    { length: width },
    (_, j) => new Float64Array(rows.length).map((_, t) => checked[t][j]),
  );
}
