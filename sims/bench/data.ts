import { randomPermutation, seededRandom } from "../../lib/base/random.ts";
import {
  blockModel,
  graphonModel,
  type Model,
  networksFromEdges,
  permutedModel,
  simulateClusters,
  simulateStates,
  type Simulation,
} from "../../mod.ts";

export type Sample = Pick<Simulation, "networks" | "labels" | "k">;

/** The model with its nodes in k different orders. */
export function reordered(model: Model, k: number): Model[] {
  return Array.from({ length: k }, (_, seed) => permutedModel(model, { seed }));
}

/** `count` networks in k equal runs, each run from the model with its nodes in another order. */
export function inRuns(model: Model, count: number, k: number): Sample {
  return simulateClusters(reordered(model, k), { count });
}

/** The paper's graphon. */
export function graphons(p: number, count: number, k: number, directed = false): Sample {
  return inRuns(graphonModel((x, y) => 1 - Math.max(x, y), { p, directed }), count, k);
}

const twoBlocks = (p: number): Model => blockModel({ p, within: 0.5, between: 0.2 });

/** Equal segments of two-block networks. */
export function series(p: number, count: number, segments = 4): Sample {
  return inRuns(twoBlocks(p), count, segments);
}

/** Four states of two-block networks, whose visits last 20 steps on average. */
export function chain(p: number, count: number): Sample {
  return simulateStates(reordered(twoBlocks(p), 4), { count, stay: 0.95 });
}

/** Three clusters of networks with `edges` edges each, nine tenths of them inside a block. */
export function sparse(p: number, count: number, edges: number, blockSize: number): Sample {
  const k = 3, random = seededRandom(), below = (n: number): number => Math.floor(random() * n);
  const orders = Array.from({ length: k }, () => randomPermutation(p, random));
  const labels = Array.from({ length: count }, (_, t) => Math.floor(t * k / count));
  const lists = labels.map((label) => {
    const places = new Int32Array(edges).map(() => below(p));
    const partners = places.map((at) =>
      random() < 0.9 ? at - at % blockSize + below(blockSize) : below(p)
    );
    const nodeAt = (place: number): number => orders[label][place];
    return { sources: places.map(nodeAt), targets: partners.map(nodeAt) };
  });
  const nodes = Array.from({ length: p }, (_, node) => node);
  return { networks: networksFromEdges(lists, { nodes, directed: false }), labels, k };
}
