import type { NetworkEdges } from "../../networks/from_edges.ts";
import { EdgeBuffer } from "../build/edge_buffer.ts";
import type { Layer } from "../build/reading.ts";

/** The edges of a layer as `networksFromEdges` takes them, with unknown entries set apart. */
export function orient(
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
  const unknown = new Set<string>();
  arcs.forEach((i, j, weight) => Number.isNaN(weight) && unknown.add(`${i} ${j}`));
  const isUnknown = (i: number, j: number): boolean => unknown.size > 0 && unknown.has(`${i} ${j}`);
  arcs.forEach((i, j, weight) => {
    if (Number.isNaN(weight) ? i <= j && isUnknown(j, i) : i <= j || isUnknown(j, i)) {
      visit(i, j, weight);
    }
  });
}
