import type { Steps } from "../../base/steps.ts";
import { type Edges, shareEntries } from "../../networks/edges.ts";
import { checkMagnitude, type NetworkEdges, sortNetwork } from "../../networks/from_edges.ts";
import type { Unobserved } from "../../networks/networks.ts";
import { EdgeBuffer } from "../build/edge_buffer.ts";
import type { Layer } from "../build/reading.ts";
import { edgesOfSquare } from "../build/square.ts";
import { LIMITS } from "../limits.ts";
import type { Direction } from "./direction.ts";

/**
 * Turns the layers into the edges of a `Networks`, and frees each as it goes. `absentShare` is the
 * share of the nodes that a layer never mentions, on average. `hideAbsent` makes those unobserved.
 */
export function* listEdges(
  layers: readonly Layer[],
  p: number,
  { directed, mirrored }: Direction,
  hideAbsent: boolean,
): Steps<{ edges: Edges[]; unobserved: (Unobserved | undefined)[]; absentShare: number }> {
  const edges: Edges[] = [], unobserved = [], marks = new Int32Array(p).fill(-1);
  let mentioned = 0;
  for (const [t, layer] of layers.entries()) {
    mentioned += layer.markNodes(marks, t);
    const absent = hideAbsent ? [...marks.keys()].filter((node) => marks[node] !== t) : [];
    const unobservedNodes = layer.unobserved.concat(absent), halve = mirrored.has(layer);
    if (layer.square?.p === p && unobservedNodes.length === 0 && (directed || halve)) {
      edges.push(edgesOfSquare(layer.square, directed, edges.at(-1)));
      unobserved.push(undefined);
    } else {
      const list = { ...orient(layer, directed, halve), unobservedNodes };
      const network = sortNetwork(list, t, p, directed);
      edges.push(shareEntries(network.edges, edges.at(-1)));
      unobserved.push(network.unobserved);
    }
    layer.release();
    yield 0.9 * t / layers.length;
  }
  checkMagnitude(edges);
  return { edges, unobserved, absentShare: 1 - mentioned / (p * layers.length) };
}

/** The edges of a layer as a list, with unknown entries set apart. */
function orient(
  { arcs, mutual }: Layer,
  directed: boolean,
  mirrored: boolean,
): NetworkEdges {
  const halve = mirrored && !directed;
  const unknown = new EdgeBuffer(), known = new EdgeBuffer();
  if (!halve && mutual.count === 0 && !arcs.edges.weights.includes(NaN)) return arcs.edges;
  const add = (i: number, j: number, weight: number): void =>
    Number.isNaN(weight) ? unknown.add(i, j, 1) : known.add(i, j, weight);
  if (halve) forEachOnce(arcs, add);
  else arcs.forEach(add);
  mutual.forEach((i, j, weight) => {
    add(i, j, weight);
    if (directed && i !== j) add(j, i, weight);
  });
  return { ...known.edges, unobservedPairs: unknown.edges };
}

/** Visits the upper triangle of a symmetric list. An edge is known if either end reported it. */
function forEachOnce(
  arcs: EdgeBuffer,
  visit: (i: number, j: number, weight: number) => void,
): void {
  const unknown = new Set<number>();
  arcs.forEach((i, j, weight) => Number.isNaN(weight) && unknown.add(i * LIMITS.nodes + j));
  const isUnknown = (i: number, j: number): boolean =>
    unknown.size > 0 && unknown.has(i * LIMITS.nodes + j);
  arcs.forEach((i, j, weight) => {
    if (Number.isNaN(weight) ? i <= j && isUnknown(j, i) : i <= j || isUnknown(j, i)) {
      visit(i, j, weight);
    }
  });
}
