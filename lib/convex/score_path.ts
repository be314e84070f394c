import { checkOptions } from "../base/options.ts";
import type { Steps } from "../base/steps.ts";
import type { Networks } from "../networks/networks.ts";
import { PATH_RULES, pathNotices, type PathOptions, pathSettings } from "./path.ts";
import { PointFollower } from "./scores/follow.ts";
import { ClusterPath, type PathSettings } from "./tree.ts";
import { checkWeights, type FusionWeight } from "./weights/pairs.ts";

/**
 * The convex clustering path of the networks' scores z, which minimises
 * ½ Σ ‖z_t − u_t‖² + λ Σ w_ij ‖u_i − u_j‖ in the Euclidean norm. Time and memory grow in
 * proportion to the number of links. Only the first `dimensions` scores count. `q` and `rank` play no part.
 */
export function* scorePath(
  nets: Networks,
  scores: readonly Float64Array[],
  options: PathOptions & { weights: readonly FusionWeight[] },
  dimensions: number = scores[0].length,
): Steps<ClusterPath> {
  checkOptions("find the path", options, PATH_RULES, ["weights"]);
  const weights = checkWeights(options.weights, nets.count);
  const settings: PathSettings = {
    ...pathSettings({ ...options, q: 2, rank: undefined }, weights),
    space: "scores",
    ...dimensions < scores[0].length && { dimensions },
  };
  const outcome = yield* PointFollower.follow(muted(scores, dimensions), settings);
  const notices = pathNotices(nets, outcome), kept: number[][] = [];
  for (const point of scores) {
    if (kept.push([...point]) % 4096 === 0) yield;
  }
  return new ClusterPath(nets, outcome.merges, settings, notices, undefined, kept);
}

/** A coordinate that is scaled by this adds nothing to distances, yet still follows its centroid. */
export const MUTING = 2 ** -20;

/** The points with all but their first `dimensions` coordinates muted. */
export function muted<Point extends Float64Array | number[]>(
  points: readonly Point[],
  dimensions: number = Infinity,
): Point[] {
  if (dimensions >= points[0].length) return [...points];
  return points.map((point) => point.map((x, c) => c < dimensions ? x : MUTING * x) as Point);
}
