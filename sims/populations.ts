import { type Random, seededRandom } from "../lib/base/random.ts";
import { blockModel, graphonModel, matrixModel, permutedModel } from "../mod.ts";
import { shuffleNodes, simulateChangepoints, simulateClusters, simulateStates } from "../mod.ts";
import type { BlockModelOptions, Model, Networks } from "../mod.ts";
import type { Truth } from "./study.ts";

/** The model of each group, drawn afresh for every replicate. */
export type Family = (group: number, seed: number) => Model;

/** A seed for the nth of several things that one seed governs. */
export function nthSeed(seed: number, n: number): number {
  return Math.floor(seededRandom(seed, n)() * 2 ** 32);
}

/** The graphon of the paper's Section 4, W(x, y) = 1 − max(x, y), thinned to a `density`. */
export function paperModel(p = 25, density = 1): Model {
  return graphonModel((x, y) => density * (1 - Math.max(x, y)), { p });
}

/** Each group after the first has the same model, with a share of its nodes permuted. */
export function permuted(model: Model, share = 1): Family {
  return (group, seed) => group === 0 ? model : permutedModel(model, { share, seed });
}

/** Block models that differ only in which nodes share a block. */
export function blocks(
  p: number,
  within: number,
  between: number,
  more: BlockModelOptions = {},
): Family {
  return permuted(blockModel({ p, within, between, ...more }));
}

/** Each group moves each edge's chance up or down from ½ by `spread`: a difference of full rank. */
export function edgeByEdge(p: number, spread: number): Family {
  const coin = (random: Random): number => 0.5 + (random() < 0.5 ? spread : -spread);
  return (_, seed) => {
    const random = seededRandom(seed);
    const chances = Array.from({ length: p }, () => Array.from({ length: p }, () => coin(random)));
    return matrixModel(chances.map((row, i) => row.map((own, j) => i < j ? own : chances[j][i])));
  };
}

/** The given models, the same in every replicate. */
export function fixed(...models: Model[]): Family {
  return (group) => models[group];
}

type Draw = (seed: number) => Truth;

export function modelsOf(family: Family, k: number, seed: number): Model[] {
  return Array.from({ length: k }, (_, group) => family(group, nthSeed(seed, group)));
}

export function clusters(family: Family, sizes = [10, 10]): Draw {
  return (seed) => simulateClusters(modelsOf(family, sizes.length, seed), { sizes, seed });
}

export function segments(family: Family, lengths: number[]): Draw {
  return (seed) => simulateChangepoints(modelsOf(family, lengths.length, seed), { lengths, seed });
}

export function threeStates(family: Family, count: number, stay: number): Draw {
  return (seed) => simulateStates(modelsOf(family, 3, seed), { count, stay, seed });
}

/** Two clusters of 10, in which every network has its own node order. */
export function unaligned(family: Family): Draw {
  return (seed) => {
    const truth = clusters(family)(seed);
    return withNetworks(truth, shuffleNodes(truth.networks, { seed }).networks);
  };
}

/** The same truth, seen through altered networks. */
export function withNetworks({ k, labels, centroids }: Truth, networks: Networks): Truth {
  return { k, labels, centroids, networks };
}
