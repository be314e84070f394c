import { checkOptions, integerIn, numberIn, oneOf } from "../base/options.ts";
import { copiesOf, type Edges, sortEdges } from "./edges.ts";
import { checkNetworks, Networks, partsOf, type Unobserved } from "./networks.ts";
import { observedTest } from "./observed.ts";

/**
 * Weight 1 for each edge whose magnitude is above `threshold` (by default 0). Drops the rest.
 *
 * @example
 * ```ts
 * import { binarise, networks } from "@grasscarp/grasscarp";
 *
 * const nets = networks([[[0, 0.2], [0.9, 0]]]);
 * console.log(binarise(nets, { threshold: 0.5 }).matrix(0).to2DArray()); // [[0, 0], [1, 0]]
 * ```
 */
export function binarise(nets: Networks, options: { threshold?: number } = {}): Networks {
  checkNetworks("binarise networks", nets);
  checkOptions("binarise networks", options, { threshold: numberIn(0) });
  const { threshold = 0 } = options;
  return reweigh(nets, () => (weight) => Number(Math.abs(weight) > threshold));
}

/**
 * Replaces each weight w by log(1 + w), which shortens the tail of counts. Negative weights keep their sign.
 *
 * @example
 * ```ts
 * import { log1p, networks } from "@grasscarp/grasscarp";
 *
 * const nets = networks([[[0, 99], [99, 0]]]);
 * console.log(log1p(nets).matrix(0).to2DArray()); // log(100) off the diagonal
 * ```
 */
export function log1p(nets: Networks): Networks {
  checkNetworks("take log1p of networks", nets);
  return reweigh(nets, () => (weight) => Math.sign(weight) * Math.log1p(Math.abs(weight)));
}

/**
 * Scales each network to size 1, so that only its pattern counts. The size is the matrix's
 * Frobenius norm (the default), its total magnitude or its largest. Unobserved entries are taken
 * to be like the observed ones, and an empty network stays empty.
 *
 * @example
 * ```ts
 * import { networks, normalise } from "@grasscarp/grasscarp";
 *
 * const nets = networks([[[0, 3], [4, 0]]]);
 * console.log(normalise(nets).matrix(0).to2DArray()); // [[0, 0.6], [0.8, 0]]
 * ```
 */
export function normalise(
  nets: Networks,
  options: { by?: "frobenius" | "total" | "max" } = {},
): Networks {
  checkNetworks("normalise networks", nets);
  checkOptions("normalise networks", options, { by: oneOf("frobenius", "total", "max") });
  return reweigh(nets, (t) => {
    const { sources, targets, weights } = nets.edges(t), power = options.by === "total" ? 1 : 2;
    const largest = weights.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0);
    if (options.by === "max") return (weight) => weight / largest;
    const sum = weights.reduce((sum, weight, e) => {
      return sum +
        copiesOf(nets.directed, sources[e], targets[e]) * Math.abs(weight / largest) ** power;
    }, 0);
    const size = largest * (sum / observedShare(nets, t)) ** (1 / power);
    return (weight) => weight / size;
  });
}

const MERGES = {
  mean: (a: number, b: number): number => (a + b) / 2,
  sum: (a: number, b: number): number => a + b,
  max: (a: number, b: number): number => a + b < 0 ? Math.min(a, b) : Math.max(a, b),
};

/**
 * Makes networks undirected. An edge gets the mean (the default), the sum or the stronger of its
 * two directions; an unobserved direction counts as equal to the other. Loops stay as they are.
 *
 * @example
 * ```ts
 * import { networks, symmetrise } from "@grasscarp/grasscarp";
 *
 * const nets = networks([[[0, 1], [3, 0]]]);
 * console.log(symmetrise(nets).matrix(0).to2DArray()); // [[0, 2], [2, 0]]
 * ```
 */
export function symmetrise(
  nets: Networks,
  options: { by?: "mean" | "sum" | "max" } = {},
): Networks {
  checkNetworks("symmetrise networks", nets);
  checkOptions("symmetrise networks", options, { by: oneOf(...Object.keys(MERGES)) });
  if (!nets.directed) return nets;
  const parts = partsOf(nets), p = nets.nodes.length, merge = MERGES[options.by ?? "mean"];
  const tests = parts.unobserved!.map((unknown) => observedTest(unknown, p));
  const edges = parts.edges.map(({ sources, targets, weights }, t) => {
    const entries = new Map(Array.from(weights, (w, e) => [sources[e] * p + targets[e], w]));
    const merged = weights.map((weight, e) => {
      const i = sources[e], j = targets[e], reverse = entries.get(j * p + i);
      if (i === j) return weight;
      if (i > j && reverse !== undefined) return 0;
      return merge(weight, tests[t](j, i) ? reverse ?? 0 : weight);
    });
    return sortEdges({ sources, targets, weights: merged }, p, false);
  });
  const unobserved = parts.unobserved!.map((unknown, t) =>
    unknown && unlessEmpty(unknown.nodes, pairsWhere(unknown, (i, j) => i <= j && !tests[t](j, i)))
  );
  return new Networks({ ...parts, edges, unobserved, directed: false });
}

/**
 * Keeps the `count` nodes with the greatest total edge magnitude over all the networks, in their
 * present order. A tie goes to the name that sorts first.
 *
 * @example
 * ```ts
 * import { keepActiveNodes, networks } from "@grasscarp/grasscarp";
 *
 * const nets = networks([[[0, 5, 1], [5, 0, 0], [1, 0, 0]]]);
 * console.log(keepActiveNodes(nets, { count: 2 }).matrix(0).to2DArray()); // [[0, 5], [5, 0]]
 * ```
 */
export function keepActiveNodes(nets: Networks, options: { count: number }): Networks {
  checkNetworks("keep active nodes", nets);
  checkOptions("keep active nodes", options ?? {}, { count: integerIn(1) }, ["count"]);
  const parts = partsOf(nets), { nodes } = nets, activity = new Float64Array(nodes.length);
  for (const { sources, targets, weights } of parts.edges) {
    weights.forEach((weight, e) => {
      activity[sources[e]] += Math.abs(weight);
      if (sources[e] !== targets[e]) activity[targets[e]] += Math.abs(weight);
    });
  }
  const kept = [...nodes.keys()]
    .sort((a, b) => activity[b] - activity[a] || (nodes[a] < nodes[b] ? -1 : 1))
    .slice(0, options.count).sort((a, b) => a - b);
  return selectNodes(nets, kept);
}

/** The networks on the nodes `kept`, which must be in ascending order. */
export function selectNodes(nets: Networks, kept: number[]): Networks {
  const parts = partsOf(nets), place = new Int32Array(nets.nodes.length).fill(-1);
  kept.forEach((node, n) => place[node] = n);
  const renumber = (nodes: Int32Array): Int32Array => nodes.map((node) => place[node]);
  const survives = (i: number, j: number): boolean => place[i] >= 0 && place[j] >= 0;
  const among = (pairs: Pairs): Pairs => {
    const { sources, targets } = pairsWhere(pairs, survives);
    return { sources: renumber(sources), targets: renumber(targets) };
  };
  const edges = parts.edges.map((all) => ({
    ...among(all),
    weights: all.weights.filter((_, e) => survives(all.sources[e], all.targets[e])),
  }));
  const unobserved = parts.unobserved!.map((unknown) =>
    unknown && unlessEmpty(renumber(unknown.nodes).filter((node) => node >= 0), among(unknown))
  );
  const nodes = kept.map((node) => nets.nodes[node]);
  const nodeAttributes = nets.nodeAttributes && kept.map((node) => nets.nodeAttributes![node]);
  return new Networks({ ...parts, edges, unobserved, nodes, nodeAttributes });
}

type Pairs = Omit<Edges, "weights">;

function pairsWhere({ sources, targets }: Pairs, test: (i: number, j: number) => boolean): Pairs {
  const keep = (_: number, e: number): boolean => test(sources[e], targets[e]);
  return { sources: sources.filter(keep), targets: targets.filter(keep) };
}

function unlessEmpty(nodes: Int32Array, pairs: Pairs): Unobserved | undefined {
  return nodes.length + pairs.sources.length > 0 ? { nodes, ...pairs } : undefined;
}

/** Passes each weight of network t through `changeFor(t)`, and drops the zeros. */
function reweigh(nets: Networks, changeFor: (t: number) => (weight: number) => number): Networks {
  const parts = partsOf(nets);
  const edges = parts.edges.map((list, t) => {
    const weights = list.weights.map(changeFor(t));
    if (!weights.includes(0)) return { ...list, weights };
    return sortEdges({ ...list, weights }, nets.nodes.length, nets.directed);
  });
  return new Networks({ ...parts, edges });
}

/** The share of network t's whole matrix that was observed. */
function observedShare(nets: Networks, t: number): number {
  const unknown = nets.unobserved(t), p = nets.nodes.length;
  if (!unknown) return 1;
  const absent = new Set(unknown.nodes);
  const { sources, targets } = pairsWhere(unknown, (i, j) => !absent.has(i) && !absent.has(j));
  const holes = sources.reduce((sum, i, e) => sum + copiesOf(nets.directed, i, targets[e]), 0);
  return ((p - absent.size) ** 2 - holes) / p ** 2;
}
