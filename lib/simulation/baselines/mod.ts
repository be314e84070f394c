export { kMeansOnEdges, kMeansOnSpectra, pcaKMeans } from "./features.ts";
export { type GraphonClusteringOptions, graphonSpectralClustering } from "./graphon.ts";
export { hierarchicalClustering, type HierarchicalOptions } from "./hierarchical.ts";
export type { KMeansOptions } from "./k_means.ts";
export { leastSquaresChangepoints } from "./segmentation.ts";
export type { BaselineOptions } from "./shared.ts";
