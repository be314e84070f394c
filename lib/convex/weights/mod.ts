export { type HybridOptions, hybridWeights } from "./hybrid.ts";
export type { NeighbourOptions } from "./neighbours.ts";
export type { FusionWeight } from "./pairs.ts";
export { rbfWeights } from "./rbf.ts";
export { type TimeOptions, timeWeights } from "./time.ts";
export { uniformWeights } from "./uniform.ts";
