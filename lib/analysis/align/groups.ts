import { canonicalLabels, membersOf } from "../../core/labels.ts";
import type { Random } from "../../core/random.ts";
import { meanPoint, squaredDistance } from "../../linalg/vectors.ts";
import { argmax, lloyd, type Partition, Sample, spreadCentres } from "../../statistics/mod.ts";

const RESTARTS = 10;

/** Points in groups. */
export interface Grouped {
  points: Float64Array[];
  labels: number[];
  centres: Float64Array[];
}

/** Groups points by k-means. There are fewer than k groups if fewer points are distinct. */
export function groupPoints(points: Float64Array[], k: number, random: Random): Grouped {
  const axes = Array.from(points[0], (_, d) => Float64Array.from(points, (point) => point[d]));
  const sample = new Sample({ axes }, points.length);
  const distance = (s: number, t: number): number => squaredDistance(points[s], points[t]);
  const attempt = (): Partition => {
    const seeds = spreadCentres(points.length, k, distance, random);
    const start = points.map((_, t) => argmax(seeds.map((seed) => -distance(seed, t))));
    return lloyd(sample, canonicalLabels(start), new Set(start).size);
  };
  const best = Array.from({ length: RESTARTS }, attempt)
    .reduce((best, other) => other.scatter < best.scatter ? other : best);
  const labels = canonicalLabels(best.labels);
  return { points, labels, centres: membersOf(labels).map((group) => meanPoint(points, group)) };
}
