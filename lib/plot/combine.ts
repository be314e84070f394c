import { InputError } from "../core/errors.ts";
import { checkOptions, type Rules, TEXT } from "../core/options.ts";
import { Chart } from "./chart.ts";
import { compose } from "./parts/compose.ts";
import { checkResult } from "./parts/groups.ts";
import type { ChartOptions } from "./options.ts";

export type CombineOptions = Pick<ChartOptions, "title" | "subtitle" | "caption">;

const ACTION = "combine the charts";
const RULES: Rules<CombineOptions> = { title: TEXT, subtitle: TEXT, caption: TEXT };

/** One figure of several charts. Each item is a row: one chart, or an array of charts. */
export function combineCharts(
  rows: readonly (Chart | readonly Chart[])[],
  options: CombineOptions = {},
): Chart {
  const grid: Chart[][] = Array.isArray(rows) ? rows.map((row) => [row].flat()) : [];
  const isRow = (row: Chart[]) => row.length > 0 && row.every((chart) => chart instanceof Chart);
  checkResult(ACTION, rows, grid.length > 0 && grid.every(isRow), "an array of rows of charts");
  checkOptions(ACTION, options, RULES);
  const charts = grid.flat(), { theme } = charts[0];
  if (charts.some((chart) => chart.theme !== theme)) {
    throw new InputError(`Cannot ${ACTION}: their themes differ. Give them all the same theme.`);
  }
  return compose({
    description: charts.map(({ name }) => name).join("; "),
    rows: grid.map((row) =>
      row.map(({ svg, width, height }) => ({ markup: insideOf(svg), width, height }))
    ),
    padded: true,
  }, { ...options, theme });
}

function insideOf(svg: string): string {
  return svg.slice(svg.indexOf(">") + 1, svg.lastIndexOf("<"));
}
