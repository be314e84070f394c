import * as Plot from "@observablehq/plot";
import { DAY, WEEK } from "../base/durations.ts";
import { type Clock, type Cycle, cycleColumns, placesOf } from "../analysis/adjust/cycles.ts";
import { ADJUSTMENTS, Regression } from "../analysis/adjust/mod.ts";
import type { Model } from "../analysis/model.ts";
import type { AnalysisResult } from "../analysis/results.ts";
import { InputError } from "../base/errors.ts";
import { seededRandom } from "../base/random.ts";
import { finish } from "../base/steps.ts";
import { counted } from "../base/summary.ts";
import { GEOMETRIES } from "../analysis/geometry/mod.ts";
import { addScaled, dot, toUnit } from "../base/linalg/vectors.ts";
import { layoutOf } from "../inference/monitor/anomalies/layout.ts";
import type { EdgeTable } from "../networks/table.ts";
import { mean, normalDraws, sum, variance } from "../base/statistics/mod.ts";
import { workings } from "../analysis/run.ts";
import type { Chart } from "./chart.ts";
import { clusterColour, GREY } from "./colours.ts";
import { type ChartOptions, checkChartOptions, DEFAULT_WIDTH } from "./options.ts";
import { compose, innerWidth } from "./parts/compose.ts";
import { checkResult } from "./parts/groups.ts";
import { drawPanel, heading } from "./parts/panel.ts";
import { layoutHeight } from "./size.ts";

const ACTION = "plot the cycle";
/** 5 January 1970. */
const MONDAY = 4 * DAY;
const CURVE_POINTS = 200, MOST_DOTS = 2000, ROUNDS = 8;

/** Whether the fit looked past a cycle, and has the stages to show it. Those of a user are not saved. */
export function hasCycle(fit: AnalysisResult): boolean {
  const { nuisance, stages = [] } = (fit.model ?? {}) as Partial<Model>;
  const isBuiltIn = ({ name }: { name: string }) =>
    name in GEOMETRIES || ADJUSTMENTS.some((one) => one === name);
  return Boolean(nuisance?.cycles.length) && (workings.has(fit) || stages.every(isBuiltIn));
}

/**
 * The cycles that a fit looked past: one turn of each, in the total weight and in the pattern that it moves most.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 * import { plotCycle } from "@grasscarp/grasscarp/plot";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const days = Array.from({ length: 28 }, (_, t) => Number(t % 7 > 4));
 * const { networks } = gc.simulate([model, gc.permutedModel(model)], days);
 * console.log(plotCycle(await gc.detectChangepoints(networks, { period: 7 })));
 * ```
 */
export function plotCycle(fit: AnalysisResult, options: ChartOptions = {}): Chart {
  checkResult(ACTION, fit, fit?.settings, "the result of an analysis");
  checkChartOptions(ACTION, options, {});
  if (!hasCycle(fit)) {
    throw new InputError(
      `Cannot ${ACTION}: the fit holds none. Fit with a period, such as period: 7.`,
    );
  }
  const model = fit.model as Model, { cycles, clock } = model.nuisance, nets = fit.networks;
  const stages = workings.get(fit)?.stages ?? [], places = placesOf(clock!, nets);
  const { table, columns, ends } = finish(layoutOf(fit, model, undefined, stages, ACTION));
  const totals = places.map((_, t) => sum(nets.edges(t).weights));
  const width = innerWidth(options, DEFAULT_WIDTH), every = Math.ceil(nets.count / MOST_DOTS);
  const height = (layoutHeight(options) ?? 380 * cycles.length) / cycles.length / 2;
  const rows = cycles.flatMap((cycle) => {
    // Its columns come first, so a cycle is drawn with any shorter one that it holds.
    const regression = new Regression([...cycleColumns(cycle, places), ...columns], ends);
    const effectOn = (values: Float64Array, at: Float64Array): Float64Array => {
      const slopes = regression.slopes(values), effect = new Float64Array(at.length);
      cycleColumns(cycle, at).forEach((column, n) => addScaled(effect, slopes[n], column));
      return effect;
    };
    const { length, harmonics, period } = cycle,
      { start, x, position } = turnOf(cycle, clock!, nets.dated);
    const turn = new Float64Array(harmonics ? CURVE_POINTS + 1 : length)
      .map((_, n) => harmonics ? start + n * length / CURVE_POINTS : Math.ceil(start - 1e-6) + n);
    const pattern = leadingPattern(table, (values) => effectOn(values, places));
    const lasting = typeof period === "number" ? counted(period, "network") : period;
    return Object.entries({ "Total weight": totals, "Pattern": pattern }).map(([name, values]) => {
      const fitted = effectOn(values, places), level = mean(values) - mean(fitted);
      const dots = Array.from(regression.project(values.slice()), (rest, t) => ({
        x: position(start + ((places[t] - start + 1e-6) % length + length) % length - 1e-6),
        y: level + fitted[t] + rest,
      })).filter((_, t) => t % every === 0);
      const line = Array.from(
        effectOn(values, turn),
        (y, n) => ({ x: position(turn[n]), y: level + y }),
      );
      return [drawPanel({
        width,
        height,
        marginTop: 28,
        marginRight: 24,
        marginBottom: 38,
        marginLeft: 60,
        x: { ...x, inset: 12, labelArrow: "none", labelAnchor: "center" },
        y: { label: null, grid: true, ticks: 4, nice: true },
        marks: [
          Plot.dot(dots, { x: "x", y: "y", r: 2, fill: GREY, fillOpacity: 0.4 }),
          Plot.line(line, {
            x: "x",
            y: "y",
            stroke: clusterColour(0),
            strokeWidth: 2,
          }),
          Plot.dot(harmonics ? [] : line, { x: "x", y: "y", r: 3.5, fill: clusterColour(0) }),
          heading(`${name}, over ${lasting}`, width - 84),
        ],
      }, options)];
    });
  });
  return compose({
    description: `Fitted cycles of ${cycles.map(({ period }) => period).join(" and ")}`,
    rows,
    notes: [
      "The line is the fitted cycle. A dot is a network, less the effects of its group and of all " +
      "else that was looked past. The pattern is the one that the cycle moves most, in standard deviations.",
    ],
  }, options);
}

/** Each network's standard score on the direction in which the cycle is largest, by power iteration. */
function leadingPattern(
  table: EdgeTable,
  effectOn: (values: Float64Array) => Float64Array,
): Float64Array {
  const { rows, mean: { weights }, count } = table,
    shared = table.products(weights),
    whole = dot(weights, weights);
  const spreads = rows.map(({ values }, t) => dot(values, values) - 2 * shared[t] + whole);
  const centred = (values: Float64Array): Float64Array => {
    const centre = mean(values);
    return values.map((value) => value - centre);
  };
  let scores = normalDraws(count, seededRandom());
  for (let round = 0; round < ROUNDS; round++) {
    const loadings = toUnit(centred(effectOn(scores)));
    // A network's own noise is in the direction, and would make a cycle of nothing.
    scores = table.products(table.combine(loadings)).map((score, t) =>
      score - loadings[t] * spreads[t]
    );
  }
  const unit = Math.sqrt(variance(scores)) || 1;
  return centred(scores).map((score) => score / unit);
}

/** The place at which a turn is drawn to start, and its axis. A day or a week is read on the clock. */
function turnOf(
  { length, harmonics }: Cycle,
  { reads, origin, step }: Clock,
  dated: boolean,
): { start: number; x: Plot.ScaleOptions; position(place: number): number } {
  const span = [DAY, WEEK].find((one) => Math.abs(length * step - one) < 1);
  if (!dated || reads !== "times" || !span) {
    const ticks = harmonics ? undefined : [...Array(length).keys()];
    return {
      start: 0,
      x: { label: "Networks into the cycle", ticks, tickFormat: "d" },
      position: (place) => place,
    };
  }
  return {
    start: (MONDAY - origin) / step,
    x: {
      type: "utc",
      label: null,
      ...span === WEEK ? { ticks: "day", tickFormat: "%a" } : { ticks: 6, tickFormat: "%H:%M" },
    },
    position: (place) => origin + place * step,
  };
}
