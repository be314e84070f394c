import { checkOptions, integerIn, SEED } from "../core/options.ts";
import { finish } from "../core/steps.ts";
import { checkNetworks, type Networks } from "../networks/networks.ts";
import { scoreNetworks } from "../patterns/mod.ts";
import { similarityWeights } from "./from_scores.ts";
import { NEIGHBOUR_RULES, type NeighbourOptions } from "./neighbours.ts";
import type { FusionWeight } from "./pairs.ts";

/** Options of {@link adaptiveWeights}. */
export interface AdaptiveOptions extends NeighbourOptions {
  /** The number of clusters, if known. It says how many faint patterns to look for. */
  k?: number;
  /** Seeds the search for patterns. */
  seed?: number;
}

/**
 * Nearest-neighbour weights on denoised networks, the default of `cluster`. Each network is scored
 * against the few patterns in which the networks differ, low-rank or not, and the rest is dropped
 * as noise. The weights do not depend on the data's scale or on the order of its nodes.
 */
export function adaptiveWeights(nets: Networks, options: AdaptiveOptions = {}): FusionWeight[] {
  const action = "make adaptive weights";
  checkNetworks(action, nets);
  checkOptions(action, options, { ...NEIGHBOUR_RULES, k: integerIn(1, nets.count), seed: SEED });
  const { k, seed, ...shape } = options;
  return finish(similarityWeights(finish(scoreNetworks(nets, { k, seed })), shape));
}
