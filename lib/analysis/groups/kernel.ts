import { addScaled, dot, pointsOf, scale, squaredDistance } from "../../base/linalg/vectors.ts";
import { argmax, evenlySpaced, median } from "../../base/statistics/mod.ts";

/** In squared units of noise. Within 5 standard deviations the kernel is then close to linear. */
const LEAST_BANDWIDTH = 50;
const SAMPLE = 100;
/** The most coordinates for each point, and for all together. */
const MOST_WIDTH = 100, MOST_NUMBERS = 2e7;
/** Coordinates are added until the average point lacks less than this, in squared units of noise. */
const TOLERANCE = 0.05;

/**
 * Coordinates in the space of a Gaussian kernel, whose bandwidth is the median squared distance.
 * Near points stay as far apart as they were, and far ones stop growing farther, so one vast
 * difference does not hide the rest. This is the pivoted Cholesky factor, whose cost is linear in
 * the number of points.
 */
export function kernelPoints(points: readonly Float64Array[]): Float64Array[] {
  const count = points.length, sizes = points.map((point) => dot(point, point));
  const order = [...points.keys()].sort((s, t) => sizes[s] - sizes[t]);
  const sample = evenlySpaced(count, SAMPLE).map((n) => points[order[n]]);
  const distances = sample.flatMap((a, n) => sample.slice(0, n).map((b) => squaredDistance(a, b)));
  const bandwidth = Math.max(median(distances) || 0, LEAST_BANDWIDTH), unit = bandwidth / 2;
  const lacking = new Float64Array(count).fill(unit), axes: Float64Array[] = [];
  const most = Math.min(MOST_WIDTH, MOST_NUMBERS / count);
  for (let pivot = order[0], total = Infinity; axes.length < most; pivot = argmax(lacking)) {
    if (total < TOLERANCE * count && lacking[pivot] < 1) break;
    const axis = new Float64Array(count);
    for (let t = 0; t < count; t++) {
      axis[t] = unit * Math.exp(-squaredDistance(points[t], points[pivot]) / bandwidth);
    }
    for (const earlier of axes) addScaled(axis, -earlier[pivot], earlier);
    axes.push(scale(axis, 1 / Math.sqrt(lacking[pivot])));
    total = 0;
    for (let t = 0; t < count; t++) total += lacking[t] -= axis[t] * axis[t];
    if (lacking[argmax(lacking)] < 1e-12 * unit) break;
  }
  return pointsOf(axes, count);
}
