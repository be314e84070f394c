import { DisjointSets, membersOf } from "../../base/labels.ts";
import { integerIn, numberIn, type Rules } from "../../base/options.ts";
import { finish, type Steps } from "../../base/steps.ts";
import { Shortlist, TIE } from "./nearest/shortlist.ts";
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

/** The squared distances between some of the items, which are numbered afresh. */
class Distances {
  constructor(
    readonly squared: ArrayLike<number>,
    readonly stride: number,
    readonly items: number[],
  ) {}

  between(a: number, b: number): number {
    return this.squared[this.items[a] * this.stride + this.items[b]];
  }
}

type Link = [a: number, b: number];

/**
 * Truncated RBF weights from a row-major count × count matrix of squared distances d. A link has
 * weight exp(−φ d_ij / √(s_i s_j)), where s_i is the squared distance from i to its last neighbour.
 * The links are always connected. Tied neighbours are all kept, and identical items count as one.
 */
export function neighbourWeights(
  squared: ArrayLike<number>,
  count: number,
  options: NeighbourOptions = {},
): FusionWeight[] {
  return finish(neighbourSteps(squared, count, options));
}

/** `neighbourWeights`, in steps. */
export function* neighbourSteps(
  squared: ArrayLike<number>,
  count: number,
  { neighbours = DEFAULT_NEIGHBOURS, phi = DEFAULT_PHI }: NeighbourOptions = {},
): Steps<FusionWeight[]> {
  const groups = yield* identicalItems(squared, count), items = groups.map(([first]) => first);
  const distances = new Distances(squared, count, items);
  const reach = yield* reaches(distances, Math.min(neighbours, count));
  const near = yield* nearLinks(distances, reach);
  const weights = [...near, ...yield* bridges(distances, near)].map(([a, b]) => (
    { i: items[a], j: items[b], weight: rbf(distances.between(a, b), reach[a], reach[b], phi) }
  ));
  return mergeWeights([...weights, ...tieCopies(groups, weights, count)], count);
}

/** The weight at a squared distance, given each end's squared distance to its last neighbour. */
export function rbf(squared: number, reach: number, otherReach: number, phi: number): number {
  const weight = Math.exp(-phi * squared / Math.sqrt(reach) / Math.sqrt(otherReach));
  // Networks that share no observed entry are infinitely far apart, which gives NaN.
  return weight > WEAKEST_LINK ? weight : WEAKEST_LINK;
}

/** Visits each pair a < b, and yields after each a. */
function* eachPair(count: number, visit: (a: number, b: number) => void): Steps<void> {
  for (let a = 0; a < count; a++) {
    for (let b = a + 1; b < count; b++) visit(a, b);
    yield;
  }
}

function* identicalItems(squared: ArrayLike<number>, count: number): Steps<number[][]> {
  const groups = new DisjointSets(count);
  yield* eachPair(count, (i, j) => squared[i * count + j] <= 0 && groups.join(i, j));
  return membersOf(groups.labels());
}

/** The distance from each item to its last neighbour. */
function* reaches(distances: Distances, neighbours: number): Steps<number[]> {
  const { length } = distances.items, found = new Shortlist(neighbours, 0), reach: number[] = [];
  for (let a = 0; a < length; a++) {
    found.clear();
    for (let b = 0; b < length; b++) {
      const distance = distances.between(a, b);
      if (distance < found.limit && b !== a) found.add(b, distance);
    }
    reach.push(found.distances[found.size - 1] ?? 0);
    yield;
  }
  return reach;
}

function* nearLinks(distances: Distances, reach: number[]): Steps<Link[]> {
  const links: Link[] = [];
  yield* eachPair(reach.length, (a, b) => {
    if (distances.between(a, b) <= TIE * Math.max(reach[a], reach[b])) links.push([a, b]);
  });
  return links;
}

/** Borůvka's spanning tree over the parts that `links` leave apart, keeping every tied link. */
function* bridges(distances: Distances, links: Link[]): Steps<Link[]> {
  const { length } = distances.items, parts = new DisjointSets(length), added: Link[] = [];
  for (const [a, b] of links) parts.join(a, b);
  while (parts.count > 1) {
    const part = parts.labels(), shortest = new Float64Array(parts.count).fill(Infinity);
    yield* eachPair(length, (a, b) => {
      if (part[a] === part[b]) return;
      shortest[part[a]] = Math.min(shortest[part[a]], distances.between(a, b));
      shortest[part[b]] = Math.min(shortest[part[b]], distances.between(a, b));
    });
    yield* eachPair(length, (a, b) => {
      const longest = TIE * Math.max(shortest[part[a]], shortest[part[b]]);
      if (part[a] === part[b] || distances.between(a, b) > longest) return;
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
