// Groups that are read off a convex path as they are, for the paper's method and a user's own weights.
import { canonicalLabels, membersOf } from "../../base/labels.ts";
import { meanPoint, squaredDistance } from "../../base/linalg/vectors.ts";
import type { ClusterPath } from "../../convex/tree.ts";
import { argmax } from "../../base/statistics/mod.ts";
import { costOf } from "./k_means.ts";
import { gainsOf, type Search } from "./search.ts";

const MOST_CUTS = 40;

/** The cuts from `least` groups up to `most`, judged by their sums of squares among `points`. */
export function searchCuts(
  points: readonly Float64Array[],
  labels: (k: number) => number[],
  least: number,
  most: number,
): Search {
  const length = Math.min(most - least, MOST_CUTS) + 1;
  const costs = Array.from({ length }, (_, n) => costOf(points, labels(least + n)));
  return { least, gains: gainsOf(costs, []), labels };
}

/**
 * The highest cut whose k largest branches each hold two of the `kept` networks. The other networks
 * join the nearest of those, so a lone one uses up no group. `points` and the labels are of the kept.
 */
export function prunedCut(
  path: ClusterPath,
  kept: readonly number[],
  points: readonly Float64Array[],
  k: number,
): number[] {
  const { count } = path.networks;
  let seeds: number[][] | undefined;
  for (let level = Math.max(k, path.components);; level += Math.ceil(level / 32)) {
    const all = path.labels({ k: Math.min(level, count) });
    const branches = membersOf(canonicalLabels(kept.map((t) => all[t])))
      .sort((a, b) => b.length - a.length).slice(0, k);
    const smallest = branches[k - 1]?.length ?? 0;
    if (smallest > 1 || smallest > 0 && !seeds) seeds = branches;
    if (smallest > 1 || level >= count) break;
  }
  const means = seeds!.map((members) => meanPoint(points, members));
  const labels = points.map((point) => argmax(means.map((mean) => -squaredDistance(point, mean))));
  seeds!.forEach((members, label) => members.forEach((n) => labels[n] = label));
  return canonicalLabels(labels);
}
