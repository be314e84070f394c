import { seededRandom } from "../../base/random.ts";
import type { Edges } from "../../networks/edges.ts";

const SMOOTHING_STEPS = 100, MOST_SPLITS = 5;
/** A split is clear if it cuts less than this share of the weight that chance would. */
const CLEAR_SPLIT = 0.7;

/** The total size of the weights at each node. */
export function nodeStrengths({ sources, targets, weights }: Edges, p: number): Float64Array {
  const strengths = new Float64Array(p);
  weights.forEach((weight, e) => {
    strengths[sources[e]] += Math.abs(weight);
    strengths[targets[e]] += Math.abs(weight);
  });
  return strengths;
}

/**
 * The nodes of a network with positive weights, linked ones side by side. One mode can only part two
 * groups, so each side of a clear split is ordered afresh.
 */
export function spectralOrder(edges: Edges, p: number, splits = MOST_SPLITS): number[] {
  const strengths = nodeStrengths(edges, p), mode = slowestMode(edges, strengths);
  const order = [...mode.keys()].sort((a, b) => mode[b] - mode[a]);
  const place = splits > 0 ? clearestSplit(edges, strengths, order) : undefined;
  if (place === undefined) return order;
  return [order.slice(0, place), order.slice(place)].flatMap((side) =>
    spectralOrder(among(edges, side, p), side.length, splits - 1).map((node) => side[node])
  );
}

/** What is left of random values after many rounds of averaging with neighbours. */
function slowestMode({ sources, targets, weights }: Edges, strengths: Float64Array): Float64Array {
  const volume = strengths.reduce((sum, strength) => sum + strength, 0) || 1;
  // Without this drag, a stray pair of nodes would be the slowest to mix.
  const drag = 0.1 * volume / strengths.length;
  let values = strengths.map(seededRandom());
  for (let step = 0; step < SMOOTHING_STEPS; step++) {
    const mean = values.reduce((sum, value, node) => sum + value * strengths[node], 0) / volume;
    const centred = values.map((value) => value - mean), sums = new Float64Array(values.length);
    for (let e = 0; e < weights.length; e++) {
      sums[sources[e]] += weights[e] * centred[targets[e]];
      sums[targets[e]] += weights[e] * centred[sources[e]];
    }
    values = centred.map((value, node) => (value + sums[node] / (strengths[node] + drag)) / 2);
  }
  return values;
}

/** The place in `order` with the least normalised cut, if that is clear. */
function clearestSplit(edges: Edges, strengths: Float64Array, order: number[]): number | undefined {
  const places = placesIn(order, order.length), crossings = new Float64Array(order.length);
  edges.weights.forEach((weight, e) => {
    const a = places[edges.sources[e]], b = places[edges.targets[e]];
    crossings[Math.min(a, b)] += weight;
    crossings[Math.max(a, b)] -= weight;
  });
  const volume = strengths.reduce((sum, strength) => sum + strength, 0);
  let best: number | undefined, least = CLEAR_SPLIT, cut = 0, before = 0;
  for (let place = 1; place < order.length; place++) {
    cut += crossings[place - 1];
    before += strengths[order[place - 1]];
    const expected = before * (volume - before) / volume;
    if (expected > 1e-9 * volume && cut < least * expected) [best, least] = [place, cut / expected];
  }
  return best;
}

/** The edges among some nodes, which are renumbered in the order given. */
function among({ sources, targets, weights }: Edges, nodes: number[], p: number): Edges {
  const places = placesIn(nodes, p);
  const inside = (_: number, e: number) => places[sources[e]] >= 0 && places[targets[e]] >= 0;
  return {
    sources: sources.filter(inside).map((node) => places[node]),
    targets: targets.filter(inside).map((node) => places[node]),
    weights: weights.filter(inside),
  };
}

function placesIn(nodes: number[], p: number): Int32Array {
  const places = new Int32Array(p).fill(-1);
  nodes.forEach((node, place) => places[node] = place);
  return places;
}
