import { dot, squaredDistance, subtract } from "../linalg/vectors.ts";
import { groupSums } from "./lloyd.ts";
import type { Sample } from "./sample.ts";
import { evenlySpaced } from "./summaries.ts";

/** The spread of all groups along a line counts as this many points of the two that it joins. */
const PRIOR_POINTS = 4;
const MOST_PRIOR_POINTS = 50;

/**
 * For each group, the distance to its nearest other, over their standard deviation along the line
 * between their means (d′). Both are corrected for the noise in those means, which would make any
 * small groups look apart. With `inLine`, each group is compared with the next.
 */
export function separations(sample: Sample, labels: number[], k: number, inLine = false): number[] {
  const { count, width, values, weights, memory } = sample,
    { sums, sizes } = groupSums(sample, labels, k);
  const means = Array.from(
    sizes,
    (size, c) => sums.slice(c * width, (c + 1) * width).map((sum) => sum / (size || 1)),
  );
  const offsets = means.map((): Float64Array[] => []), flat = values.slice();
  for (let t = 0; t < count; t++) {
    const row = flat.subarray(t * width, (t + 1) * width);
    if (weights[t] && sizes[labels[t]] > 1) {
      offsets[labels[t]].push(subtract(row, row, means[labels[t]]));
    }
  }
  const all = offsets.flat(),
    others = evenlySpaced(all.length, MOST_PRIOR_POINTS).map((n) => all[n]);
  const unbiased = all.length /
    Math.max(all.length - offsets.filter(({ length }) => length).length, 1);
  const pooled = (part: (offset: Float64Array) => number, a: number, b: number): number => {
    const total = (list: Float64Array[]): number =>
      list.reduce((sum, offset) => sum + part(offset), 0);
    const prior = PRIOR_POINTS * unbiased * total(others) / (others.length || 1);
    return (total(offsets[a]) + total(offsets[b]) + prior) /
      Math.max(sizes[a] + sizes[b] - 2 + PRIOR_POINTS, 1);
  };
  const between = (a: number, b: number): number => {
    const line = subtract(new Float64Array(width), means[a], means[b]), squared = dot(line, line);
    if (squared === 0) return 0;
    const error = (1 / sizes[a] + 1 / sizes[b]) * memory *
      pooled((offset) => dot(offset, offset), a, b);
    const along = pooled((offset) => dot(offset, line) ** 2 / squared, a, b);
    return Math.sqrt(Math.max(squared - error, 0) / Math.max(along, 1)) || 0;
  };
  if (inLine) return means.slice(1).map((_, c) => between(c, c + 1));
  return means.map((mean, a) => {
    const distances = means.map((other, b) => b === a ? Infinity : squaredDistance(mean, other));
    return k > 1 ? between(a, distances.indexOf(Math.min(...distances))) : 0;
  });
}
