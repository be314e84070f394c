import { sampleCorrelation } from "simple-statistics";
import { dot, length, squaredDistance } from "../../base/linalg/vectors.ts";
import { evenlySpaced, mean, quantiles, variance } from "../../base/statistics/mod.ts";

/** How far apart networks lie by their lag, where nothing changes. */
export interface Variogram {
  /** Entry h is half the squared distance between networks h steps apart. */
  values: Float64Array;
  /** The coefficient of variation of such a distance's cube root, which is nearly Gaussian. */
  spread: number;
}

export const LONGEST_LAG = 512;
const MOST_PAIRS = 400;

/** The unbroken runs of one label in a series. Memory is measured within them, where no change is. */
export class Runs {
  readonly #lags: number[] = [];
  /** For each lag, a sample of the networks that have a partner so much later in their recording. */
  readonly #pairs: number[][];
  /** The same within runs, for as many lags as the runs show well. */
  readonly #within: number[][];

  constructor(labels: readonly number[], links: readonly number[]) {
    const count = labels.length, runs = [0], recordings = [0];
    links.forEach((link, t) => {
      runs.push(runs[t] + Number(link <= 0.5 || labels[t] !== labels[t + 1]));
      recordings.push(recordings[t] + Number(link === 0));
    });
    for (let lag = 1; lag < Math.min(count, LONGEST_LAG); lag = Math.ceil(lag * 1.3)) {
      this.#lags.push(lag);
    }
    const pairsIn = (parts: number[]): number[][] =>
      this.#lags.map((lag) =>
        evenlySpaced(count - lag, 4 * MOST_PAIRS).filter((t) => parts[t] === parts[t + lag])
      );
    const thinned = (starts: number[]): number[] =>
      evenlySpaced(starts.length, MOST_PAIRS).map((n) => starts[n]);
    const within = pairsIn(runs);
    const short = within.findIndex(({ length }, n) =>
      length < Math.max(n < 2 ? 0 : within[0].length / 3, 3)
    );
    this.#within = within.slice(0, short < 0 ? undefined : short).map(thinned);
    this.#pairs = pairsIn(recordings).map(thinned);
  }

  /** By how many standard errors the cosine between two networks of a run falls with their lag. */
  memory(points: readonly Float64Array[]): number {
    const places: number[] = [], cosines: number[] = [];
    this.#within.forEach((starts, n) => {
      for (const t of starts) {
        const [a, b] = [points[t], points[t + this.#lags[n]]], size = length(a) * length(b);
        if (size === 0) continue;
        places.push(Math.sqrt(this.#lags[n]));
        cosines.push(dot(a, b) / size);
      }
    });
    // Equal networks differ only by rounding, which may well trend.
    if (cosines.length < 4 || variance(cosines) < 1e-18) return 0;
    return -sampleCorrelation(places, cosines) * Math.sqrt(cosines.length) || 0;
  }

  /** Beyond the lags that the runs show, it goes on at its slope, up to that of the whole series. */
  variogram(points: readonly Float64Array[]): Variogram {
    const lags = this.#lags;
    const roots = (starts: number[], n: number): number[] =>
      starts.map((t) => Math.cbrt(squaredDistance(points[t], points[t + lags[n]]) / 2));
    const within = this.#within.map(roots), known = within.map((values) => mean(values) ** 3);
    const last = known.length - 1,
      half = Math.min(lags.findIndex((lag) => 2 * lag >= lags[last]), last - 1);
    const slope = Math.max(
      ...[0, half].map((n) => (known[last] - known[n]) / (lags[last] - lags[n])),
      0,
    );
    const values = new Float64Array(Math.min(points.length, LONGEST_LAG));
    lags.forEach((lag, n) => {
      const previous = lags[n - 1] ?? 0, from = values[previous];
      const value = known[n] ??
        Math.min(
          known[last] + slope * (lag - lags[last]),
          mean(roots(this.#pairs[n], n)) ** 3 || from,
        );
      values.fill(value, lag);
      for (let h = previous + 1; h < lag; h++) {
        values[h] = from + (value - from) * (h - previous) / (lag - previous);
      }
    });
    // The runs were cut at the largest steps, so the spread of steps is taken from all, by quartiles.
    const [low, middle, high] = quantiles(roots(this.#pairs[0], 0), [0.25, 0.5, 0.75]);
    const spreads = within.map((roots) => Math.sqrt(variance(roots)) / mean(roots) || 0);
    return { values, spread: Math.max(mean(spreads), (high - low) / 1.349 / middle || 0) };
  }
}
