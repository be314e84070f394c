import { InputError } from "../base/errors.ts";
import { checkOptions, type Rules, TEXT } from "../base/options.ts";
import { Chart, isForPrint } from "./chart.ts";
import { compose } from "./parts/compose.ts";
import { checkResult } from "./parts/groups.ts";
import type { ChartOptions } from "./options.ts";
import type { Panel } from "./parts/panel.ts";
import { FONT_SIZE } from "./parts/text.ts";
import { inPixels, PIXELS_IN, SIZE_RULES } from "./size.ts";

/** Options of {@link combineCharts}. A `width` scales the whole figure, its text included. */
export type CombineOptions = Pick<ChartOptions, "title" | "subtitle" | "caption" | "width">;

const ACTION = "combine the charts";
const RULES: Rules<CombineOptions> = {
  title: TEXT,
  subtitle: TEXT,
  caption: TEXT,
  width: SIZE_RULES.width,
};

/**
 * One figure of several charts. Each item is a row: one chart, or an array of charts.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 * import { combineCharts, plotDendrogram, plotTimeline } from "@grasscarp/grasscarp/plot";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * const fit = await gc.cluster(truth.networks);
 * const half = { width: "90mm", fontSize: 7 } as const;
 * console.log(combineCharts([[plotDendrogram(fit, half), plotTimeline(fit, half)]]));
 * ```
 */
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
  const widest = Math.max(...grid.map((row) => row.reduce((sum, { width }) => sum + width, 0)));
  const stretch = inPixels(options.width ?? widest) / widest;
  // The figure is laid out in the first chart's units, so that its titles suit that chart's text.
  const unit = magnification(charts[0]), fontSize = stretch * unit * FONT_SIZE / PIXELS_IN.pt;
  return compose({
    description: charts.map(({ name }) => name).join("; "),
    rows: grid.map((row) => row.map((chart) => asPanel(chart, unit))),
    padded: true,
    forPrint: options.width === undefined ? charts.some(isForPrint) : undefined,
  }, { ...options, width: options.width ?? widest, theme, fontSize });
}

/** Pixels to one of the chart's own units. */
function magnification({ svg, width }: Chart): number {
  return width / Number(/viewBox="0 0 (\S+)/.exec(svg)![1]);
}

function asPanel(chart: Chart, unit: number): Panel {
  const { svg, width, height } = chart, scale = +(magnification(chart) / unit).toFixed(4);
  const inside = svg.slice(svg.indexOf(">") + 1, svg.lastIndexOf("<"));
  const markup = scale === 1 ? inside : `<g transform="scale(${scale})">${inside}</g>`;
  return { markup, width: width / unit, height: height / unit };
}
