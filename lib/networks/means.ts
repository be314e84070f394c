import { membersOf } from "../base/labels.ts";
import { combineEdges, type Edges, filterEdges } from "./edges.ts";
import { Networks, partsOf } from "./networks.ts";
import { observedTest, observerCounts } from "./observed.ts";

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
  const observedMean = (group: number[]): Edges => {
    const total = sum(nets, group, 1), counts = observerCounts(nets, group, total);
    return { ...total, weights: total.weights.map((w, e) => w / counts[e]) };
  };
  const overall = observedMean(everyone);
  const means = groups.length === 1 ? [overall] : groups.map((group) => {
    const counts = observerCounts(nets, group, overall);
    const unseen = filterEdges(overall, (e) => counts[e] === 0);
    return combineEdges([observedMean(group), unseen], [1, 1], p);
  });
  return centroidNetworks(nets, means);
}

/** The networks with each unobserved entry replaced by its mean over those that observed it. */
export function completeWithMean(nets: Networks): Networks {
  if (nets.complete) return nets;
  const p = nets.nodes.length, mean = meanNetworks(nets, new Int32Array(nets.count)).edges(0);
  const edges = nets.ids.map((_, t) => {
    const observed = observedTest(nets.unobserved(t), p);
    const unseen = filterEdges(mean, (e) => !observed(mean.sources[e], mean.targets[e]));
    return combineEdges([nets.edges(t), unseen], [1, 1], p);
  });
  return new Networks({ ...partsOf(nets), edges, unobserved: undefined });
}

function sum(nets: Networks, group: number[], scale: number): Edges {
  return combineEdges(group.map((t) => nets.edges(t)), group.map(() => scale), nets.nodes.length);
}
