import { HOUR } from "../../base/durations.ts";
import { dot } from "../../base/linalg/vectors.ts";
import type { Networks } from "../../networks/networks.ts";
import { mean } from "../../base/statistics/mod.ts";
import { learnClock, type Period, placesOf } from "./cycles.ts";

const LONGEST_CYCLE = 400, LONGEST_SERIES = 2000, SCORES = 3;
/** The autocorrelation must rise by this much from its trough, at one turn and half as much at two. */
const RISE = 0.5;
const DURATIONS: [string, number][] = [["1h", HOUR], ["1d", 24 * HOUR], ["1w", 168 * HOUR], [
  "1y",
  8766 * HOUR,
]];

/** The period of a cycle that is plain in one of the leading scores, if there is one. */
export function findCycle(axes: readonly Float64Array[], nets: Networks): Period | undefined {
  if (nets.sequences) return undefined;
  const clock = learnClock(nets), places = placesOf(clock, nets).map(Math.round);
  const span = Math.min(places.at(-1)! + 1, LONGEST_SERIES);
  if (!(span >= 9)) return undefined;
  const gridded = (valueOf: (t: number) => number): Float64Array => {
    const grid = new Float64Array(span);
    places.forEach((place, t) => grid[place] = valueOf(t));
    return grid;
  };
  // Lasting states often repeat three times by chance, so a cycle longer than a day's hours needs five.
  const longest = Math.max(span / 5, Math.min(span / 3, 24));
  const lags = Math.min(Math.floor(longest), LONGEST_CYCLE), seen = gridded(() => 1);
  const sums = (grid: Float64Array): number[] =>
    Array.from({ length: 2 * lags + 1 }, (_, lag) => dot(grid.subarray(lag), grid));
  const pairs = sums(seen);
  for (const axis of axes.slice(0, SCORES)) {
    const centre = mean(axis), products = sums(gridded((t) => axis[t] - centre));
    const correlations = products.map((product, lag) =>
      product / pairs[lag] / (products[0] / pairs[0]) || 0
    );
    const rise = (from: number, lag: number): number =>
      correlations[lag] - Math.min(...correlations.slice(from + 1, lag));
    // By chance, a correlation strays by about 1 / √T, and many lags are looked at.
    const least = Math.max(RISE, 4 / Math.sqrt(pairs[0]));
    const length = correlations.slice(0, lags + 1).findIndex((value, lag) =>
      lag > 1 && value > least * 0.8 && value >= correlations[lag + 1] &&
      value >= correlations[lag - 1] &&
      rise(0, lag) > least && correlations[2 * lag] > least / 2 && rise(lag, 2 * lag) > least / 2
    );
    if (length < 0) continue;
    const lasts = length * clock.step * (clock.reads === "months" ? 730.5 * HOUR : 1);
    const duration = nets.dated && DURATIONS.find(([, size]) => Math.abs(lasts / size - 1) < 0.03);
    return duration ? duration[0] : length;
  }
}
