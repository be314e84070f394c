export type { ConvexResult } from "./describe.ts";
export { type FusionPaths, fusionPaths } from "./fusion_paths.ts";
export { type NetworkPca, networkPca, type NetworkPcaOptions } from "./network_pca.ts";
export type { SolverOptions } from "./options.ts";
export { clusterPath, type PathOptions } from "./path.ts";
export type { Penalty } from "./penalty.ts";
export type { Solution, SolutionSettings } from "./solution.ts";
export { solve, type SolveOptions } from "./solve.ts";
export type { GapRecord } from "./solver/converge.ts";
export type {
  Approximation,
  Clustering,
  ClusterPath,
  Cut,
  Merge,
  PathCut,
  PathSettings,
} from "./tree.ts";
export type { ValidationPoint } from "./tuning/cross_validate.ts";
export * from "./weights/mod.ts";
