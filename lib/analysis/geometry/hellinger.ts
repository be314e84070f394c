import type { Edges } from "../../networks/edges.ts";
import { meanNetworks } from "../../networks/means.ts";
import type { Networks } from "../../networks/networks.ts";
import { observedTest } from "../../networks/observed.ts";
import { mapEdges } from "../../networks/stage.ts";
import { median } from "../../base/statistics/mod.ts";
import type { Geometry } from "./geometry.ts";

export interface Shares {
  /** The root of a light edge's weight. It is added to each volume, so that none is −∞. */
  lightest: number;
  /** The mean network, if some were incomplete. It says how much their gaps would have held. */
  usual?: Edges;
}

/**
 * Hellinger's geometry, for amounts: the square root of each edge's share of its network. The root
 * gives counts of every size the same variance. The volume is the log of the roots' sum.
 */
export const hellinger: Geometry<Shares> = {
  name: "hellinger",
  describe: () => "the square roots of their edges' shares, as suits counts and other amounts",
  *fit(nets: Networks) {
    const least = nets.ids.map((_, t) => lightestOf(nets.edges(t).weights)).filter(Number.isFinite);
    yield;
    const usual = nets.complete ? undefined : meanNetworks(nets, new Int32Array(nets.count));
    return { lightest: Math.sqrt(median(least)) || 1, ...usual && { usual: usual.edges(0) } };
  },
  apply: ({ usual }, nets) =>
    mapEdges(nets, (edges, t) => {
      const { weights } = edges, roots = new Float64Array(weights.length);
      let total = 0;
      for (let e = 0; e < weights.length; e++) total += Math.abs(weights[e]);
      const share = coverage(nets, t, usual, 1) / total;
      for (let e = 0; e < weights.length; e++) {
        const part = weights[e] * share;
        roots[e] = part < 0 ? -Math.sqrt(-part) : Math.sqrt(part);
      }
      return { ...edges, weights: roots };
    }),
  volumes({ lightest, usual }, nets) {
    const values = new Float64Array(nets.count).map((_, t) => {
      const { weights } = nets.edges(t);
      let total = 0;
      for (let e = 0; e < weights.length; e++) total += Math.sqrt(Math.abs(weights[e]));
      return Math.log(1 + total / coverage(nets, t, usual, 0.5) / lightest);
    });
    return { values, removed: true };
  },
};

function lightestOf(weights: Float64Array): number {
  let least = Infinity;
  for (let e = 0; e < weights.length; e++) least = Math.min(least, Math.abs(weights[e]));
  return least;
}

/** The share of the usual weights, each to the given power, on the entries that network t observed. */
function coverage(nets: Networks, t: number, usual: Edges | undefined, power: number): number {
  const unknown = nets.unobserved(t), p = nets.nodes.length;
  if (!unknown) return 1;
  if (!usual) return (1 - unknown.nodes.length / p) ** 2 || 1;
  const observed = observedTest(unknown, p);
  let seen = 0, all = 0;
  usual.weights.forEach((weight, e) => {
    const size = Math.abs(weight) ** power;
    all += size;
    if (observed(usual.sources[e], usual.targets[e])) seen += size;
  });
  return seen / all || 1;
}
