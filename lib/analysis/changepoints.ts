import { recordingEnds } from "../adjust/mod.ts";
import { InputError } from "../core/errors.ts";
import { checkOptions, integerIn, type Rules } from "../core/options.ts";
import { finish } from "../core/steps.ts";
import { counted, withSummary } from "../core/summary.ts";
import { checkNetworks, type Networks } from "../networks/networks.ts";
import { changeWeights } from "../weights/from_scores.ts";
import { timeLinks, timeWeights } from "../weights/time.ts";
import type { ChangepointResult } from "./results.ts";
import { ANALYSIS_RULES, type AnalysisOptions, type Grouping, Run } from "./run.ts";
import { lastToFuse, levelChanges, roomForChanges, segmentLabels } from "./segments/boundaries.ts";
import { describeChanges } from "./segments/describe.ts";
import { SegmentFinder } from "./segments/find.ts";
import { locateChanges, segmentProbabilities } from "./segments/locate.ts";
import { summariseResult } from "./summary.ts";
import { discountChanges } from "./turnover/discount.ts";

/** Options of {@link detectChangepoints}. */
export interface ChangepointOptions extends AnalysisOptions {
  /** How many changes to find. It is chosen from the data when left out, and may then be 0. */
  count?: number;
  /** The most changes to consider when choosing. The default is half the networks. */
  maxCount?: number;
  /** The fewest networks in a segment. The default is 1. */
  minLength?: number;
}

export const CHANGEPOINT_RULES: Rules<ChangepointOptions> = {
  ...ANALYSIS_RULES,
  count: integerIn(0),
  maxCount: integerIn(0),
  minLength: integerIn(1),
};

const ACTION = "detect changepoints";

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
  const { count, minLength = 1, plain, maxCount = Math.floor(nets.count / 2) } = options;
  const links = timeLinks(nets),
    fixed = recordingEnds(links).slice(1, -1),
    run = new Run(nets, options, links);
  const most = Math.min(maxCount, checkRoom(nets, fixed, options));

  const model = plain && count !== undefined
    ? undefined
    : await run.model(count === undefined ? undefined : count + 1 + fixed.length);
  const path = await run.path(
    () => plain ? timeWeights(nets) : changeWeights(model!.scores, links),
    model?.scores,
  );
  const boundaries = { ranked: lastToFuse(path), fixed, minLength };
  const finder = model && new SegmentFinder(model, boundaries, { count, most, plain });
  let grouping: Grouping = finder ? await run.stage("Choosing the changes", finder.run()) : {
    labels: segmentLabels(levelChanges(boundaries.ranked, count!, minLength, fixed), nets.count),
  };
  if (finder && count === undefined) {
    grouping = await discountChanges(
      run,
      grouping,
      (k) => finish(finder.place(k - 1 - fixed.length)).labels,
    );
  }
  const { labels, trend = false } = grouping;
  const locations = model && locateChanges(model, labels, trend);
  const probabilities = locations && segmentProbabilities(locations, labels);
  const fit = await run.finish(path, { ...grouping, probabilities }, model);
  const changes =
    (await run.stage("Describing the changes", describeChanges(nets, fit.labels, locations)))
      .filter(({ index }) => links[index - 1] > 0);
  const changepoints = changes.map(({ index }) => index);
  return withSummary<ChangepointResult>(
    { kind: "changepoints", ...fit, changepoints, changes },
    summariseResult,
  );
}

/** The most changes that the series has room for, which `count` may not exceed. */
function checkRoom(nets: Networks, fixed: number[], options: ChangepointOptions): number {
  const { count = 0, minLength = 1 } = options;
  const possible = roomForChanges([0, ...fixed, nets.count], minLength);
  if (count <= possible) return possible;
  throw new InputError(
    `Cannot ${ACTION}: ${counted(nets.count, "network")} cannot hold ` +
      `${count + 1 + fixed.length} segments of ${minLength}. Lower count or minLength.`,
  );
}
