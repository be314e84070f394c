import type { Steps } from "../../base/steps.ts";
import { RunningSums } from "../../base/statistics/mod.ts";
import { nearestWeights } from "./nearest.ts";
import { type NeighbourOptions, WEAKEST_LINK } from "./neighbours.ts";
import type { FusionWeight } from "./pairs.ts";

/** RBF weights between the networks whose scores are nearest. */
export function similarityWeights(
  points: readonly Float64Array[],
  options: NeighbourOptions = {},
): Steps<FusionWeight[]> {
  return nearestWeights(points, options);
}

/** How many networks on each side of a link are compared. */
const REACHES = [1, 2, 4, 8];

/** The time weights, each weakened as far as the scores before and after it differ. */
export function changeWeights(
  points: readonly Float64Array[],
  links: readonly number[],
): FusionWeight[] {
  const count = points.length, sums = new RunningSums(points), weights: FusionWeight[] = [];
  links.forEach((link, i) => {
    const j = i + 1;
    let contrast = 0;
    for (const reach of REACHES) {
      contrast += sums.gain(Math.max(j - reach, 0), j, Math.min(j + reach, count)) / REACHES.length;
    }
    const weight = Math.max(link / Math.sqrt(1 + Math.max(contrast, 0)), WEAKEST_LINK);
    if (link > 0) weights.push({ i, j, weight });
  });
  return weights;
}
