import type { Sample } from "./sample.ts";

/** Groups of points, judged by plain Euclidean distances. */
export interface Partition {
  labels: number[];
  /** The sum of squares within the groups. */
  scatter: number;
}

const MOST_PASSES = 6;

/** Moves each point to the nearest mean, a few times over (Lloyd). No group is left empty. */
export function lloyd(sample: Sample, start: number[], k: number): Partition {
  const { count, width, values, weights } = sample;
  let labels = start;
  for (let pass = 1;; pass++) {
    const { means, sizes } = meansOf(sample, labels, k), next = labels.slice();
    let scatter = 0, moved = 0;
    for (let t = 0; t < count; t++) {
      const own = labels[t];
      let least = distance(values, t * width, means, own * width, width, Infinity);
      scatter += weights[t] * least;
      for (let c = 0; c < k && sizes[own] > weights[t]; c++) {
        const squared = c === own
          ? least
          : distance(values, t * width, means, c * width, width, least);
        if (squared < least * (1 - 1e-9)) [least, next[t]] = [squared, c];
      }
      if (next[t] === own) continue;
      sizes[own] -= weights[t];
      moved++;
    }
    if (moved <= count / 200 || pass === MOST_PASSES) return { labels, scatter };
    labels = next;
  }
}

/**
 * The mean of 1 − a / b over the points, where a is the distance to the mean of the rest of its
 * group, and b to the nearest other group's mean. With `inLine`, only adjacent groups are compared.
 */
export function silhouette(sample: Sample, labels: number[], k: number, inLine = false): number {
  const { count, width, values, weights } = sample, { means, sizes } = meansOf(sample, labels, k);
  let total = 0;
  for (let t = 0; t < count && k > 1; t++) {
    const own = labels[t], size = sizes[own];
    if (weights[t] === 0 || size < 2) continue;
    let nearest = Infinity;
    const last = inLine ? Math.min(own + 1, k - 1) : k - 1;
    for (let c = inLine ? Math.max(own - 1, 0) : 0; c <= last; c++) {
      if (c === own) continue;
      nearest = Math.min(nearest, distance(values, t * width, means, c * width, width, nearest));
    }
    const a = Math.sqrt(distance(values, t * width, means, own * width, width, Infinity)) * size /
      (size - 1);
    const b = Math.sqrt(nearest);
    total += (b - a) / (Math.max(a, b) || 1);
  }
  return total / sample.size;
}

/** The size of each group, and the sum of its rows. */
export function groupSums(
  { count, width, values, weights }: Sample,
  labels: ArrayLike<number>,
  k: number,
): { sums: Float64Array; sizes: Float64Array } {
  const sizes = new Float64Array(k), sums = new Float64Array(k * width);
  for (let t = 0; t < count; t++) {
    if (weights[t] === 0) continue;
    const row = labels[t] * width;
    sizes[labels[t]]++;
    for (let a = 0; a < width; a++) sums[row + a] += values[t * width + a];
  }
  return { sums, sizes };
}

function meansOf(
  sample: Sample,
  labels: number[],
  k: number,
): { means: Float64Array; sizes: Float64Array } {
  const { sums, sizes } = groupSums(sample, labels, k);
  for (let n = 0; n < sums.length; n++) sums[n] /= sizes[Math.floor(n / sample.width)] || 1;
  return { means: sums, sizes };
}

/** The squared distance between two rows, or as much of it as shows that it exceeds `bound`. */
function distance(
  a: Float64Array,
  i: number,
  b: Float64Array,
  j: number,
  width: number,
  bound: number,
): number {
  let squared = 0;
  for (let n = 0; n < width && squared <= bound; n++) {
    const offset = a[i + n] - b[j + n];
    squared += offset * offset;
  }
  return squared;
}
