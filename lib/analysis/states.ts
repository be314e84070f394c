import { checkOptions, integerIn, type Rules } from "../core/options.ts";
import { withSummary } from "../core/summary.ts";
import { checkNetworks, type Networks } from "../networks/networks.ts";
import { changeWeights, similarityWeights } from "../weights/adaptive/links.ts";
import { hybridWeights } from "../weights/hybrid.ts";
import { mergeWeights } from "../weights/pairs.ts";
import { timeWeights } from "../weights/time.ts";
import { findGroups, GROUP_RULES, type GroupOptions } from "./groups/find.ts";
import type { StateResult } from "./results.ts";
import { Run } from "./run.ts";
import { summariseResult } from "./summary.ts";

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
  const chain = timeWeights(nets);
  const fit = await findGroups(new Run(nets, options), options, {
    links: chain.map(({ weight }) => weight),
    plain: () => hybridWeights(nets),
    adaptive: (scores) =>
      mergeWeights([...changeWeights(scores, chain), ...similarityWeights(scores)], nets.count),
  });
  const transitions = transitionsOf(fit.labels, fit.k), dwellTimes = visitsOf(fit.labels, fit.k);
  return withSummary<StateResult>(
    { kind: "states", ...fit, transitions, dwellTimes },
    summariseResult,
  );
}

/** A state that is seen only at the very end is taken to stay. */
function transitionsOf(labels: number[], k: number): number[][] {
  const counts = Array.from({ length: k }, () => new Array<number>(k).fill(0));
  for (let t = 1; t < labels.length; t++) counts[labels[t - 1]][labels[t]]++;
  return counts.map((row, from) => {
    const total = row.reduce((a, b) => a + b);
    return row.map((count, to) => total > 0 ? count / total : Number(from === to));
  });
}

function visitsOf(labels: number[], k: number): number[][] {
  const visits = Array.from({ length: k }, (): number[] => []);
  for (let start = 0, end = 1; start < labels.length; end++) {
    if (labels[end] === labels[start]) continue;
    visits[labels[start]].push(end - start);
    start = end;
  }
  return visits;
}
