import { InputError } from "../base/errors.ts";
import { withLazy } from "../base/lazy.ts";
import { checkOptions, integerIn, type Rules } from "../base/options.ts";
import { counted } from "../base/summary.ts";
import { roomForChanges } from "../convex/boundaries.ts";
import { checkNetworks, type Networks } from "../networks/networks.ts";
import { recordingEnds, startsSequence } from "../networks/sequences.ts";
import { analyse, asResult } from "./analyse.ts";
import { describeChanges } from "./changes.ts";
import { ANALYSIS_RULES, type AnalysisOptions } from "./options.ts";
import type { ChangepointResult } from "./results.ts";
import { ACTIONS, taskOf } from "./task.ts";

/** Options of {@link detectChangepoints}. */
export interface ChangepointOptions extends AnalysisOptions {
  /** How many changes to find. It is chosen from the data when left out, and may then be 0. */
  count?: number;
  /** The most changes to consider when choosing. The default is half the networks. */
  maxCount?: number;
  /** The fewest networks in a segment. Left out, a lone odd network is an outlier and no segment. */
  minLength?: number;
}

export const CHANGEPOINT_RULES: Rules<ChangepointOptions> = {
  ...ANALYSIS_RULES,
  count: integerIn(0),
  maxCount: integerIn(0),
  minLength: integerIn(1),
};

const ACTION = ACTIONS.changepoints;

/**
 * Finds where a series of networks changes, with a 95% interval for each change. It adjusts and
 * scores the networks, and segments the scores. Without `count` it chooses the number of changes,
 * which may be 0. See docs/analysis.md.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateChangepoints([model, gc.permutedModel(model)], { lengths: [12, 8] });
 * const fit = await gc.detectChangepoints(truth.networks);
 * console.log(fit.changepoints, fit.changes[0].interval); // [12] [12, 12]
 * ```
 */
export async function detectChangepoints(
  nets: Networks,
  options: ChangepointOptions = {},
): Promise<ChangepointResult> {
  checkNetworks(ACTION, nets);
  checkOptions(ACTION, options, {
    ...CHANGEPOINT_RULES,
    count: integerIn(0, nets.count - 1),
    minLength: integerIn(1, nets.count),
  });
  checkRoom(nets, options);
  const { fit, locations, compared } = await analyse(
    nets,
    taskOf("changepoints", nets, options),
    options,
  );
  const { labels } = fit, isChange = (t: number): boolean => !startsSequence(nets.sequences, t);
  const changepoints = [...labels.keys()].filter((t) => labels[t] !== labels[t - 1] && isChange(t));
  withLazy(fit, {
    changes: () =>
      describeChanges(nets, compared, labels, locations).filter(({ index }) => isChange(index)),
  });
  return asResult<ChangepointResult>(fit, { kind: "changepoints", changepoints });
}

function checkRoom(nets: Networks, { count = 0, minLength = 1 }: ChangepointOptions): void {
  const ends = recordingEnds(nets);
  if (count <= roomForChanges(ends, minLength)) return;
  throw new InputError(
    `Cannot ${ACTION}: ${counted(nets.count, "network")} cannot hold ` +
      `${count + ends.length - 1} segments of ${minLength}. Lower count or minLength.`,
  );
}
