// Noise that lasts makes a steady series wander. This asks whether groups exceed that wandering.
import { sampleCorrelation } from "simple-statistics";
import { membersOf } from "../core/labels.ts";
import { addScaled, dot, length, squaredDistance } from "../linalg/vectors.ts";
import {
  evenlySpaced,
  mean,
  normalAbove,
  quantiles,
  RunningSums,
  sum,
  variance,
} from "../statistics/mod.ts";
import { THRESHOLDS } from "./thresholds.ts";

/** The memory of a series, as measured within its runs of one label. */
export interface Memory {
  /** The variogram: entry h is half the squared distance between networks h steps apart. */
  variogram: Float64Array;
  /** The coefficient of variation of such a distance's cube root, which is nearly Gaussian. */
  spread: number;
}

const MOST_COMPARED = 400, LONGEST_LAG = 512, MOST_PAIRS = 400;
/** A group's contrast is measured on at most this many networks. */
const LONGEST_CONTRAST = 4000;

/**
 * Gives nothing if networks far apart in a run differ no more than neighbours do. Beyond the longest
 * lag that the runs show, the variogram goes on at its last slope, up to that of the whole series.
 */
export function measureMemory(
  points: readonly Float64Array[],
  labels: readonly number[],
  links: readonly number[],
): Memory | undefined {
  const count = points.length, runs = [0], recordings = [0];
  links.forEach((link, t) => {
    runs.push(runs[t] + Number(link <= 0.5 || labels[t] !== labels[t + 1]));
    recordings.push(recordings[t] + Number(link === 0));
  });
  const roots = (lag: number, parts: number[]): number[] => {
    const starts = evenlySpaced(count - lag, 10 * MOST_PAIRS).filter((t) =>
      parts[t] === parts[t + lag]
    );
    return evenlySpaced(starts.length, MOST_PAIRS)
      .map((n) => Math.cbrt(squaredDistance(points[starts[n]], points[starts[n] + lag]) / 2));
  };
  const lags: number[] = [];
  for (let lag = 1; lag < Math.min(count, LONGEST_LAG); lag = Math.ceil(lag * 1.3)) lags.push(lag);
  const all = lags.map((lag) => roots(lag, runs));
  const within = all.filter(({ length }, n) =>
    length >= Math.max(n < 2 ? 0 : all[0].length / 3, 3)
  );
  if (within.length < 2 || !(mean(within[0]) > 0)) return undefined;
  const z = trendOfLikeness(points, runs, lags.slice(0, within.length));
  if (!(z > THRESHOLDS.memory)) return undefined;

  const known = within.map((values) => mean(values) ** 3), last = known.length - 1;
  const half = Math.min(lags.findIndex((lag) => 2 * lag >= lags[last]), last - 1);
  const slope = Math.max(known[last] - known[half], 0) / (lags[last] - lags[half]);
  const variogram = new Float64Array(Math.min(count, LONGEST_LAG));
  lags.forEach((lag, n) => {
    const previous = lags[n - 1] ?? 0, from = variogram[previous];
    const whole = n > last ? mean(roots(lag, recordings)) ** 3 || from : Infinity;
    const value = known[n] ?? Math.min(known[last] + slope * (lag - lags[last]), whole);
    variogram.fill(value, lag);
    for (let h = previous + 1; h < lag; h++) {
      variogram[h] = from + (value - from) * (h - previous) / (lag - previous);
    }
  });
  // The runs were cut at the largest steps, so the spread of steps is taken from all, by quartiles.
  const [low, middle, high] = quantiles(roots(1, recordings), [0.25, 0.5, 0.75]);
  const spread = Math.max(
    mean(within.map((values) => Math.sqrt(variance(values)) / mean(values) || 0)),
    (high - low) / 1.349 / middle || 0,
  );
  return { variogram, spread };
}

/** How many standard errors the cosine between two networks of a run falls by with their lag. */
function trendOfLikeness(points: readonly Float64Array[], runs: number[], lags: number[]): number {
  const lengths = points.map(length), places: number[] = [], cosines: number[] = [];
  for (const lag of lags) {
    for (const t of evenlySpaced(points.length - lag, MOST_PAIRS)) {
      if (runs[t] !== runs[t + lag] || lengths[t] * lengths[t + lag] === 0) continue;
      places.push(Math.sqrt(lag));
      cosines.push(dot(points[t], points[t + lag]) / (lengths[t] * lengths[t + lag]));
    }
  }
  return cosines.length > 3 ? -sampleCorrelation(places, cosines) * Math.sqrt(cosines.length) : 0;
}

/**
 * In a stationary series, how alike two networks are depends only on their lag. This is the chance
 * that they stray from that as far as they do, given how far the steps between networks stray. Steps
 * have little memory, so they show how many independent edges there are.
 */
export function stationarityPValue(points: readonly Float64Array[]): number {
  const count = points.length;
  if (count > MOST_COMPARED || count < 8) return 1;
  const squares = points.map((a, s) =>
    Float64Array.from(points.slice(0, s), (b) => squaredDistance(a, b))
  );
  const square = (s: number, t: number): number =>
    s === t ? 0 : s > t ? squares[s][t] : squares[t][s];
  const usual = points.map((_, lag) => mean(points.slice(lag).map((_, t) => square(t, t + lag))));
  const stray = (s: number, t: number): number => square(s, t) - usual[Math.abs(s - t)];
  const [found, expected] = [stray, (s: number, t: number) => usual[Math.abs(s - t)]].map((of) => {
    const rows = points.map((_, s) => Float64Array.from(points, (_, t) => of(s, t))),
      means = rows.map(mean);
    return rows.map((row, s) =>
      row.map((value, t) => (means[s] + means[t] - mean(means) - value) / 2)
    );
  });
  let levels = 0, steps = 0;
  for (let s = 3; s < count; s++) {
    for (let t = 1; t < s - 1; t++) {
      levels += found[s][t] ** 2 / (expected[s][s] * expected[t][t] + expected[s][t] ** 2);
      steps += ((stray(s, t - 1) + stray(s - 1, t) - stray(s, t) - stray(s - 1, t - 1)) /
        (2 * usual[1])) ** 2;
    }
  }
  // Memory leaves fewer independent networks, and the pairs of those are the degrees of freedom.
  const independent = sum(expected.map((row, s) => row[s])) ** 2 /
    sum(expected.map((row) => dot(row, row)));
  return tail(
    levels / steps / (1 + THRESHOLDS.misfit) || 1,
    Math.sqrt(2 / 9 / (independent ** 2 / 2)),
  );
}

/**
 * For each change, the chance that memory gives so sharp a shift anywhere. The shift is that between
 * 1, 2, 4, … networks on each side, as far as the next change.
 */
export function shiftPValues(
  points: readonly Float64Array[],
  changes: readonly number[],
  memory: Memory,
): number[] {
  const sums = new RunningSums(points), count = points.length, ends = [0, ...changes, count];
  return changes.map((change, c) => {
    let least = 1;
    for (let width = 1;; width *= 2) {
      const left = Math.min(width, change - ends[c]), right = Math.min(width, ends[c + 2] - change);
      const contrast = new Float64Array(left + right).fill(-1 / left).fill(1 / right, left);
      const gain = sums.gain(change - left, change, change + right);
      // There are about T / width separate places for it, and all widths together make twice T.
      least = Math.min(least, 2 * count / Math.sqrt(width) * chanceOf(gain, contrast, memory));
      if (Math.max(change - ends[c], ends[c + 2] - change) <= width || 2 * width >= LONGEST_LAG) {
        return least;
      }
    }
  });
}

/** The chance that memory sets any group as far from the rest as one of these is. */
export function groupPValue(
  points: readonly Float64Array[],
  labels: readonly number[],
  memory: Memory,
): number {
  const some = labels.slice(0, LONGEST_CONTRAST), groups = membersOf(some);
  const pValues = groups.map(({ length }, c) => {
    const contrast = Float64Array.from(some, (label) => Number(label === c) - length / some.length);
    const shift = new Float64Array(points[0].length);
    contrast.forEach((weight, t) => addScaled(shift, weight, points[t]));
    return chanceOf(dot(shift, shift) / dot(contrast, contrast) || 0, contrast, memory);
  });
  return Math.min(some.length * Math.min(...pValues), 1);
}

/**
 * The chance that a sum of the networks gains this much, where its weights add up to 0. The part of
 * the expected gain that is due to memory is itself measured, and so is given a wider margin.
 */
function chanceOf(gain: number, contrast: Float64Array, { variogram, spread }: Memory): number {
  const sill = variogram[variogram.length - 1], own = dot(contrast, contrast) || 1;
  let total = sill;
  for (let lag = 1; lag < Math.min(contrast.length, variogram.length); lag++) {
    total += 2 * (sill - variogram[lag]) * dot(contrast.subarray(lag), contrast) / own;
  }
  const expected = Math.max(total, variogram[1]),
    lasting = 1 - variogram[1] / Math.max(total, sill, variogram[1]);
  const doubt = lasting * Math.sqrt(2 / 9 / THRESHOLDS.mostDimensions);
  return tail(gain / expected, Math.hypot(spread, doubt, 1e-3));
}

/** The upper tail of a χ² over its mean (Wilson and Hilferty). */
function tail(ratio: number, spread: number): number {
  return normalAbove((Math.cbrt(ratio) - 1) / spread);
}
