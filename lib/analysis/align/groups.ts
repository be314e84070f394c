import { canonicalLabels, membersOf } from "../../base/labels.ts";
import type { Random } from "../../base/random.ts";
import { meanPoint, squaredDistance } from "../../base/linalg/vectors.ts";
import { lloyd, type Partition } from "../groups/k_means.ts";
import { argmax, spreadCentres } from "../../base/statistics/mod.ts";

const RESTARTS = 10;

/** Points in groups. */
export interface Grouped {
  points: Float64Array[];
  labels: number[];
  centres: Float64Array[];
}

/** Groups points by k-means. There are fewer than k groups if fewer points are distinct. */
export function groupPoints(points: Float64Array[], k: number, random: Random): Grouped {
  const distance = (s: number, t: number): number => squaredDistance(points[s], points[t]);
  const attempt = (): Partition => {
    const seeds = spreadCentres(points.length, k, distance, random);
    const start = points.map((_, t) => argmax(seeds.map((seed) => -distance(seed, t))));
    return lloyd(points, canonicalLabels(start));
  };
  const best = Array.from({ length: RESTARTS }, attempt)
    .reduce((best, other) => other.cost < best.cost ? other : best);
  const labels = canonicalLabels(best.labels);
  return { points, labels, centres: membersOf(labels).map((group) => meanPoint(points, group)) };
}
