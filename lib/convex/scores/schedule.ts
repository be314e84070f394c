// λ moves on until a fixed share of the clusters is due to fuse. The problem then shrinks
// geometrically, so the whole path costs a fixed multiple of its first step.

import { partitionAt } from "../../base/linalg/select.ts";
import type { PointGraph } from "./graph.ts";

/** The most steps in one leap. At the default step, that doubles λ. */
const LONGEST_LEAP = 20;

/** The sweeps at each λ, from 3 up. The top of the tree matters most, and costs least. */
export function affordableSweeps(links: number): number {
  return Math.max(3, Math.min(100 / Math.sqrt(links), 24));
}

/** A λ below which at most `fusions` links can close, even if both ends move at full speed. */
export function firstLambda(graph: PointGraph, fusions: number): number {
  const { heads, tails, weights, margins, sizes, linkCount } = graph;
  const speeds = new Float64Array(graph.vertexCount), earliest = new Float64Array(linkCount);
  for (let e = 0; e < linkCount; e++) {
    speeds[heads[e]] += weights[e] / sizes[heads[e]];
    speeds[tails[e]] += weights[e] / sizes[tails[e]];
  }
  for (let e = 0; e < linkCount; e++) {
    earliest[e] = margins[e] / (speeds[heads[e]] + speeds[tails[e]]);
  }
  const rank = Math.min(fusions, linkCount - 1);
  partitionAt(earliest, new Int32Array(linkCount), rank);
  return earliest[rank];
}

/**
 * The factor by which λ can grow before more than `fusions` links close, and at least `step`. The
 * forecast takes each centroid's displacement from its mean to be proportional to λ.
 */
export function nextGrowth(graph: PointGraph, step: number, fusions: number): number {
  const { heads, tails, means, centroids, linkCount, dimension: d } = graph;
  const closing = new Array<number>(LONGEST_LEAP).fill(0);
  for (let e = 0; e < linkCount; e++) {
    const a = heads[e] * d, b = tails[e] * d;
    let square = 0, approach = 0;
    for (let c = 0; c < d; c++) {
      const apart = centroids[a + c] - centroids[b + c];
      square += apart * apart;
      approach += apart * (means[a + c] - means[b + c] - apart);
    }
    const stepsAway = square / (approach * (step - 1));
    if (stepsAway >= 0 && stepsAway < LONGEST_LEAP) closing[Math.floor(stepsAway)]++;
  }
  let steps = 0;
  for (let due = 0; steps < LONGEST_LEAP && (due += closing[steps]) <= fusions;) steps++;
  return 1 + Math.max(steps, 1) * (step - 1);
}
