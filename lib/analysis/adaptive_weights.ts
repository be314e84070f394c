import { prepare, score } from "./scores.ts";
import { taskOf } from "./task.ts";
import { pointsOf } from "../base/linalg/vectors.ts";
import { checkOptions, integerIn, SEED } from "../base/options.ts";
import { finish } from "../base/steps.ts";
import { checkNetworks, type Networks } from "../networks/networks.ts";
import { similarityWeights } from "../convex/weights/from_scores.ts";
import { NEIGHBOUR_RULES, type NeighbourOptions } from "../convex/weights/neighbours.ts";
import type { FusionWeight } from "../convex/weights/pairs.ts";

/** Options of {@link adaptiveWeights}. */
export interface AdaptiveOptions extends NeighbourOptions {
  /** The number of clusters, if known. It says how many faint patterns to look for. */
  k?: number;
  /** Has no effect: the search for patterns needs no seed. */
  seed?: number;
}

/**
 * RBF weights between the networks whose scores are nearest, as in `cluster`. The scores are the
 * networks' coordinates along the few directions in which they differ; the rest is dropped
 * as noise. The weights do not depend on the data's scale or on the order of its nodes.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * const weights = gc.adaptiveWeights(truth.networks);
 * console.log(await gc.clusterPath(truth.networks, { weights }));
 * ```
 */
export function adaptiveWeights(nets: Networks, options: AdaptiveOptions = {}): FusionWeight[] {
  const action = "make adaptive weights";
  checkNetworks(action, nets);
  checkOptions(action, options, { ...NEIGHBOUR_RULES, k: integerIn(1, nets.count), seed: SEED });
  const { k, seed: _, ...shape } = options, task = taskOf("clusters", nets, { k });
  const { axes } = finish(score(finish(prepare(nets, task, {})), task, {}));
  return finish(similarityWeights(pointsOf(axes.map(({ scores }) => scores), nets.count), shape));
}
