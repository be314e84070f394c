import { checkOptions, integerIn, type Rules } from "../core/options.ts";
import { withSummary } from "../core/summary.ts";
import { compareNetworks } from "../networks/gram.ts";
import { checkNetworks, type Networks } from "../networks/networks.ts";
import { changeWeights, similarityWeights } from "../weights/from_scores.ts";
import { hybridWeights } from "../weights/hybrid.ts";
import { mergeWeights } from "../weights/pairs.ts";
import { timeLinks } from "../weights/time.ts";
import { findGroups, GROUP_RULES, type GroupOptions } from "./groups/find.ts";
import type { StateResult } from "./results.ts";
import { Run } from "./run.ts";
import { summariseResult } from "./summary.ts";
import { visitsOf } from "./visits.ts";

/** Options of {@link detectStates}. */
export interface StateOptions extends GroupOptions {}

export const STATE_RULES: Rules<StateOptions> = GROUP_RULES;

const ACTION = "detect states";

/**
 * Finds the states that a series of networks stays in and returns to. It adjusts and scores the
 * networks, cuts the convex path of the scores, and refines the cut as a hidden Markov model.
 * Without `k` it chooses the number of states. See docs/analysis.md.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateStates([model, gc.permutedModel(model)], { count: 40, stay: 0.8 });
 * const fit = await gc.detectStates(truth.networks);
 * console.log(fit.labels, fit.transitions);
 * ```
 */
export async function detectStates(
  nets: Networks,
  options: StateOptions = {},
): Promise<StateResult> {
  checkNetworks(ACTION, nets);
  checkOptions(ACTION, options, { ...STATE_RULES, k: integerIn(1, nets.count) });
  const links = timeLinks(nets), run = new Run(nets, options, links);
  const fit = await findGroups(run, options, {
    plain: () => compareNetworks(nets, run.control).then(() => hybridWeights(nets)),
    *adaptive(scores) {
      const alike = yield* similarityWeights(scores);
      return mergeWeights([...changeWeights(scores, links), ...alike], nets.count);
    },
  });
  const { transitions, dwellTimes } = visitsOf(fit.labels, fit.k, nets.sequences);
  return withSummary<StateResult>(
    { kind: "states", ...fit, transitions, dwellTimes },
    summariseResult,
  );
}
