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
 * Finds the states that a series of networks stays in and returns to. It traces the convex path
 * under hybrid weights, which link networks that are alike or next in time. A long gap in `times`
 * weakens its link. Without `k` it chooses the number of states.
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
