import { DisjointSets, membersOf } from "../core/labels.ts";
import { integerIn, numberIn, type Rules } from "../core/options.ts";
import { type FusionWeight, mergeWeights } from "./pairs.ts";

/** The shape of nearest-neighbour weights. */
export interface NeighbourOptions {
  /** How many of its nearest networks each network is linked to. The default is 5. */
  neighbours?: number;
  /** How fast a weight falls with squared distance. The default is 1; 0 makes all links equal. */
  phi?: number;
}

export const NEIGHBOUR_RULES: Rules<NeighbourOptions> = {
  neighbours: integerIn(1),
  phi: numberIn(0),
};

export const DEFAULT_NEIGHBOURS = 5;
export const DEFAULT_PHI = 1;

/** A weaker link would push the last fusion toward an infinite λ. */
export const WEAKEST_LINK = 1e-4;

/** Distances this close are tied, so that rounding never decides who is a neighbour. */
export const TIE = 1 + 1e-9;

type Distance = (a: number, b: number) => number;
type Link = [a: number, b: number];

/**
 * Truncated RBF weights from a row-major count × count matrix of squared distances d. A link has
 * weight exp(−φ d_ij / √(s_i s_j)), where s_i is the squared distance from i to its last neighbour.
 * The links are always connected. Tied neighbours are all kept, and identical items count as one.
 */
export function neighbourWeights(
  squared: ArrayLike<number>,
  count: number,
  { neighbours = DEFAULT_NEIGHBOURS, phi = DEFAULT_PHI }: NeighbourOptions = {},
): FusionWeight[] {
  const groups = identicalItems(squared, count), items = groups.map(([first]) => first);
  const distance: Distance = (a, b) => squared[items[a] * count + items[b]];
  const reach = items.map((_, a) => reachOf(a, items.length, neighbours, distance));
  const near = nearLinks(reach, distance);
  const weights = [...near, ...bridges(near, items.length, distance)].map(([a, b]) => (
    { i: items[a], j: items[b], weight: rbf(distance(a, b), reach[a], reach[b], phi) }
  ));
  return mergeWeights([...weights, ...tieCopies(groups, weights, count)], count);
}

/** The weight at a squared distance, given each end's squared distance to its last neighbour. */
export function rbf(squared: number, reach: number, otherReach: number, phi: number): number {
  const weight = Math.exp(-phi * squared / Math.sqrt(reach) / Math.sqrt(otherReach));
  // Networks that share no observed entry are infinitely far apart, which gives NaN.
  return weight > WEAKEST_LINK ? weight : WEAKEST_LINK;
}

function identicalItems(squared: ArrayLike<number>, count: number): number[][] {
  const groups = new DisjointSets(count);
  for (let i = 0; i < count; i++) {
    for (let j = i + 1; j < count; j++) if (squared[i * count + j] <= 0) groups.join(i, j);
  }
  return membersOf(groups.labels());
}

/** The distance from an item to its last neighbour. */
function reachOf(item: number, count: number, neighbours: number, distance: Distance): number {
  const row = new Float64Array(count).map((_, other) => other === item ? 0 : distance(item, other));
  return row.filter(Number.isFinite).sort().slice(0, neighbours + 1).at(-1)!;
}

function nearLinks(reach: number[], distance: Distance): Link[] {
  const links: Link[] = [];
  for (let a = 0; a < reach.length; a++) {
    for (let b = a + 1; b < reach.length; b++) {
      if (distance(a, b) <= TIE * Math.max(reach[a], reach[b])) links.push([a, b]);
    }
  }
  return links;
}

/** Borůvka's spanning tree over the parts that `links` leave apart, keeping every tied link. */
function bridges(links: Link[], count: number, distance: Distance): Link[] {
  const parts = new DisjointSets(count), added: Link[] = [];
  for (const [a, b] of links) parts.join(a, b);
  while (parts.count > 1) {
    const part = parts.labels(), shortest = new Float64Array(parts.count).fill(Infinity);
    const eachCrossing = (visit: (a: number, b: number) => void): void => {
      for (let a = 0; a < count; a++) {
        for (let b = a + 1; b < count; b++) if (part[a] !== part[b]) visit(a, b);
      }
    };
    eachCrossing((a, b) => {
      shortest[part[a]] = Math.min(shortest[part[a]], distance(a, b));
      shortest[part[b]] = Math.min(shortest[part[b]], distance(a, b));
    });
    eachCrossing((a, b) => {
      if (distance(a, b) > TIE * Math.max(shortest[part[a]], shortest[part[b]])) return;
      added.push([a, b]);
      parts.join(a, b);
    });
  }
  return added;
}

/**
 * Ties each copy to the first of its kind more strongly than all other links pull on that one. The
 * copies then share a centroid at every λ, so it does not matter which of them came first.
 */
function tieCopies(groups: number[][], weights: FusionWeight[], count: number): FusionWeight[] {
  const pull = new Float64Array(count);
  for (const { i, j, weight } of weights) {
    pull[i] += weight;
    pull[j] += weight;
  }
  return groups.flatMap(([i, ...copies]) => copies.map((j) => ({ i, j, weight: 1 + pull[i] })));
}
