import { InputError } from "../core/errors.ts";
import { checkOptions, integerIn, rule, type Rules } from "../core/options.ts";
import { withSummary } from "../core/summary.ts";
import { checkNetworks, type Networks } from "../networks/networks.ts";
import { similarityWeights } from "../weights/from_scores.ts";
import { findRbfWeights } from "../weights/rbf.ts";
import { ALIGN_RULES, type AlignOptions, clusterUnaligned } from "./align/cluster_unaligned.ts";
import { findGroups, GROUP_RULES, type GroupOptions } from "./groups/find.ts";
import type { ClusterResult } from "./results.ts";
import { Run } from "./run.ts";
import { summariseResult } from "./summary.ts";

/** Options of {@link cluster}. */
export interface ClusterOptions extends GroupOptions {
  /** Whether each network has its own node order, so that nodes must be matched first. */
  align?: boolean | AlignOptions;
}

export const CLUSTER_RULES: Rules<ClusterOptions> = {
  ...GROUP_RULES,
  align: rule(
    "true, false or { fixed }",
    (value) => typeof value === "boolean" || value?.constructor === Object,
  ),
};

const ACTION = "cluster";

/**
 * Groups the networks that are alike. It adjusts and scores them, cuts the convex path of the
 * scores, and refines the cut as a Gaussian mixture. Without `k` it chooses the number, which is 1
 * if there is no structure. See docs/analysis.md.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * const fit = await gc.cluster(truth.networks);
 * console.log(fit.k, fit.labels, fit.probabilities);
 * ```
 */
export async function cluster(
  nets: Networks,
  options: ClusterOptions = {},
): Promise<ClusterResult> {
  checkNetworks(ACTION, nets);
  checkOptions(ACTION, options, { ...CLUSTER_RULES, k: integerIn(1, nets.count) });
  const result = await (options.align ? alignAndCluster : clusterAligned)(nets, options);
  return withSummary(result, summariseResult);
}

async function clusterAligned(nets: Networks, options: ClusterOptions): Promise<ClusterResult> {
  const run = new Run(nets, options);
  const weigh = { plain: () => findRbfWeights(nets, run.control), adaptive: similarityWeights };
  return { kind: "clusters", ...await findGroups(run, options, weigh) };
}

async function alignAndCluster(nets: Networks, options: ClusterOptions): Promise<ClusterResult> {
  const known = typeof options.align === "object" ? options.align : {};
  checkOptions("align", known, ALIGN_RULES);
  if (options.weights) {
    throw new InputError(
      `Cannot ${ACTION}: weights made before the nodes are matched would mislead. Leave out weights or align.`,
    );
  }
  const run = new Run(nets, options), { k, maxK, seed, signal } = options;
  const { onProgress } = run.control;
  const { fit, permutations, evidence, notices: warnings } = await clusterUnaligned(
    nets,
    (aligned, k) => clusterAligned(aligned, { ...options, k, refit: "mean", onProgress }),
    { ...known, k, maxK, seed, signal, onProgress },
  );
  const refitted = await run.finish(fit.path, { labels: fit.labels });
  const { centroids, ranks } = refitted, notices = [...fit.notices, ...warnings];
  const fixed = known.fixed && { fixed: JSON.stringify(known.fixed) };
  const settings = { ...refitted.settings, align: true, ...fixed };
  // Matching makes any group look alike, so the aligned scores overstate how sure the groups are.
  const { levels: _levels, probabilities: _probabilities, ...kept } = fit;
  const extras = { ...ranks && { ranks }, ...evidence && { evidence } };
  return { ...kept, ...extras, centroids, settings, notices, permutations };
}
