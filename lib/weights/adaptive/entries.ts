import { combineEdges, type Edges } from "../../networks/edges.ts";
import type { Networks } from "../../networks/networks.ts";
import { observedTest } from "../../networks/observed.ts";

/**
 * The entries that are non-zero in any network, as the links of one symmetric matrix. A directed
 * network has two vertices for each node, one that sends and one that receives, so that the
 * matrix's eigenvalues are the network's singular values, with both signs.
 */
export interface Entries {
  vertices: number;
  from: Int32Array;
  to: Int32Array;
  /** For each network, the entry that each of its edges falls on. */
  places: Int32Array[];
  /** The mean of each entry over the networks that observed it. */
  mean: Float64Array;
  /** The number of those networks. */
  observers: Float64Array;
  /** Each entry's sums of second and fourth powers of deviations from its mean. */
  squares: Float64Array;
  fourths: Float64Array;
}

export function tabulateEntries(nets: Networks): Entries {
  const p = nets.nodes.length, all = nets.ids.map((_, t) => nets.edges(t));
  const magnitudes = all.map((edges) => ({ ...edges, weights: edges.weights.map(Math.abs) }));
  const union = combineEdges(magnitudes, all.map(() => 1), p), size = union.weights.length;
  const entries: Entries = {
    vertices: nets.directed ? 2 * p : p,
    from: union.sources,
    to: nets.directed ? union.targets.map((node) => node + p) : union.targets,
    places: all.map((edges) => locate(edges, union)),
    mean: new Float64Array(size),
    observers: new Float64Array(size).fill(nets.count),
    squares: new Float64Array(size),
    fourths: new Float64Array(size),
  };
  all.forEach((_, t) => unobservedEntries(nets, t, entries).forEach((e) => entries.observers[e]--));
  addMoments(entries, all);
  return entries;
}

/** The entries that network t did not observe. */
export function unobservedEntries(nets: Networks, t: number, { from, to }: Entries): number[] {
  const unknown = nets.unobserved(t), p = nets.nodes.length, found: number[] = [];
  if (!unknown) return found;
  const observed = observedTest(unknown, p);
  for (let e = 0; e < from.length; e++) if (!observed(from[e], to[e] % p)) found.push(e);
  return found;
}

/** Both lists are sorted, so each search gallops on from where the last one ended. */
function locate({ sources, targets }: Edges, union: Edges): Int32Array {
  const places = new Int32Array(sources.length), last = union.sources.length - 1;
  const reached = (place: number, e: number): boolean =>
    place <= last && (union.sources[place] - sources[e] || union.targets[place] - targets[e]) <= 0;
  for (let e = 0, place = 0; e < sources.length; e++) {
    let stride = 1;
    for (; reached(place + stride, e); stride *= 2) place += stride;
    for (; stride > 0; stride >>= 1) if (reached(place + stride, e)) place += stride;
    places[e] = place;
  }
  return places;
}

function addMoments({ places, mean, observers, squares, fourths }: Entries, all: Edges[]): void {
  const zeros = observers.slice();
  const add = (entry: number, deviation: number, times: number): void => {
    const square = deviation * deviation;
    squares[entry] += times * square;
    fourths[entry] += times * square * square;
  };
  all.forEach(({ weights }, t) => {
    const place = places[t];
    for (let e = 0; e < place.length; e++) mean[place[e]] += weights[e] / observers[place[e]];
  });
  all.forEach(({ weights }, t) => {
    const place = places[t];
    for (let e = 0; e < place.length; e++) {
      add(place[e], weights[e] - mean[place[e]], 1);
      zeros[place[e]]--;
    }
  });
  for (let e = 0; e < mean.length; e++) add(e, mean[e], zeros[e]);
}
