import { halfSquaredDistances } from "../../base/linalg/distances.ts";
import { dot, subtract } from "../../base/linalg/vectors.ts";
import { chiSquareTail, mean, sum } from "../../base/statistics/mod.ts";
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
  const halves = halfSquaredDistances(points), usual = new Float64Array(count);
  for (let s = 0; s < count; s++) {
    for (let t = 0; t < s; t++) usual[s - t] += halves[s * count + t] / (count - s + t);
  }
  const byLag = new Float64Array(count * count);
  for (let s = 0; s < count; s++) {
    for (let t = 0; t < count; t++) byLag[s * count + t] = usual[Math.abs(s - t)];
  }
  const strays = subtract(halves, halves, byLag);
  const found = innerProducts(strays, count), expected = innerProducts(byLag, count);
  const own = usual.map((_, t) => expected[t * count + t]);
  let levels = 0, steps = 0;
  for (let s = 3; s < count; s++) {
    for (let t = 1, n = s * count + 1; t < s - 1; t++, n++) {
      const step = strays[n - 1] + strays[n - count] - strays[n] - strays[n - count - 1];
      levels += found[n] * found[n] / (own[s] * own[t] + expected[n] * expected[n]);
      steps += step * step / (4 * usual[1] * usual[1]);
    }
  }
  if (wary) {
    const fresh = Math.min(Math.max(2 - usual[2] / usual[1], 0), 1);
    const slow = Math.max(1 - usual[1] / mean(own), 0), pairs = (count - 2) * (count - 3) / 2;
    steps += pairs * (fresh * slow) ** 2 / THRESHOLDS.mostDimensions;
  }
  // Memory leaves fewer independent networks, and the pairs of those are the degrees of freedom.
  const independent = sum(own) ** 2 / dot(expected, expected);
  return chiSquareTail(
    levels / steps / (1 + THRESHOLDS.misfit) || 1,
    Math.sqrt(2 / 9 / (independent ** 2 / 2)),
  );
}

/** The inner products about the mean, from half the squared distances (Gower's centring). */
function innerProducts(halves: Float64Array, count: number): Float64Array {
  const means = new Float64Array(count).map((_, s) =>
    mean(halves.subarray(s * count, (s + 1) * count))
  );
  const products = new Float64Array(count * count), overall = mean(means);
  for (let s = 0; s < count; s++) {
    for (let t = 0; t < count; t++) {
      products[s * count + t] = means[s] + means[t] - overall - halves[s * count + t];
    }
  }
  return products;
}
