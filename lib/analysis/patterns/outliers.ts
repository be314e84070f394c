import { squaredDistance } from "../../base/linalg/vectors.ts";
import { evenlySpaced, quantiles } from "../../base/statistics/mod.ts";

/** With fewer networks, nothing says what is usual. */
export const FEWEST_FOR_OUTLIERS = 5;
/** Neighbours are sought among a sample of this size, and among as many of the farthest networks. */
const SAMPLE = 128;

/**
 * The networks that are like no other, farthest first. A network's isolation is what the scores leave
 * unexplained, plus its squared distance to the nearest other. It is an outlier beyond Tukey's outer
 * fence on a log scale, unless it is `excused`.
 */
export function findOutliers(
  points: readonly Float64Array[],
  unexplained: Float64Array,
  order: readonly number[],
  excused: (t: number) => boolean,
): number[] {
  const count = points.length;
  if (count < FEWEST_FOR_OUTLIERS) return [];
  const sample = evenlySpaced(count, SAMPLE).map((n) => order[n]);
  const among = (others: readonly number[], t: number): number =>
    others.reduce(
      (least, s) => s === t ? least : Math.min(least, squaredDistance(points[s], points[t])),
      Infinity,
    );
  // The noise of the scores themselves is added, so that data without noise have a scale.
  const isolation = (t: number, others: readonly number[]): number =>
    1 + points[0].length + unexplained[t] + among(others, t);
  const [low, high] = quantiles(sample.map((t) => isolation(t, sample)), [0.25, 0.75]);
  // Few networks make the quartiles unsure, so the fence is widened.
  const fence = high * Math.max((high / low) ** (3 + 20 / count), LEAST_FENCE);
  const farthest = order.slice(-SAMPLE), others = [...new Set([...sample, ...farthest])];
  return farthest.map((t) => ({ t, size: isolation(t, others) }))
    .filter(({ t, size }) => size > fence && !excused(t))
    .sort((a, b) => b.size - a.size).map(({ t }) => t);
}

/** Among many edges the quartiles nearly meet, and a network must still differ to some purpose. */
const LEAST_FENCE = 1.25;
