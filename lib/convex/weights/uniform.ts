import { checkNetworks, type Networks } from "../../networks/networks.ts";
import type { FusionWeight } from "./pairs.ts";

/**
 * Weight 1 on every pair of networks: T(T − 1)/2 pairs, so it suits small T.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const nets = gc.networks([1, 1.2, 5, 5.3, 1.1].map((w) => [[0, w], [w, 0]]));
 * console.log(gc.uniformWeights(nets).length); // 10
 * ```
 */
export function uniformWeights(nets: Networks): FusionWeight[] {
  checkNetworks("make uniform weights", nets);
  const weights: FusionWeight[] = [];
  for (let i = 0; i < nets.count; i++) {
    for (let j = i + 1; j < nets.count; j++) weights.push({ i, j, weight: 1 });
  }
  return weights;
}
