import { combineEdges, type Edges, filterEdges, weightsAt } from "./edges.ts";
import type { Networks, Unobserved } from "./networks.ts";

/** A test of whether entry (i, j), ordered as in `Edges`, was observed. */
export function observedTest(
  unobserved: Unobserved | undefined,
  p: number,
): (i: number, j: number) => boolean {
  if (!unobserved) return () => true;
  const absent = new Uint8Array(p);
  for (const node of unobserved.nodes) absent[node] = 1;
  const isListed = memberTest(unobserved, p);
  return (i, j) => !absent[i] && !absent[j] && !isListed(i * p + j);
}

/** A bit for every entry is many times quicker than a set, and no larger unless few are listed. */
function memberTest({ sources, targets }: Unobserved, p: number): (entry: number) => boolean {
  if (sources.length === 0) return () => false;
  if (p * p > Math.min(256 * sources.length, 2 ** 31)) {
    const entries = new Set(Array.from(sources, (i, n) => i * p + targets[n]));
    return (entry) => entries.has(entry);
  }
  const bits = new Uint8Array(Math.ceil(p * p / 8));
  for (let n = 0; n < sources.length; n++) {
    const entry = sources[n] * p + targets[n];
    bits[entry >> 3] |= 1 << (entry & 7);
  }
  return (entry) => (bits[entry >> 3] & 1 << (entry & 7)) !== 0;
}

/** Removes the edges that fall on unobserved entries. */
export function dropUnobserved(edges: Edges, unobserved: Unobserved | undefined, p: number): Edges {
  if (!unobserved) return edges;
  const observed = observedTest(unobserved, p);
  return filterEdges(edges, (e) => observed(edges.sources[e], edges.targets[e]));
}

/** For each of some entries, how many of the `group` of networks observed it. */
export function observerCounts(nets: Networks, group: readonly number[], at: Edges): Float64Array {
  const p = nets.nodes.length, unknown = group.flatMap((t) => nets.unobserved(t) ?? []);
  // Listed entries are tallied in the time of their lists. Absent nodes need a test of every entry.
  const lists = unknown.filter(({ nodes }) => nodes.length === 0)
    .map((list) => ({ ...list, weights: new Float64Array(list.sources.length).fill(1) }));
  const counts = weightsAt(combineEdges(lists, lists.map(() => -1), p), at)
    .map((missed) => group.length + missed);
  for (const own of unknown.filter(({ nodes }) => nodes.length > 0)) {
    const observed = observedTest(own, p);
    for (let e = 0; e < counts.length; e++) {
      if (!observed(at.sources[e], at.targets[e])) counts[e]--;
    }
  }
  return counts;
}

/** A row-major p × p mask of network t: 1 where it was observed, 0 where it is unknown. */
export function observedMask(nets: Networks, t: number): Uint8Array {
  const p = nets.nodes.length, mask = new Uint8Array(p * p).fill(1), unknown = nets.unobserved(t);
  unknown?.nodes.forEach((node) => {
    for (let other = 0; other < p; other++) mask[node * p + other] = mask[other * p + node] = 0;
  });
  unknown?.sources.forEach((i, n) => {
    mask[i * p + unknown.targets[n]] = 0;
    if (!nets.directed) mask[unknown.targets[n] * p + i] = 0;
  });
  return mask;
}
