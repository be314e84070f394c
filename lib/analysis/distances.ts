// Plain Frobenius distances to the centroids, in the units of the data.
import { membersOf } from "../base/labels.ts";
import { combineEdges, copiesOf } from "../networks/edges.ts";
import type { Networks } from "../networks/networks.ts";
import { observedTest } from "../networks/observed.ts";
import { evenlySpaced, mean, sum } from "../base/statistics/mod.ts";
import type { Fit } from "./results.ts";

/** A group's spread is measured on at most this many of its members. */
const SAMPLE = 50;

/** A small group's mean is noisier, which would put it farther from every new network. */
export function centroidNoise({ labels, centroids, ranks, k, networks }: Fit): number[] {
  const groups = membersOf(labels),
    within = groups.map((members, c) => {
      const sample = evenlySpaced(members.length, SAMPLE).map((n) => members[n]);
      return members.length * mean(sample.map((t) => squaredDistanceTo(networks, t, centroids, c)));
    });
  const pooled = sum(within) / Math.max(labels.length - k, 1);
  return groups.map(({ length }, c) => {
    if (ranks && ranks[c] < centroids.nodes.length) return 0;
    return length > 1 ? within[c] / (length - 1) / length : pooled;
  });
}

/** From network t to centroid c, over the entries that it observed, scaled up to the whole matrix. */
export function squaredDistanceTo(
  nets: Networks,
  t: number,
  centroids: Networks,
  c: number,
): number {
  const { directed, nodes: { length: p } } = nets, unknown = nets.unobserved(t);
  const observed = observedTest(unknown, p);
  const { sources, targets, weights } = combineEdges(
    [nets.edges(t), centroids.edges(c)],
    [1, -1],
    p,
  );
  let total = 0;
  for (let e = 0; e < weights.length; e++) {
    const i = sources[e], j = targets[e];
    if (observed(i, j)) total += copiesOf(directed, i, j) * weights[e] * weights[e];
  }
  const entries = (p - (unknown?.nodes.length ?? 0)) ** 2 -
    (directed ? 1 : 2) * (unknown?.sources.length ?? 0);
  return total * p * p / Math.max(entries, 1);
}
