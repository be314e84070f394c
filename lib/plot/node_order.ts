import { oneOf, type Rule, rule } from "../core/options.ts";
import { seededRandom } from "../core/random.ts";
import { combineEdges, type Edges } from "../networks/edges.ts";

/**
 * The order of a heat map's rows and columns: as given, busiest first, with linked nodes side by
 * side ("spectral"), or a list of node indices, which may leave some out.
 */
export type NodeOrder = "given" | "degree" | "spectral" | readonly number[];

const SMOOTHING_STEPS = 100;

export function orderRule(p: number): Rule {
  const named = oneOf("given", "degree", "spectral");
  const isNode = (node: number) => Number.isInteger(node) && node >= 0 && node < p;
  return rule(
    `${named.expected}, or an array of distinct node indices below ${p}`,
    (value) =>
      Array.isArray(value)
        ? value.length > 0 && value.every(isNode) && new Set(value).size === value.length
        : named.accepts(value),
  );
}

/** The total size of the weights at each node. */
export function nodeStrengths({ sources, targets, weights }: Edges, p: number): Float64Array {
  const strengths = new Float64Array(p);
  weights.forEach((weight, e) => {
    strengths[sources[e]] += Math.abs(weight);
    strengths[targets[e]] += Math.abs(weight);
  });
  return strengths;
}

/** One order of the nodes for all the given networks. */
export function orderNodes(all: Edges[], p: number, order: NodeOrder = "given"): number[] {
  if (typeof order !== "string") return [...order];
  const nodes = Array.from({ length: p }, (_, node) => node);
  if (order === "given") return nodes;
  const sizes = all.map((edges) => ({ ...edges, weights: edges.weights.map(Math.abs) }));
  const total = combineEdges(sizes, all.map(() => 1), p), strengths = nodeStrengths(total, p);
  const key = order === "degree" ? strengths : slowestMode(total, strengths);
  return nodes.sort((a, b) => key[b] - key[a]);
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
