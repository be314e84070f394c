import { checkOptions, numberIn, type Rules } from "../../base/options.ts";
import { checkNetworks, type Networks } from "../../networks/networks.ts";
import { NEIGHBOUR_RULES, type NeighbourOptions } from "./neighbours.ts";
import { type FusionWeight, mergeWeights } from "./pairs.ts";
import { rbfWeights } from "./rbf.ts";
import { TIME_RULES, type TimeOptions, timeWeights } from "./time.ts";

/** Options of {@link hybridWeights}. */
export interface HybridOptions extends NeighbourOptions, TimeOptions {
  /** What the time links are multiplied by. The default is 1; more makes states last longer. */
  persistence?: number;
}

const RULES: Rules<HybridOptions> = { ...NEIGHBOUR_RULES, ...TIME_RULES, persistence: numberIn(0) };

/**
 * Time weights plus RBF weights, so that a state both persists and can recur.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const nets = gc.networks([1, 1.2, 5, 5.3, 1.1].map((w) => [[0, w], [w, 0]]));
 * const weights = gc.hybridWeights(nets, { neighbours: 2, persistence: 0.5 });
 * console.log(await gc.clusterPath(nets, { weights }));
 * ```
 */
export function hybridWeights(nets: Networks, options: HybridOptions = {}): FusionWeight[] {
  checkNetworks("make hybrid weights", nets);
  checkOptions("make hybrid weights", options, RULES);
  const { persistence = 1, gaps, ...similarity } = options;
  const chain = timeWeights(nets, { gaps })
    .map((link) => ({ ...link, weight: persistence * link.weight }));
  return mergeWeights([...chain, ...rbfWeights(nets, similarity)], nets.count);
}
