import { checkOptions, integerIn, type Rules } from "../base/options.ts";
import { checkNetworks, type Networks } from "../networks/networks.ts";
import { analyse, asResult } from "./analyse.ts";
import { GROUP_RULES, type GroupOptions } from "./options.ts";
import type { StateResult } from "./results.ts";
import { ACTIONS, taskOf } from "./task.ts";
import { visitsOf } from "./visits.ts";

/** Options of {@link detectStates}. */
export interface StateOptions extends GroupOptions {}

export const STATE_RULES: Rules<StateOptions> = GROUP_RULES;

const ACTION = ACTIONS.states;

/**
 * Finds the states that a series of networks stays in and returns to. It adjusts and scores the
 * networks, groups the scores, and refines the groups as a hidden Markov model.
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
  const { fit } = await analyse(nets, taskOf("states", nets, options), options);
  const { transitions, dwellTimes } = visitsOf(fit.labels, fit.k, nets.sequences);
  return asResult<StateResult>(fit, { kind: "states", transitions, dwellTimes });
}
