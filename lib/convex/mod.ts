export type { GapRecord } from "./solver/converge.ts";
export type { SolverOptions } from "./options.ts";
export { clusterPath, type PathOptions } from "./path.ts";
export type { Solution } from "./solution.ts";
export { solve, type SolveOptions } from "./solve.ts";
export type { Approximation, Clustering, ClusterPath, Cut, Merge, PathSettings } from "./tree.ts";
