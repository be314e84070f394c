import { membersOf } from "../../base/labels.ts";
import { combineEdges, type Edges } from "../../networks/edges.ts";
import type { Networks } from "../../networks/networks.ts";
import { observedTest } from "../../networks/observed.ts";

/** For each entry, how many networks of a group observed it, their mean, and their scatter. */
export interface Tally {
  counts: Float64Array;
  means: Float64Array;
  scatters: Float64Array;
}

/** The entries that are non-zero in any network, and each group's tally of them. */
export function tallyGroups(
  nets: Networks,
  labels: number[],
): { entries: Edges; tallies: Tally[] } {
  const p = nets.nodes.length, all = labels.map((_, t) => nets.edges(t));
  const magnitudes = all.map((edges) => ({ ...edges, weights: edges.weights.map(Math.abs) }));
  const entries = combineEdges(magnitudes, all.map(() => 1), p);
  const tallies = membersOf(labels).map((members) =>
    members.reduce((tally, t) => pool(tally, tallyOne(nets, t, entries)), emptyTally(entries))
  );
  return { entries, tallies };
}

/** Adds `other` to `tally`, in place. */
export function pool(tally: Tally, other: Tally): Tally {
  const { counts, means, scatters } = tally;
  for (let e = 0; e < counts.length; e++) {
    if (other.counts[e] === 0) continue;
    const gap = other.means[e] - means[e], share = other.counts[e] / (counts[e] + other.counts[e]);
    scatters[e] += other.scatters[e] + gap * gap * counts[e] * share;
    means[e] += gap * share;
    counts[e] += other.counts[e];
  }
  return tally;
}

export function emptyTally({ weights: { length } }: Edges): Tally {
  const [counts, means, scatters] = [0, 1, 2].map(() => new Float64Array(length));
  return { counts, means, scatters };
}

/** Each entry is in units of its total magnitude, so that no square overflows. */
function tallyOne(nets: Networks, t: number, entries: Edges): Tally {
  const tally = emptyTally(entries), { sources, targets, weights } = nets.edges(t);
  const observed = observedTest(nets.unobserved(t), nets.nodes.length);
  for (let e = 0, next = 0; e < entries.weights.length; e++) {
    const i = entries.sources[e], j = entries.targets[e];
    if (observed(i, j)) tally.counts[e] = 1;
    if (sources[next] !== i || targets[next] !== j) continue;
    tally.means[e] = weights[next++] / entries.weights[e];
  }
  return tally;
}
