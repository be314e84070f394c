export type { AttributeFilter, Attributes } from "./attributes.ts";
export type { Description } from "./describe.ts";
export type { EdgeList, Edges } from "./edges.ts";
export { type NetworkEdges, networksFromEdges } from "./from_edges.ts";
export { type AdjacencyMatrix, networks, type NetworksOptions } from "./from_matrices.ts";
export { mergeNodes, type MergeOptions } from "./merge_nodes.ts";
export type { Networks, Unobserved } from "./networks.ts";
export { binarise, keepActiveNodes, log1p, normalise, symmetrise } from "./transforms.ts";
