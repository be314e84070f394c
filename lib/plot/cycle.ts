import * as Plot from "@observablehq/plot";
import { type Clock, type Cycle, cycleColumns, placesOf } from "../adjust/cycles.ts";
import { designColumns } from "../adjust/design.ts";
import type { Model } from "../analysis/model.ts";
import type { AnalysisResult } from "../analysis/results.ts";
import { InputError } from "../core/errors.ts";
import { integerIn } from "../core/options.ts";
import { counted } from "../core/summary.ts";
import { addScaled } from "../linalg/vectors.ts";
import { mean, variance } from "../statistics/mod.ts";
import type { Chart } from "./chart.ts";
import { clusterColour, GREY } from "./colours.ts";
import { checkChartOptions, type ChartOptions, DEFAULT_WIDTH } from "./options.ts";
import { compose, innerWidth } from "./parts/compose.ts";
import { checkResult } from "./parts/groups.ts";
import { drawPanel, heading } from "./parts/panel.ts";
import { layoutHeight } from "./size.ts";

/** Options of {@link plotCycle}. */
export interface CycleOptions extends ChartOptions {
  /** How many scores to show, those with the largest cycle first. The default is 2. */
  top?: number;
}

const ACTION = "plot the cycle";
const HOUR = 3_600_000, DAY = 24 * HOUR, WEEK = 7 * DAY;
/** 5 January 1970. */
const MONDAY = 4 * DAY;
const CURVE_POINTS = 200, MOST_DOTS = 2000;

/** Whether the fit looked past a cycle, and has a score that shows it. */
export function hasCycle({ model }: AnalysisResult): boolean {
  const { nuisance, offsets } = (model ?? {}) as Partial<Model>;
  return Boolean(nuisance?.cycles.length && offsets?.slopes.length);
}

/**
 * The cycles that a fit looked past: one turn of each, in the volume or the patterns that it moves most.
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
export function plotCycle(fit: AnalysisResult, options: CycleOptions = {}): Chart {
  checkResult(ACTION, fit, fit?.settings, "the result of an analysis");
  checkChartOptions(ACTION, options, { top: integerIn(1) });
  if (!hasCycle(fit)) {
    throw new InputError(`Cannot ${ACTION}: the fit has none. Fit with a period, such as period: 7.`);
  }
  const { nuisance: { cycles, clock, design }, offsets: { slopes }, volume } = fit.model as Model;
  const nets = fit.networks, places = placesOf(clock!, nets), { top = 2 } = options;
  const starts = [designColumns(design, nets, ACTION).length];
  for (const cycle of cycles) starts.push(starts.at(-1)! + cycleColumns(cycle, places).length);
  const effect = (a: number, c: number, at: Float64Array): Float64Array => {
    const values = new Float64Array(at.length);
    cycleColumns(cycles[c], at).forEach((column, n) => addScaled(values, slopes[a][starts[c] + n], column));
    return values;
  };
  const width = innerWidth(options, DEFAULT_WIDTH), every = Math.ceil(nets.count / MOST_DOTS);
  const rows = cycles.flatMap((cycle, c) => {
    const { start, x, position } = turnOf(cycle, clock!, nets.dated), { length, harmonics } = cycle;
    const count = harmonics ? CURVE_POINTS + 1 : length;
    const turn = new Float64Array(count).map((_, n) => harmonics ? start + n * length / CURVE_POINTS : Math.ceil(start - 1e-6) + n);
    const sizes = slopes.map((_, a) => variance(effect(a, c, turn)));
    const shown = [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a]).slice(0, top);
    return shown.sort((a, b) => a - b).map((a) => {
      const curve = effect(a, c, turn), centre = mean(curve), fitted = effect(a, c, places);
      const isVolume = volume && a === 0, colour = clusterColour(0);
      const own = fit.labels.map(() => 0), sums = new Float64Array(fit.k), members = sums.slice();
      fit.labels.forEach((label, t) => {
        sums[label] += own[t] = fit.scores?.[t][a] ?? 0;
        members[label]++;
      });
      const dots = fit.labels.flatMap((label, t) => {
        const phase = ((places[t] - start + 1e-6) % length + length) % length - 1e-6;
        const y = fitted[t] - centre + own[t] - sums[label] / members[label];
        return t % every ? [] : [{ x: position(start + phase), y }];
      });
      const line = Array.from(turn, (place, n) => ({ x: position(place), y: curve[n] - centre }));
      const period = typeof cycle.period === "number" ? counted(cycle.period, "network") : cycle.period;
      return [drawPanel({
        width,
        height: (layoutHeight(options) ?? 190 * shown.length * cycles.length) / shown.length / cycles.length,
        marginTop: 28,
        marginRight: 24,
        marginBottom: 38,
        marginLeft: 52,
        x: { ...x, inset: 12, labelArrow: "none", labelAnchor: "center" },
        y: { label: null, grid: true, ticks: 4 },
        marks: [
          Plot.dot(dots, { x: "x", y: "y", r: 2, fill: GREY, fillOpacity: 0.4 }),
          Plot.line(line, { x: "x", y: "y", stroke: colour, strokeWidth: 2, marker: !harmonics }),
          heading(`${isVolume ? "Volume" : `Score ${a + 1}`}, over ${period}`, width - 76),
        ],
      }, options)];
    });
  });
  return compose({
    description: `Fitted cycles of ${cycles.map(({ period }) => period).join(" and ")}`,
    rows,
    notes: ["The line is the fitted cycle. A dot is a network, less its group and all else that was looked past."],
  }, options);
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
    return { start: 0, x: { label: "Networks into the cycle", ticks, tickFormat: "d" }, position: (place) => place };
  }
  return {
    start: (MONDAY - origin) / step,
    x: { type: "utc", label: null, ...span === WEEK ? { ticks: "day", tickFormat: "%a" } : { ticks: 6, tickFormat: "%H:%M" } },
    position: (place) => origin + place * step,
  };
}
