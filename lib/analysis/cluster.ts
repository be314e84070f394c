import { Control } from "../base/control.ts";
import { InputError } from "../base/errors.ts";
import { checkOptions, integerIn, rule, type Rules } from "../base/options.ts";
import { checkNetworks, type Networks } from "../networks/networks.ts";
import { ALIGN_RULES, type AlignOptions, clusterUnaligned } from "./align/cluster_unaligned.ts";
import { analyse, asResult } from "./analyse.ts";
import { denoisedMeans } from "./denoise.ts";
import { checkTogether, GROUP_RULES, type GroupOptions, settingsOf } from "./options.ts";
import type { ClusterResult } from "./results.ts";
import { ACTIONS, taskOf } from "./task.ts";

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

const ACTION = ACTIONS.clusters;

/**
 * Groups the networks that are alike. It adjusts and scores them, and groups the
 * scores by k-means. Without `k` it chooses the number, which is 1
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
  return await (options.align ? alignAndCluster : clusterAligned)(nets, options);
}

async function clusterAligned(nets: Networks, options: ClusterOptions): Promise<ClusterResult> {
  const { fit } = await analyse(nets, taskOf("clusters", nets, options), options);
  return asResult<ClusterResult>(fit, { kind: "clusters" });
}

async function alignAndCluster(nets: Networks, options: ClusterOptions): Promise<ClusterResult> {
  const known = typeof options.align === "object" ? options.align : {};
  checkOptions("align", known, ALIGN_RULES);
  if (options.weights) {
    throw new InputError(
      `Cannot ${ACTION}: weights made before the nodes are matched would mislead. Leave out weights or align.`,
    );
  }
  checkTogether(nets, options, "clusters");
  const control = new Control(options),
    { k, maxK, seed, signal } = options,
    { onProgress } = control;
  const { fit, permutations, evidence, notices: warnings } = await clusterUnaligned(
    nets,
    (aligned, k) => clusterAligned(aligned, { ...options, k, refit: "mean", onProgress }),
    { ...known, k, maxK, seed, signal, onProgress },
  );
  const fixed = known.fixed && { fixed: JSON.stringify(known.fixed) };
  const settings = { ...settingsOf(options, fit.settings.q as number), align: true, ...fixed };
  // Matching makes any group look alike, so the aligned scores overstate how sure the groups are.
  for (const name of ["levels", "probabilities", "model"] as const) delete fit[name];
  return asResult<ClusterResult>(fit, {
    ...options.refit === "denoised" && await denoisedMeans(fit.networks, fit.labels, control),
    ...evidence && { evidence },
    settings,
    notices: [...fit.notices, ...warnings],
    permutations,
  });
}
