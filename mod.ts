/**
 * Finds the clusters, changepoints and latent states of many networks on one set of nodes.
 * Charts are in "./plot". The manual starts at docs/README.md.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 20 });
 * const fit = await gc.cluster(truth.networks);
 * console.log(fit, await gc.significance(fit));
 * ```
 *
 * @module
 */

export * from "./lib/base/mod.ts";
export * from "./lib/networks/mod.ts";
export * from "./lib/networks/series/mod.ts";
export * from "./lib/convex/mod.ts";
export * from "./lib/analysis/mod.ts";
export * from "./lib/inference/mod.ts";
export * from "./lib/inference/monitor/mod.ts";
export * from "./lib/simulation/models/mod.ts";
export * from "./lib/simulation/baselines/mod.ts";
export * from "./lib/simulation/metrics/mod.ts";
export * from "./lib/io/mod.ts";
