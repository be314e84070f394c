import { membersOf } from "../base/labels.ts";
import { combineEdges, type Edges } from "./edges.ts";
import { Networks, partsOf } from "./networks.ts";
import { observedTest } from "./observed.ts";

/** Networks on the nodes of `like`, one for each cluster and named by its label. */
export function centroidNetworks(like: Networks, edges: Edges[]): Networks {
  const { nodes, directed } = like;
  return new Networks({ edges, nodes, directed, ids: edges.map((_, label) => String(label)) });
}

/**
 * The mean network of each cluster: the refit. An entry is averaged over the members that observed
 * it. Where none did, it takes its mean over all the networks.
 */
export function meanNetworks(nets: Networks, labels: ArrayLike<number>): Networks {
  const groups = membersOf(labels);
  if (nets.complete) {
    return centroidNetworks(nets, groups.map((group) => sum(nets, group, 1 / group.length)));
  }
  const p = nets.nodes.length, everyone = nets.ids.map((_, t) => t);
  const observed = everyone.map((t) => observedTest(nets.unobserved(t), p));
  const observers = (group: number[], { sources, targets }: Edges, e: number): number =>
    group.reduce((count, t) => count + Number(observed[t](sources[e], targets[e])), 0);
  const observedMean = (group: number[]): Edges => {
    const total = sum(nets, group, 1);
    return { ...total, weights: total.weights.map((w, e) => w / observers(group, total, e)) };
  };
  const overall = observedMean(everyone);
  const means = groups.map((group) => {
    const unseen = overall.weights.map((w, e) => observers(group, overall, e) === 0 ? w : 0);
    return combineEdges([observedMean(group), { ...overall, weights: unseen }], [1, 1], p);
  });
  return centroidNetworks(nets, means);
}

/** The networks with each unobserved entry replaced by its mean over those that observed it. */
export function completeWithMean(nets: Networks): Networks {
  if (nets.complete) return nets;
  const p = nets.nodes.length, mean = meanNetworks(nets, new Int32Array(nets.count)).edges(0);
  const edges = nets.ids.map((_, t) => {
    const observed = observedTest(nets.unobserved(t), p);
    const weights = mean.weights.map((w, e) => observed(mean.sources[e], mean.targets[e]) ? 0 : w);
    return combineEdges([nets.edges(t), { ...mean, weights }], [1, 1], p);
  });
  return new Networks({ ...partsOf(nets), edges, unobserved: undefined });
}

function sum(nets: Networks, group: number[], scale: number): Edges {
  return combineEdges(group.map((t) => nets.edges(t)), group.map(() => scale), nets.nodes.length);
}
