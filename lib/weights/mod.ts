export type { FusionWeight } from "./pairs.ts";
export { type TimeOptions, timeWeights } from "./time.ts";
export { uniformWeights } from "./uniform.ts";
