/**
 * Finds the clusters, changepoints and latent states of many networks on one set of nodes.
 * Charts are in "./plot".
 *
 * @module
 */

export * from "./lib/core/mod.ts";
export * from "./lib/networks/mod.ts";
export * from "./lib/series/mod.ts";
export * from "./lib/weights/mod.ts";
export * from "./lib/solver/mod.ts";
export * from "./lib/analysis/mod.ts";
export * from "./lib/inference/mod.ts";
export * from "./lib/models/mod.ts";
export * from "./lib/baselines/mod.ts";
export * from "./lib/metrics/mod.ts";
export * from "./lib/io/mod.ts";
