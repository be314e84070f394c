import { membersOf } from "../base/labels.ts";
import { intervalOf, type Location } from "./groups/locate.ts";
import { addScaled } from "../base/linalg/vectors.ts";
import { combineEdges, type Edges } from "../networks/edges.ts";
import { meanNetworks } from "../networks/means.ts";
import type { Networks } from "../networks/networks.ts";
import { observedTest } from "../networks/observed.ts";
import { evenlySpaced, median, sum } from "../base/statistics/mod.ts";
import type { Change } from "./results.ts";
import { STRONGEST } from "./summary.ts";

const MOST_LISTED = 10;
/** How many steps within segments the noise is measured on. */
const NOISE_STEPS = 100;

/**
 * What differs between each segment and the next. Sizes are in the units of `nets`. Nodes are ranked
 * in the fit's geometry, `compared`, where a change of volume alone moves none of them.
 */
export function describeChanges(
  nets: Networks,
  compared: Networks,
  labels: number[],
  locations?: Location[],
): Change[] {
  const segments = membersOf(labels), { times } = nets;
  if (segments.length < 2) return [];
  const given = new Shifts(nets, labels);
  const ranked = compared !== nets && compared.nodes === nets.nodes
    ? new Shifts(compared, labels)
    : given;
  // A node that hardly varies would be first for any stir at all, so each is given some usual noise.
  const usual = median(ranked.noise.filter(Boolean)) || 1;
  return segments.slice(1).map(([index], s) => {
    const shift = given.between(s), squares = nodeSquares(nets, shift);
    const chance = 1 / segments[s].length + 1 / segments[s + 1].length;
    const moved = nodeSquares(nets, ranked.between(s)), own = moved.some(Boolean) ? moved : squares;
    const scores = own.map((square, i) =>
      Math.sqrt(square / chance / (ranked.noise[i] + usual / 2))
    );
    const interval = locations && intervalOf(locations[s], index);
    return {
      index,
      id: nets.ids[index],
      ...times && { time: times[index] },
      ...interval && { interval },
      ...interval && times && { timeInterval: [times[interval[0]], times[interval[1]]] },
      strength: Math.min(Math.sqrt(sum(squares) / sum(given.noise) / chance || 0), STRONGEST),
      nodes: leading(scores).map((i) => ({
        node: nets.nodes[i],
        change: Math.sqrt(squares[i]),
        score: scores[i],
      })),
      edges: leading(shift.weights).map((e) => {
        const i = shift.sources[e], j = shift.targets[e];
        const [before, after] = [s, s + 1].map((side) => weightAt(given.means.edges(side), i, j));
        return { source: nets.nodes[i], target: nets.nodes[j], before, after };
      }),
    };
  });
}

/** The differences between segments' means, and each node's noise, over entries that both sides observed. */
class Shifts {
  readonly means: Networks;
  readonly noise: Float64Array;
  readonly #segments: number[][];

  constructor(readonly nets: Networks, labels: number[]) {
    this.means = meanNetworks(nets, labels);
    this.#segments = membersOf(labels);
    this.noise = new Float64Array(nets.nodes.length);
    const inside = [...labels.keys()].filter((t) => labels[t] === labels[t - 1]);
    const sampled = evenlySpaced(inside.length, NOISE_STEPS).map((n) => inside[n]);
    for (const t of sampled) {
      const step = this.#difference(nets.edges(t - 1), nets.edges(t), [[t - 1], [t]]);
      addScaled(this.noise, 1 / (2 * sampled.length), nodeSquares(nets, step));
    }
  }

  between(s: number): Edges {
    return this.#difference(
      this.means.edges(s),
      this.means.edges(s + 1),
      this.#segments.slice(s, s + 2),
    );
  }

  #difference(a: Edges, b: Edges, sides: number[][]): Edges {
    const { nets } = this, p = nets.nodes.length, all = combineEdges([a, b], [-1, 1], p);
    if (nets.complete) return all;
    const tests = sides.map((side) => side.map((t) => observedTest(nets.unobserved(t), p)));
    const known = (e: number): boolean =>
      tests.every((side) => side.some((saw) => saw(all.sources[e], all.targets[e])));
    return { ...all, weights: all.weights.map((w, e) => known(e) ? w : 0) };
  }
}

/** For each node, the sum of the squares of its edges. */
function nodeSquares({ nodes }: Networks, { sources, targets, weights }: Edges): Float64Array {
  const squares = new Float64Array(nodes.length);
  for (let e = 0; e < weights.length; e++) {
    squares[sources[e]] += weights[e] * weights[e];
    if (targets[e] !== sources[e]) squares[targets[e]] += weights[e] * weights[e];
  }
  return squares;
}

/** The places of the values of largest size, leaving out zeros. */
function leading(values: Float64Array): number[] {
  const places: number[] = [], size = (n: number): number => Math.abs(values[n] ?? 0);
  for (let n = 0; n < values.length; n++) {
    if (size(n) <= size(places[MOST_LISTED - 1])) continue;
    places.push(n);
    places.sort((a, b) => size(b) - size(a)).splice(MOST_LISTED);
  }
  return places;
}

function weightAt({ sources, targets, weights }: Edges, i: number, j: number): number {
  for (let e = sources.indexOf(i); sources[e] === i; e++) if (targets[e] === j) return weights[e];
  return 0;
}
