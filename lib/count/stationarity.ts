import { dot, squaredDistance } from "../linalg/vectors.ts";
import { chiSquareTail, mean, sum } from "../statistics/mod.ts";
import { THRESHOLDS } from "./thresholds.ts";

/** Every pair of networks is compared, so a longer series is left to the other tests. */
const MOST_COMPARED = 400;

/**
 * In a stationary series, how alike two networks are depends only on their lag. This is the chance
 * that they stray from that as far as they do, given how far the steps between networks stray. Steps
 * have little memory, so they show how many independent edges there are. Beneath fresh noise, though,
 * they hide any slow part with few dimensions, such as nodes' activity. A `wary` test allows for one.
 */
export function stationarityPValue(points: readonly Float64Array[], wary = false): number {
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
  const fresh = Math.min(Math.max(2 - usual[2] / usual[1], 0), 1);
  const slow = Math.max(1 - usual[1] / 2 / mean(expected.map((row, s) => row[s])), 0);
  const hidden = (fresh * slow) ** 2 / THRESHOLDS.mostDimensions * (count - 2) * (count - 3) / 2;
  return chiSquareTail(
    levels / (wary ? steps + hidden : steps) / (1 + THRESHOLDS.misfit) || 1,
    Math.sqrt(2 / 9 / (independent ** 2 / 2)),
  );
}
