import { checkOptions } from "../core/options.ts";
import { squaredDistances } from "../networks/gram.ts";
import { checkNetworks, type Networks } from "../networks/networks.ts";
import { NEIGHBOUR_RULES, type NeighbourOptions, neighbourWeights } from "./neighbours.ts";
import type { FusionWeight } from "./pairs.ts";

/**
 * The paper's truncated RBF weights: each network is linked to its nearest networks in Frobenius
 * distance, more strongly the closer they are. The links always connect all the networks, and do
 * not depend on the data's scale or on the order of nodes or networks.
 */
export function rbfWeights(nets: Networks, options: NeighbourOptions = {}): FusionWeight[] {
  checkNetworks("make RBF weights", nets);
  checkOptions("make RBF weights", options, NEIGHBOUR_RULES);
  return neighbourWeights(squaredDistances(nets), nets.count, options);
}
