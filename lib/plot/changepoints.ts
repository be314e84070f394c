import * as Plot from "@observablehq/plot";
import type { ChangepointResult } from "../analysis/results.ts";
import { integerIn, rule } from "../core/options.ts";
import { counted } from "../core/summary.ts";
import type { Chart } from "./chart.ts";
import { GREY, groupColours, INK, PAPER } from "./colours.ts";
import { compose, innerWidth } from "./parts/compose.ts";
import { checkResult } from "./parts/groups.ts";
import { checkChartOptions, DEFAULT_WIDTH, type GroupChartOptions, groupRules } from "./options.ts";
import { drawPanel } from "./parts/panel.ts";
import { formatNumber, shortenAll, textWidth } from "./parts/text.ts";
import { TimeAxis } from "./parts/time_axis.ts";
import { layoutHeight } from "./size.ts";
import { swatches } from "./parts/legend.ts";

/** Options of {@link plotChangepoints}. */
export interface ChangepointsChartOptions extends GroupChartOptions {
  /** The indices of the true changepoints, drawn as grey bars. */
  truth?: readonly number[];
}

const ACTION = "plot the changepoints";
const NAME_SIZE = 11, MOST_NAMES = 12;

/**
 * The segments as a coloured band, and on it a pin for each change, as tall as it is strong.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 * import { plotChangepoints } from "@grasscarp/grasscarp/plot";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * const fit = await gc.detectChangepoints(truth.networks);
 * console.log(plotChangepoints(fit, { truth: truth.changepoints }));
 * ```
 */
export function plotChangepoints(
  result: ChangepointResult,
  options: ChangepointsChartOptions = {},
): Chart {
  checkResult(ACTION, result, result?.changes && result.path, "the result of detectChangepoints");
  const { k, labels, changes, path: { networks } } = result;
  checkChartOptions(ACTION, options, {
    ...groupRules(k),
    truth: rule(
      `an array of indices below ${networks.count}`,
      (value) => Array.isArray(value) && value.every(integerIn(0, networks.count - 1).accepts),
    ),
  });
  const height = layoutHeight(options) ?? 260;
  const { truth = [] } = options, colours = groupColours(k, options.color);
  const axis = new TimeAxis(networks), width = innerWidth(options, DEFAULT_WIDTH);
  const strongest = Math.max(0, ...changes.map(({ strength }) => strength).filter(Number.isFinite));
  const top = strongest || 1, length = width - 84, span = axis.ends.at(-1)! - axis.starts[0];
  const names = shortenAll(networks.ids, 130, NAME_SIZE);
  const pins = changes.map(({ index, strength }) => (
    { x: axis.starts[index], y: Math.min(strength, top), name: names[index] }
  )).sort((a, b) => b.y - a.y);

  // Stronger changes are named first, and a name that would overlap one of theirs is left out.
  const named: typeof pins = [];
  for (const pin of pins) {
    const overlaps = (other: typeof pin) =>
      Math.abs(pin.y - other.y) / top * (height - 80) < 20 &&
      Math.abs(pin.x - other.x) / span * length <
        textWidth(pin.name + other.name, NAME_SIZE) / 2 + 4;
    if (named.length < MOST_NAMES && !named.some(overlaps)) named.push(pin);
  }

  const panel = drawPanel({
    width,
    height,
    marginTop: 28,
    marginRight: 32,
    marginBottom: 40,
    marginLeft: 52,
    x: axis.scale(length),
    y: {
      domain: [-0.14 * top, 1.12 * top],
      label: changes.length > 0 ? "Strength of the change" : null,
      labelArrow: "none",
      ticks: changes.length > 0 ? 4 : [],
      tickFormat: (value: number) => value < 0 ? "" : formatNumber(value),
      tickSize: 0,
      grid: true,
    },
    marks: [
      Plot.rect(axis.runs(labels), {
        x1: "start",
        x2: "end",
        y1: -0.14 * top,
        y2: 0,
        fill: ({ label }) => colours[label],
        title: "title",
      }),
      Plot.ruleX(truth.map((t) => axis.starts[t]), {
        y1: 0,
        y2: 1.04 * top,
        stroke: GREY,
        strokeWidth: 7,
        strokeOpacity: 0.35,
      }),
      Plot.ruleX(pins, { x: "x", y1: -0.14 * top, y2: "y", strokeWidth: k > 40 ? 0.6 : 1.5 }),
      Plot.dot(pins, { x: "x", y: "y", r: k > 40 ? 2 : 4, fill: INK, title: "name" }),
      Plot.text(named, {
        x: "x",
        y: "y",
        dy: -12,
        text: "name",
        fontSize: NAME_SIZE,
        fill: INK,
        stroke: PAPER,
      }),
      changes.length > 0 ? null : Plot.text(["No changepoints"], { frameAnchor: "middle" }),
    ],
  }, options);
  const entries = (options.groupNames ?? []).map((name, n) => ({ name, colour: colours[n] }));
  return compose({
    description: `Timeline of ${counted(changes.length, "changepoint")}`,
    legend: swatches(entries, width, options),
    rows: [[panel]],
    notes: truth.length > 0 ? ["Grey bars are the true changepoints."] : [],
  }, options);
}
