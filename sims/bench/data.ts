import {
  blockModel,
  graphonModel,
  type Model,
  permutedModel,
  simulateClusters,
  type Simulation,
} from "../../mod.ts";

/** `count` networks in k equal runs, each run from the model with its nodes in another order. */
function inRuns(model: Model, count: number, k: number): Simulation {
  const models = Array.from({ length: k }, (_, seed) => permutedModel(model, { seed }));
  return simulateClusters(models, { count });
}

/** The paper's graphon. */
export function graphons(p: number, count: number, k: number, directed = false): Simulation {
  return inRuns(graphonModel((x, y) => 1 - Math.max(x, y), { p, directed }), count, k);
}

/** Four segments of two-block networks. */
export function series(p: number, count: number): Simulation {
  return inRuns(blockModel({ p, within: 0.5, between: 0.2 }), count, 4);
}

/** Three clusters of about `edges` edges each, nine tenths of them inside one of `blocks` blocks. */
export function sparse(p: number, count: number, edges: number, blocks: number): Simulation {
  const density = 2 * edges / p ** 2;
  const within = 0.9 * density * blocks, between = 0.1 * density * blocks / (blocks - 1);
  return inRuns(blockModel({ p, blocks, within, between }), count, 3);
}
