import { combineEdges, type Edges } from "./edges.ts";

/** The entries that are non-zero in any network, in order, and the place of each edge among them. */
export interface Union {
  sources: Int32Array;
  targets: Int32Array;
  placesOf(edges: Edges): Int32Array;
}

/** Up to this many nodes, a p × p index is small and is the quickest way to find an entry. */
const MOST_INDEXED_NODES = 2048;

export function unionOf(all: readonly Edges[], p: number): Union {
  const distinct = all.filter((edges, t) => !sharesEntries(edges, all[t - 1]));
  return p <= MOST_INDEXED_NODES ? indexedUnion(distinct, p) : sortedUnion(distinct, p);
}

/** Whether two networks hold the very same arrays of entries, as complete networks do. */
export function sharesEntries(a: Edges, b?: Edges): boolean {
  return a.sources === b?.sources && a.targets === b.targets;
}

function indexedUnion(all: Edges[], p: number): Union {
  const index = new Int32Array(p * p), keys: number[] = [];
  for (const { sources, targets } of all) {
    for (let e = 0; e < sources.length; e++) index[sources[e] * p + targets[e]] = 1;
  }
  for (let key = 0; key < index.length; key++) if (index[key]) index[key] = keys.push(key) - 1;
  const entries = Int32Array.from(keys);
  return {
    sources: entries.map((key) => key / p),
    targets: entries.map((key) => key % p),
    placesOf({ sources, targets }) {
      const places = new Int32Array(sources.length);
      for (let e = 0; e < places.length; e++) places[e] = index[sources[e] * p + targets[e]];
      return places;
    },
  };
}

function sortedUnion(all: Edges[], p: number): Union {
  const magnitudes = all.map((edges) => ({ ...edges, weights: edges.weights.map(() => 1) }));
  const union = combineEdges(magnitudes, all.map(() => 1), p);
  return { ...union, placesOf: (edges) => placesAmong(edges, union) };
}

/** The place of each edge among sorted entries, or −1. Each search gallops on from the last. */
export function placesAmong(
  { sources, targets }: Edges,
  entries: Pick<Edges, "sources" | "targets">,
): Int32Array {
  const places = new Int32Array(sources.length), last = entries.sources.length - 1;
  const order = (place: number, e: number): number =>
    place > last ? 1 : entries.sources[place] - sources[e] || entries.targets[place] - targets[e];
  for (let e = 0, place = 0; e < sources.length; e++) {
    let stride = 1;
    for (; order(place + stride, e) <= 0; stride *= 2) place += stride;
    for (; stride > 0; stride >>= 1) if (order(place + stride, e) <= 0) place += stride;
    places[e] = order(place, e) === 0 ? place : -1;
  }
  return places;
}
