import { squaredDistance } from "../../linalg/vectors.ts";
import { type NeighbourOptions, neighbourWeights, WEAKEST_LINK } from "../neighbours.ts";
import type { FusionWeight } from "../pairs.ts";
import type { Embedding } from "./embedding.ts";
import { RunningSums } from "./running_sums.ts";

/** RBF weights between the networks whose scores are nearest. */
export function similarityWeights(
  { points, strays }: Embedding,
  options: NeighbourOptions = {},
): FusionWeight[] {
  const count = points.length, squared = new Float64Array(count * count);
  const excess = points.map((_, t) => strays.get(t) ?? 0);
  for (let s = 0; s < count; s++) {
    for (let t = 0; t < s; t++) {
      // Scores that agree by chance do not make two networks alike: each has its own noise.
      squared[s * count + t] = squared[t * count + s] = 1 + excess[s] + excess[t] +
        squaredDistance(points[s], points[t]);
    }
  }
  return neighbourWeights(squared, count, options);
}

/** The time weights, each weakened as far as the scores before and after it differ. */
export function changeWeights(
  { points, strays }: Embedding,
  chain: FusionWeight[],
): FusionWeight[] {
  const sums = new RunningSums(points, strays), count = points.length;
  return chain.map(({ i, j, weight }) => {
    let contrast = 0;
    for (let reach = 1; reach <= 8; reach *= 2) {
      const start = Math.max(j - reach, 0), end = Math.min(j + reach, count);
      contrast += sums.gain(start, j, end) / 4;
    }
    return { i, j, weight: Math.max(weight / Math.sqrt(1 + Math.max(contrast, 0)), WEAKEST_LINK) };
  });
}
