import * as Plot from "@observablehq/plot";
import type { AnalysisResult, Fit } from "../analysis/results.ts";
import { integerIn, oneOf, rule } from "../base/options.ts";
import { abridged } from "../base/summary.ts";
import type { Chart } from "./chart.ts";
import { GREY, groupColours, groupSymbol, INK, PAPER } from "./colours.ts";
import { checkChartOptions, DEFAULT_WIDTH, type GroupChartOptions, groupRules } from "./options.ts";
import { attributeRule, type ColorByOptions, colouringOf } from "./parts/attributes.ts";
import { separatingAxes } from "./parts/axes.ts";
import { compose, innerWidth } from "./parts/compose.ts";
import { CROWDED_DOTS, MOST_SHAPES } from "./parts/crowds.ts";
import { doubtNotes, doubtsOf, PALE } from "./parts/doubt.ts";
import { checkModelled, checkResult, groupEntries, networksOf } from "./parts/groups.ts";
import { swatches } from "./parts/legend.ts";
import { drawPanel, type Panel } from "./parts/panel.ts";
import { formatNumber } from "./parts/text.ts";
import { TimeAxis } from "./parts/time_axis.ts";
import { layoutHeight } from "./size.ts";

/** Options of {@link plotPatterns}. */
export interface PatternsOptions extends GroupChartOptions, ColorByOptions {
  /** One score against another, or each over time: the default for changepoints and states. */
  view?: "plane" | "time";
  /** The columns of `fit.scores` to draw, from 0. By default the two, or three, that best separate the groups. */
  axes?: readonly number[];
}

/** Draws every network at a place, with its colour, its symbol and any marks of doubt. */
type Dots = (place: { x: (t: number) => number; y: (t: number) => number }) => Plot.Markish;

const ACTION = "plot the patterns";
const MOST_OUTLIERS_NAMED = 5;

/**
 * Each network at its scores, `fit.scores`: the few numbers in which the groups were found.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 * import { plotPatterns } from "@grasscarp/grasscarp/plot";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * const fit = await gc.cluster(truth.networks);
 * console.log(plotPatterns(fit, { colorBy: truth.labels }));
 * ```
 */
export function plotPatterns(fit: Fit, options: PatternsOptions = {}): Chart {
  checkResult(ACTION, fit, networksOf(fit), "the result of an analysis");
  checkModelled(ACTION, fit.scores, "scores");
  const { k, labels } = fit, { count, ids, attributes } = networksOf(fit);
  const isSeries = (fit as AnalysisResult).kind !== "clusters", columns = fit.scores![0].length;
  const overTime = (options?.view ?? (isSeries ? "time" : "plane")) === "time";
  checkChartOptions(ACTION, options, {
    ...groupRules(k),
    colorBy: attributeRule(count, attributes),
    view: oneOf("plane", "time"),
    axes: rule(
      `an array of ${overTime ? "some" : "two"} columns from 0 to ${columns - 1}`,
      (value) =>
        Array.isArray(value) && (overTime ? value.length > 0 : value.length === 2) &&
        value.every(integerIn(0, columns - 1).accepts),
    ),
  });
  const { colorBy, axes = separatingAxes(fit.scores!, labels, overTime ? 3 : 2) } = options;
  const palette = groupColours(k, options.color), doubts = doubtsOf(fit), { outliers = [] } = fit;
  const colouring = colorBy === undefined ? undefined : colouringOf(colorBy, attributes);
  const colourOf = (t: number) => colouring?.colours[t] ?? palette[labels[t]];
  const isCrowd = count > MOST_SHAPES, r = isCrowd ? 1.2 : count > 100 ? 2.5 : overTime ? 3.5 : 4.5;
  const symbolOf = (label: number) => groupSymbol(isCrowd ? 0 : label);
  const dots: Dots = (place) => [
    Plot.dot([...labels.keys()], {
      ...place,
      r,
      symbol: (t: number) => symbolOf(labels[t]),
      fill: (t) => doubts[t] && !isCrowd ? PAPER : colourOf(t),
      fillOpacity: (t) => doubts[t] ? PALE : 1,
      stroke: (t) => doubts[t] ? colourOf(t) : "none",
      title: (t) => ids[t],
      render: CROWDED_DOTS,
    }),
    Plot.dot(outliers, { ...place, r: r + 4.5, stroke: INK, strokeWidth: 1 }),
  ];

  const width = innerWidth(options, overTime ? DEFAULT_WIDTH : 540);
  const { panels, notes } = (overTime ? drawOverTime : drawPlane)(fit, axes, dots, width, options);
  const groups = groupEntries(fit, palette, options).map(({ name, colour }, label) => (
    { name, colour: colouring ? GREY : colour, symbol: symbolOf(label) }
  ));
  const named = outliers.map((t) => ids[t]);
  return compose({
    description: `Scores of ${count} networks`,
    legend: [
      ...swatches(colouring && isCrowd ? [] : groups, width, options),
      ...swatches(colouring?.entries ?? [], width, options, colouring?.title),
    ],
    rows: panels.map((panel) => [panel]),
    notes: [
      ...doubtNotes(fit, doubts, isCrowd ? "Faint" : "Hollow"),
      ...named.length > 0 ? [`Ringed as outliers: ${abridged(named, MOST_OUTLIERS_NAMED)}.`] : [],
      ...notes,
    ],
  }, options);
}

function scoreScale(column: number, ticks: number): Plot.ScaleOptions {
  return { label: `Score ${column + 1}`, labelArrow: "none", ticks, tickFormat: formatNumber };
}

function drawPlane(
  { scores }: Fit,
  [across, up]: readonly number[],
  dots: Dots,
  width: number,
  options: PatternsOptions,
): { panels: Panel[]; notes: string[] } {
  const panel = drawPanel({
    width,
    height: layoutHeight(options) ?? 0.75 * width,
    marginTop: 28,
    marginRight: 8,
    marginLeft: 48,
    marginBottom: 40,
    inset: 14,
    x: { ...scoreScale(across, width / 90), labelAnchor: "center" },
    y: scoreScale(up, 5),
    opacity: { type: "identity" },
    marks: [
      Plot.frame({ strokeOpacity: 0.2 }),
      dots({ x: (t) => scores![t][across], y: (t) => scores![t][up] }),
    ],
  }, options);
  return { panels: [panel], notes: [] };
}

function drawOverTime(
  fit: Fit,
  columns: readonly number[],
  dots: Dots,
  width: number,
  options: PatternsOptions,
): { panels: Panel[]; notes: string[] } {
  const { scores } = fit,
    axis = new TimeAxis(networksOf(fit)),
    length = width - 72,
    annotations = axis.annotations(length);
  const middle = (t: number) => (axis.starts[t] + axis.ends[t]) / 2;
  const height = ((layoutHeight(options) ?? 120 * columns.length + 36) - 36) / columns.length;
  const panels = columns.map((column, n) => {
    const isLast = n === columns.length - 1;
    return drawPanel({
      width,
      height: Math.max(height, 44) + (isLast ? 36 : 0),
      marginTop: 24,
      marginRight: 24,
      marginLeft: 48,
      marginBottom: isLast ? 40 : 4,
      x: { ...axis.scale(length), axis: isLast ? "bottom" : null },
      y: { ...scoreScale(column, 3), inset: 8 },
      opacity: { type: "identity" },
      marks: [
        Plot.frame({ strokeOpacity: 0.2 }),
        annotations.mark,
        dots({ x: middle, y: (t) => scores![t][column] }),
      ],
    }, options);
  });
  return { panels, notes: annotations.notes };
}
