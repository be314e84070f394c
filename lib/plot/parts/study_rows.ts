import { InputError, quote } from "../../core/errors.ts";
import { integerIn, LIST } from "../../core/options.ts";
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
  panels: { name: string; rows: Row[] }[];
  /** The least and greatest of all the means and intervals. */
  extent: [number, number];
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
  const values = rows.flatMap(({ mean, low, high }) => [mean, low, high])
    .filter((value): value is number => Number.isFinite(value));
  return {
    methods: order.map((name, index) => ({ name, index, colour: colours[index] }))
      .filter(({ name }) => present.has(name)),
    panels: [...new Set(rows.map((row) => row.panel))]
      .map((panel) => ({
        name: `${panel ?? ""}`,
        rows: rows.filter((row) => row.panel === panel),
      })),
    extent: [Math.min(...values), Math.max(...values)],
  };
}
