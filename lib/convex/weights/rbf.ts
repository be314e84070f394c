import type { Control } from "../../base/control.ts";
import { checkOptions } from "../../base/options.ts";
import { runStage } from "../../base/steps.ts";
import { compareNetworks, sharedDistances } from "../../networks/gram.ts";
import { checkNetworks, type Networks } from "../../networks/networks.ts";
import {
  NEIGHBOUR_RULES,
  type NeighbourOptions,
  neighbourSteps,
  neighbourWeights,
} from "./neighbours.ts";
import type { FusionWeight } from "./pairs.ts";

/**
 * The paper's truncated RBF weights: each network is linked to its nearest networks in Frobenius
 * distance, more strongly the closer they are. The links always connect all the networks, and do
 * not depend on the data's scale or on the order of nodes or networks.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const nets = gc.networks([1, 1.2, 5, 5.3, 1.1].map((w) => [[0, w], [w, 0]]));
 * const weights = gc.rbfWeights(nets, { neighbours: 2 });
 * console.log(await gc.clusterPath(nets, { weights }));
 * ```
 */
export function rbfWeights(nets: Networks, options: NeighbourOptions = {}): FusionWeight[] {
  checkNetworks("make RBF weights", nets);
  checkOptions("make RBF weights", options, NEIGHBOUR_RULES);
  return neighbourWeights(sharedDistances(nets), nets.count, options);
}

/** The default `rbfWeights`, as stages that report their progress and can be stopped. */
export async function findRbfWeights(nets: Networks, control: Control): Promise<FusionWeight[]> {
  const squared = await compareNetworks(nets, control);
  return runStage("Linking neighbours", neighbourSteps(squared, nets.count), control);
}
