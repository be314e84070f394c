import * as Plot from "@observablehq/plot";
import type { Change, ChangepointResult } from "../analysis/results.ts";
import { isNoiseless } from "../analysis/summary.ts";
import { integerIn, rule } from "../base/options.ts";
import { counted } from "../base/summary.ts";
import { type ConvexResult, isConvexResult } from "../convex/describe.ts";
import { innerProduct } from "../convex/spaces/space.ts";
import { combineEdges } from "../networks/edges.ts";
import { startsSequence } from "../networks/sequences.ts";
import type { Chart } from "./chart.ts";
import { GREY, groupColours, INK, PAPER } from "./colours.ts";
import { checkChartOptions, DEFAULT_WIDTH, type GroupChartOptions, groupRules } from "./options.ts";
import { compose, innerWidth } from "./parts/compose.ts";
import { CROWDED_DOTS, CROWDED_ELBOWS, MOST_SHAPES } from "./parts/crowds.ts";
import { checkResult, networksOf } from "./parts/groups.ts";
import { swatches } from "./parts/legend.ts";
import { drawPanel } from "./parts/panel.ts";
import { formatNumber, shortenAll, textWidth } from "./parts/text.ts";
import { TimeAxis } from "./parts/time_axis.ts";
import { layoutHeight } from "./size.ts";

/** Options of {@link plotChangepoints}. */
export interface ChangepointsChartOptions extends GroupChartOptions {
  /** The indices of the true changepoints, drawn as grey bars. */
  truth?: readonly number[];
}

type Pin = Pick<Change, "index" | "strength" | "interval">;

const ACTION = "plot the changepoints";
const NAME_SIZE = 11, MOST_NAMES = 12;
const WHISKERS = "Shaded whiskers are 95% intervals for the place of each change.";
const NO_WHISKERS = "Each change's 95% interval is no wider than its pin.";
const OPEN_PINS = "An open pin has no strength: the segments show no noise to measure it against.";

/** The upright end of a whisker. */
const CAP: Plot.VectorShapeImplementation = {
  draw(pen, length) {
    pen.moveTo(0, 0);
    pen.lineTo(0, -length);
  },
};

/**
 * The segments as a coloured band, and on it a pin for each change, as tall as it is strong. A
 * whisker through its head is the 95% interval of its place. For the result of `solve`, or a cut, a
 * pin is as tall as the step between the two centroids.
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
  result: ChangepointResult | ConvexResult,
  options: ChangepointsChartOptions = {},
): Chart {
  const isConvex = isConvexResult(ACTION, result);
  const changes: Pin[] = isConvex ? stepsOf(result) : result?.changes,
    networks = networksOf(result);
  checkResult(
    ACTION,
    result,
    changes && networks,
    "the result of detectChangepoints or solve, or a cut",
  );
  const { k, labels } = result, isOpen = (change: Pin) => !isConvex && isNoiseless(change);
  const measure = isConvex ? "Step between centroids (Frobenius norm)" : "Strength of the change";
  checkChartOptions(ACTION, options, {
    ...groupRules(k),
    truth: rule(
      `an array of indices below ${networks.count}`,
      (value) => Array.isArray(value) && value.every(integerIn(0, networks.count - 1).accepts),
    ),
  });
  const height = layoutHeight(options) ?? (changes.length > 0 ? 260 : 160);
  const { truth = [] } = options, colours = groupColours(k, options.color);
  const axis = new TimeAxis(networks), width = innerWidth(options, DEFAULT_WIDTH);
  const measured = changes.filter((change) => !isOpen(change)),
    length = width - 84,
    pixel = axis.pixel(length);
  const top = measured.reduce((most, { strength }) => Math.max(most, strength), 0) || 1;
  const names = shortenAll(networks.ids, 130, NAME_SIZE), annotations = axis.annotations(length);
  const pins = changes.map((change) => {
    const { index, strength, interval: [first, last] = [index, index] } = change;
    const [x, x1, x2] = [index, first, last].map((t) => axis.starts[t]);
    const fill = isOpen(change) ? PAPER : INK;
    return { x, x1, x2, y: isOpen(change) ? top : strength, fill, name: names[index] };
  }).sort((a, b) => b.y - a.y);
  const whiskers = pins.filter(({ x1, x2 }) => x2 - x1 > pixel);
  const segments = axis.runs(labels), isDense = pins.length > length / 16;
  const strokeWidth = isDense ? 0.6 : 1.5, floor = -0.14 * top;

  // Stronger changes are named first, and a name that would overlap one of theirs is left out.
  const named: typeof pins = [];
  for (const pin of pins) {
    const overlaps = (other: typeof pin) =>
      Math.abs(pin.y - other.y) / top * (height - 80) < 20 &&
      Math.abs(pin.x - other.x) / pixel <
        textWidth(pin.name + other.name, NAME_SIZE) / 2 + 4;
    if (named.length < (isDense ? 3 : MOST_NAMES) && !named.some(overlaps)) named.push(pin);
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
      domain: [floor, 1.12 * top],
      label: measured.length > 0 ? measure : null,
      labelArrow: "none",
      ticks: measured.length > 0 ? (height < 220 ? 2 : 4) : [],
      tickFormat: (value: number) => value < 0 ? "" : formatNumber(value),
      tickSize: 0,
      grid: true,
    },
    marks: [
      Plot.rect(segments.length > MOST_SHAPES ? [] : segments, {
        x1: "start",
        x2: "end",
        y1: floor,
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
      annotations.mark,
      Plot.rect(whiskers, { x1: "x1", x2: "x2", y1: 0, y2: "y", fill: INK, fillOpacity: 0.15 }),
      Plot.link(pins, {
        x1: "x",
        x2: "x",
        y1: floor,
        y2: "y",
        stroke: INK,
        strokeWidth,
        strokeOpacity: isDense ? 0.4 : 1,
        render: CROWDED_ELBOWS,
      }),
      Plot.ruleY(whiskers, { x1: "x1", x2: "x2", y: "y", strokeWidth }),
      ["x1", "x2"].map((x) =>
        Plot.vector(whiskers, { x, y: "y", length: 9, shape: CAP, strokeWidth })
      ),
      Plot.dot(pins, {
        x: "x",
        y: "y",
        r: isDense ? 1.7 : 3.5,
        fill: pins.length > MOST_SHAPES ? INK : "fill",
        stroke: INK,
        title: "name",
        render: CROWDED_DOTS,
      }),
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
    notes: [
      ...changes.some(({ interval }) => interval)
        ? [whiskers.length > 0 ? WHISKERS : NO_WHISKERS]
        : [],
      ...measured.length < changes.length ? [OPEN_PINS] : [],
      ...annotations.notes,
      ...truth.length > 0 ? ["Grey bars are the true changepoints."] : [],
    ],
  }, options);
}

/** Each place where the label changes within a recording. */
function stepsOf(
  { labels, centroids, networks: { sequences, nodes, directed } }: ConvexResult,
): Pin[] {
  return labels.flatMap((label, index) => {
    if (startsSequence(sequences, index) || label === labels[index - 1]) return [];
    const sides = [labels[index - 1], label].map((side) => centroids.edges(side));
    const step = combineEdges(sides, [-1, 1], nodes.length);
    return { index, strength: Math.sqrt(innerProduct(step, step, directed)) };
  });
}
