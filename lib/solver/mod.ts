export type { Approximation, Clustering, ClusterPath, Cut, Merge, PathSettings } from "./tree.ts";
