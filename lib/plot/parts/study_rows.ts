import { InputError, quote } from "../../base/errors.ts";
import { integerIn, LIST } from "../../base/options.ts";
import { groupColours } from "../colours.ts";
import { checkResult } from "./groups.ts";
import { type ChartOptions, checkChartOptions } from "../options.ts";

/** One method's mean score, with an interval about it. */
export interface ScoreRow {
  /** The name of the method. */
  method: string;
  /** Its mean score. */
  mean: number;
  /** The lower end of the interval. */
  low?: number;
  /** The upper end of the interval. */
  high?: number;
  /** Rows are drawn in one panel for each value of this. */
  panel?: string;
  /** What was measured. Each metric gets panels, and a scale, of its own. */
  metric?: string;
  /** Without `panel`, settings get a panel each if their rows would otherwise coincide. */
  setting?: string;
}

/** Options of {@link plotScores} and {@link plotSweep}. */
export interface StudyChartOptions extends ChartOptions {
  /** What the scores measure, such as "Adjusted Rand index". */
  label?: string;
  /** The order of the methods, which gives each the same colour in every chart that shares it. */
  methods?: readonly string[];
  /** Panels in each row. */
  columns?: number;
}

/** A study's rows, checked and sorted into methods and panels. */
export interface Study<Row> {
  /** The methods that have rows, each with its place in the order of methods. */
  methods: { name: string; index: number; colour: string }[];
  /** `extent` holds the least and greatest of the means and intervals of the panel's metric. */
  panels: { name: string; rows: Row[]; extent: [number, number] }[];
  /** The metrics that the rows name, or else one `undefined`. */
  metrics: (string | undefined)[];
}

export function readStudy<Row extends ScoreRow>(
  action: string,
  rows: readonly Row[],
  numbers: (keyof Row & string)[],
  options: StudyChartOptions,
): Study<Row> {
  const shape = `{ method, ${numbers.join(", ")} }`;
  checkResult(action, rows, Array.isArray(rows) && rows.length > 0, `an array of ${shape}`);
  checkChartOptions(action, options, { methods: LIST, columns: integerIn(1) });
  rows.forEach((row, n) => {
    const fault = typeof row?.method !== "string"
      ? "method"
      : numbers.find((name) => !Number.isFinite(row[name]));
    if (!fault) return;
    throw new InputError(
      `Cannot ${action}: row ${n} has ${fault} ${quote(row?.[fault])}. ` +
        `Each row needs ${shape}: a name, then finite numbers.`,
    );
  });
  const present = new Set(rows.map((row) => row.method));
  const order = [...new Set([...options.methods ?? [], ...present])];
  const colours = groupColours(order.length, options.color);
  const metrics = [...new Set(rows.map((row) => row.metric))];
  const places = new Set(
    rows.map((row) => JSON.stringify([row.metric, row.method, (row as { x?: number }).x])),
  );
  const partOf = (row: Row) => row.panel ?? (places.size < rows.length ? row.setting : undefined);
  const panels = metrics.flatMap((metric) => {
    const own = rows.filter((row) => row.metric === metric);
    const values = own.flatMap(({ mean, low, high }) => [mean, low, high])
      .filter((value): value is number => Number.isFinite(value));
    return [...new Set(own.map(partOf))].map((part) => ({
      name: [metrics.length > 1 ? metric : undefined, part].filter((word) => word !== undefined)
        .join(": "),
      rows: own.filter((row) => partOf(row) === part),
      extent: [Math.min(...values), Math.max(...values)] as [number, number],
    }));
  });
  return {
    methods: order.map((name, index) => ({ name, index, colour: colours[index] }))
      .filter(({ name }) => present.has(name)),
    panels,
    metrics,
  };
}
