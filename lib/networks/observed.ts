import type { Edges } from "./edges.ts";
import type { Networks, Unobserved } from "./networks.ts";

/** A test of whether entry (i, j), ordered as in `Edges`, was observed. */
export function observedTest(
  unobserved: Unobserved | undefined,
  p: number,
): (i: number, j: number) => boolean {
  if (!unobserved) return () => true;
  const absent = new Uint8Array(p);
  for (const node of unobserved.nodes) absent[node] = 1;
  const pairs = new Set(Array.from(unobserved.sources, (i, n) => i * p + unobserved.targets[n]));
  return (i, j) => !absent[i] && !absent[j] && !(pairs.size > 0 && pairs.has(i * p + j));
}

/** Removes the edges that fall on unobserved entries. */
export function dropUnobserved(edges: Edges, unobserved: Unobserved | undefined, p: number): Edges {
  if (!unobserved) return edges;
  const observed = observedTest(unobserved, p);
  const keep = (_: number, e: number): boolean => observed(edges.sources[e], edges.targets[e]);
  return {
    sources: edges.sources.filter(keep),
    targets: edges.targets.filter(keep),
    weights: edges.weights.filter(keep),
  };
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
