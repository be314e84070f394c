import {
  blockModel,
  type BlockModelOptions,
  permutedModel,
} from "../../lib/simulation/models/mod.ts";
import { type Networks, networks, type NetworksOptions } from "../../lib/networks/mod.ts";

/** k block models that differ only in who belongs to which block. */
export const blocks = (k: number, options: BlockModelOptions = {}) =>
  Array.from(
    { length: k },
    (_, n) =>
      permutedModel(blockModel({ p: 24, within: 0.75, between: 0.25, ...options }), {
        seed: n + 1,
      }),
  );

export const rowsOf = (nets: Networks) => nets.ids.map((_, t) => nets.matrix(t).to2DArray());

/** The same networks with the nodes listed backwards, and every weight times `factor`. */
export const reversed = (nets: Networks, factor = 1, options: NetworksOptions = {}) =>
  networks(
    rowsOf(nets).map((rows) => rows.reverse().map((row) => row.reverse().map((x) => factor * x))),
    { nodes: [...nets.nodes].reverse(), ...options },
  );

/** The mean of `score` over a few seeds. */
export async function averaged(seeds: number, score: (seed: number) => Promise<number>) {
  let total = 0;
  for (let seed = 1; seed <= seeds; seed++) total += await score(seed);
  return total / seeds;
}
