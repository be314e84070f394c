import * as Plot from "@observablehq/plot";
import type { Fit } from "../analysis/results.ts";
import { rule } from "../core/options.ts";
import { counted } from "../core/summary.ts";
import { ClusterPath } from "../solver/tree.ts";
import type { Chart } from "./chart.ts";
import { GREY, groupColours } from "./colours.ts";
import { compose, innerWidth } from "./parts/compose.ts";
import { checkResult, groupNoun, namesOfGroups } from "./parts/groups.ts";
import { checkChartOptions, DEFAULT_WIDTH, type GroupChartOptions, groupRules } from "./options.ts";
import { drawPanel } from "./parts/panel.ts";
import { shorten, widest } from "./parts/text.ts";
import { TimeAxis } from "./parts/time_axis.ts";
import { layoutHeight } from "./size.ts";

/** Options of {@link plotTimeline}. */
export interface TimelineOptions extends GroupChartOptions {
  /** Something known of each network, such as its true state, drawn below in grey. */
  truth?: readonly (number | string)[];
}

const ACTION = "plot the timeline";

/**
 * When each cluster, segment or state occurs: one lane for each, on the networks' own dates.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 * import { plotTimeline } from "@grasscarp/grasscarp/plot";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * const fit = await gc.detectStates(truth.networks);
 * console.log(plotTimeline(fit, { truth: truth.labels }));
 * ```
 */
export function plotTimeline(fit: Fit, options: TimelineOptions = {}): Chart {
  checkResult(ACTION, fit, fit?.path instanceof ClusterPath, "the result of an analysis");
  const { k, labels, path: { networks } } = fit, noun = groupNoun(fit);
  checkChartOptions(ACTION, options, {
    ...groupRules(k),
    truth: rule(
      `an array of ${networks.count} labels`,
      (value) => Array.isArray(value) && value.length === networks.count,
    ),
  });
  const { truth = [] } = options, known = [...new Set(truth)];
  if (known.every(Number.isFinite)) known.sort((a, b) => Number(a) - Number(b));
  const colours = groupColours(k, options.color);
  const names = [
    ...namesOfGroups(fit, k, options),
    ...known.map((label) => typeof label === "number" ? `Truth ${label}` : String(label)),
  ];

  const axis = new TimeAxis(networks), width = innerWidth(options, DEFAULT_WIDTH);
  const runs = [...axis.runs(labels), ...axis.runs(truth.map((label) => k + known.indexOf(label)))];
  const height = layoutHeight(options) ?? Math.min(28 * names.length, 420) + 46;
  const every = Math.ceil(14 * names.length / Math.max(height - 46, 14));
  const marginLeft = widest(names, 140) + 12, length = width - marginLeft - 24;
  const x = axis.scale(length), onePixel = (axis.ends.at(-1)! - axis.starts[0]) / length;
  const panel = drawPanel({
    width,
    height,
    marginTop: 6,
    marginRight: 24,
    marginBottom: 40,
    marginLeft,
    x: { ...x, grid: true },
    y: {
      type: "band",
      domain: names.map((_, lane) => lane),
      ticks: names.map((_, lane) => lane).filter((lane) => lane % every === 0),
      tickFormat: (lane: number) => shorten(names[lane], 140),
      tickSize: 0,
      padding: 0.18,
      round: false,
      label: null,
    },
    marks: [
      Plot.barX(names, {
        y: (_, lane) => lane,
        fill: GREY,
        fillOpacity: 0.1,
        x1: axis.starts[0],
        x2: axis.ends.at(-1),
      }),
      Plot.barX(runs, {
        x1: "start",
        x2: ({ start, end }) => Math.max(end, start + onePixel),
        y: "label",
        fill: ({ label }) => colours[label] ?? GREY,
        title: "title",
      }),
    ],
  }, options);
  const description = `Timeline of ${counted(k, noun.toLowerCase())}`;
  return compose({ description, rows: [[panel]] }, options);
}
