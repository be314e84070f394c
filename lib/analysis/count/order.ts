// Tests of no change: does the order of the networks matter?
import type { Regression } from "../adjust/mod.ts";
import type { Random } from "../../base/random.ts";
import { dot, length, scale } from "../../base/linalg/vectors.ts";
import { median, normalDraws } from "../../base/statistics/mod.ts";
import type { Test } from "./monte_carlo.ts";

/** A shorter series has too few orders for a small p-value, so its scores are taken to be Gaussian. */
const FEWEST_PERMUTED = 16;
/** In a series up to this long, a cycle of up to `LAGS` networks is sought as well. */
const SHORT = 200, LAGS = 14;
const MOST_SCORES = 10;
/** A network is drawn in to this multiple of the median length, so that an odd one makes no change. */
const LONGEST = 3;

/**
 * Three statistics, against the same networks in random orders within their recordings: the stretch
 * that differs most from the rest, the likeness of neighbours, and the likeness at the best lag.
 */
export function orderTest(scores: readonly Float64Array[], nuisance: Regression): Test {
  const axes = drawnIn(scores.slice(0, MOST_SCORES)), count = axes[0].length;
  const lags = count <= SHORT ? Math.min(LAGS, Math.floor(count / 3)) : 1;
  const statistics = (columns: Float64Array[]): number[] => {
    const rest = columns.map((column) => nuisance.project(column));
    const total = rest.reduce((squares, axis) => squares + dot(axis, axis), 0) || 1;
    const [next, ...later] = Array.from(
      { length: Math.max(lags, 1) },
      (_, n) =>
        rest.reduce((product, axis) => product + dot(axis.subarray(n + 1), axis), 0) / total,
    );
    const share = Math.min(largestShift(rest) / total, 1 - 1e-12);
    // On this scale the largest of many shifts has about the tail that the other two have.
    return [
      Math.log(share / (1 - share) + 1e-12),
      next,
      ...later.length > 0 ? [Math.max(...later)] : [],
    ];
  };
  return {
    observed: statistics(axes.map((axis) => axis.slice())),
    draw: (random) => statistics(reordered(axes, nuisance.ends, random)),
  };
}

/** The scores in a random order within each recording. */
export function reordered(
  axes: readonly Float64Array[],
  ends: readonly number[],
  random: Random,
): Float64Array[] {
  const count = axes[0].length, order = new Int32Array(count);
  if (count < FEWEST_PERMUTED) {
    return axes.map((axis) => scale(normalDraws(count, random), length(axis) / Math.sqrt(count)));
  }
  ends.slice(1).forEach((end, r) => {
    for (let t = ends[r]; t < end; t++) {
      const other = ends[r] + Math.floor(random() * (t - ends[r] + 1));
      order[t] = order[other];
      order[other] = t;
    }
  });
  return axes.map((axis) => {
    const values = new Float64Array(count);
    for (let t = 0; t < count; t++) values[t] = axis[order[t]];
    return values;
  });
}

/**
 * The most that is gained by giving one stretch of centred scores a mean of its own. The stretches
 * are every beginning of the series, and those of 2, 4, 8, … networks that overlap by half.
 */
export function largestShift(axes: readonly Float64Array[]): number {
  const count = axes[0].length,
    sums = axes.map((axis) => {
      const running = new Float64Array(count + 1);
      for (let t = 0; t < count; t++) running[t + 1] = running[t] + axis[t];
      return running;
    });
  const gain = (start: number, end: number): number => {
    let squares = 0;
    for (const running of sums) squares += (running[end] - running[start]) ** 2;
    return squares * count / ((end - start) * (count - end + start));
  };
  let most = 0;
  for (let end = 2; end < count - 1; end++) most = Math.max(most, gain(0, end));
  for (let width = 2; 2 * width <= count; width *= 2) {
    for (let start = 1; start + width < count; start += width / 2) {
      most = Math.max(most, gain(start, start + width));
    }
  }
  return most;
}

function drawnIn(axes: readonly Float64Array[]): Float64Array[] {
  const sizes = axes[0].map((_, t) => Math.sqrt(axes.reduce((sum, axis) => sum + axis[t] ** 2, 0)));
  const limit = LONGEST * median(sizes) || Infinity;
  return axes.map((axis) => axis.map((value, t) => value * Math.min(limit / sizes[t], 1)));
}
