import { checkOptions, checkValue, numberIn, SEED } from "../../base/options.ts";
import { type Random, randomPermutation, seededRandom } from "../../base/random.ts";
import { type EdgeList, type Edges, sortEdges } from "../../networks/edges.ts";
import { checkNetworks, Networks, partsOf, type Unobserved } from "../../networks/networks.ts";
import { dropUnobserved } from "../../networks/observed.ts";
import { described, MODEL, type Model, STREAMS, traitsOf } from "./model.ts";

/** Which nodes to act on. */
export interface NodeShareOptions {
  /** The share of the nodes, chosen at random, from 0 to 1. */
  share?: number;
  /** Picks the nodes (1 by default). */
  seed?: number;
}

const RULES = { share: numberIn(0, 1), seed: SEED };

/**
 * The same model with its nodes (all of them by default) in another order.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const similar = gc.permutedModel(model, { share: 0.3 });
 * console.log(gc.simulateClusters([model, similar], { count: 10 }));
 * ```
 */
export function permutedModel(model: Model, options: NodeShareOptions = {}): Model {
  checkValue("permute the model", "the model", model, MODEL);
  checkOptions("permute the model", options, RULES);
  const { p, directed } = model, { share = 1, seed } = options;
  const places = permuteShare(p, share, seededRandom(seed, STREAMS.order));
  const origins = new Int32Array(p);
  places.forEach((place, node) => origins[place] = node);
  const { entries, factors } = traitsOf(model);
  const moved = factors &&
    { ...factors, systemOf: Array.from(origins, (n) => factors.systemOf[n]) };
  return described("permuted model", {
    p,
    directed,
    expected: (i, j) => model.expected(origins[i], origins[j]),
    sample: (random) => moveEdges(model.sample(random), places, directed),
  }, { entries, factors: moved });
}

/**
 * Gives each network its own node order, so that they are no longer aligned. Node i of network t
 * becomes node `permutations[t][i]`.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * const { networks, permutations } = gc.shuffleNodes(truth.networks);
 * console.log(networks, permutations[0]);
 * ```
 */
export function shuffleNodes(
  nets: Networks,
  options: NodeShareOptions = {},
): { networks: Networks; permutations: number[][] } {
  checkNetworks("shuffle nodes", nets);
  checkOptions("shuffle nodes", options, RULES);
  const { share = 1, seed } = options, { directed } = nets;
  const random = seededRandom(seed, STREAMS.shuffle);
  const permutations = nets.ids.map(() => permuteShare(nets.nodes.length, share, random));
  const edges = permutations.map((places, t) => moveEdges(nets.edges(t), places, directed));
  const unobserved = permutations.map((places, t) => {
    const unknown = nets.unobserved(t);
    if (!unknown) return undefined;
    const { sources, targets } = moveEdges(unknown, places, directed);
    return { nodes: unknown.nodes.map((node) => places[node]).sort(), sources, targets };
  });
  return { networks: new Networks({ ...partsOf(nets), edges, unobserved }), permutations };
}

/**
 * Makes a share of the nodes unobserved, choosing them afresh for each network.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * console.log(gc.hideNodes(truth.networks, { share: 0.2 }).complete); // false
 * ```
 */
export function hideNodes(nets: Networks, options: NodeShareOptions & { share: number }): Networks {
  checkNetworks("hide nodes", nets);
  checkOptions("hide nodes", options, RULES, ["share"]);
  const p = nets.nodes.length, random = seededRandom(options.seed, STREAMS.hide);
  const unobserved = nets.ids.map((_, t): Unobserved | undefined => {
    const before = nets.unobserved(t), hidden = chooseShare(p, options.share, random);
    if (hidden.length === 0) return before;
    const nodes = Int32Array.from(new Set([...hidden, ...before?.nodes ?? []])).sort();
    return { sources: new Int32Array(), targets: new Int32Array(), ...before, nodes };
  });
  const edges = unobserved.map((unknown, t) => dropUnobserved(nets.edges(t), unknown, p));
  return new Networks({ ...partsOf(nets), edges, unobserved });
}

function chooseShare(p: number, share: number, random: Random): number[] {
  return randomPermutation(p, random).slice(0, Math.round(share * p));
}

function permuteShare(p: number, share: number, random: Random): number[] {
  const places = Array.from({ length: p }, (_, node) => node);
  const chosen = chooseShare(p, share, random);
  chosen.toSorted((a, b) => a - b).forEach((node, n) => places[node] = chosen[n]);
  return places;
}

function moveEdges(list: EdgeList, places: number[], directed: boolean): Edges {
  const move = (nodes: ArrayLike<number>) => Int32Array.from(nodes).map((node) => places[node]);
  const moved = { ...list, sources: move(list.sources), targets: move(list.targets) };
  return sortEdges(moved, places.length, directed);
}
