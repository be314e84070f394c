import { InputError } from "../core/errors.ts";
import { checkOptions, integerIn, type Rules } from "../core/options.ts";
import { counted, withSummary } from "../core/summary.ts";
import { checkNetworks, type Networks } from "../networks/networks.ts";
import { changeWeights } from "../weights/adaptive/links.ts";
import { timeWeights } from "../weights/time.ts";
import { choose, outlierNotices } from "./count/choose.ts";
import { groupEvidence } from "./count/evidence.ts";
import { changesPrior } from "./count/priors.ts";
import type { ChangepointResult } from "./results.ts";
import { ANALYSIS_RULES, type AnalysisOptions, Run } from "./run.ts";
import { lastToFuse, levelChanges, segmentLabels } from "./segments/boundaries.ts";
import { describeChanges } from "./segments/describe.ts";
import { Segmenter } from "./segments/segmenter.ts";
import { summariseResult } from "./summary.ts";
import { discountChanges } from "./turnover/discount.ts";

/** Options of {@link detectChangepoints}. */
export interface ChangepointOptions extends AnalysisOptions {
  /** How many changes to find. It is chosen from the data when left out, and may then be 0. */
  count?: number;
  /** The most changes to consider when choosing. The default is 100, or half the networks if fewer. */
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

const ACTION = "detect changepoints", DEFAULT_MAX_COUNT = 100;

/**
 * Finds where a series of networks changes. It traces the convex path under time weights, takes the
 * neighbours that fuse last as candidates, and refines their positions on the denoised networks.
 */
export async function detectChangepoints(
  nets: Networks,
  options: ChangepointOptions = {},
): Promise<ChangepointResult> {
  const possible = checkRoom(nets, options), length = nets.count;
  const { count, minLength = 1, plain } = options;
  const { maxCount = Math.min(DEFAULT_MAX_COUNT, Math.floor(length / 2)) } = options;
  const run = new Run(nets, options), chain = timeWeights(nets);
  const scores = plain && count !== undefined ? undefined : await run.embed(
    count === undefined ? undefined : count + 1,
    chain.map(({ weight }) => weight),
  );
  const path = await run.path(() => plain ? chain : changeWeights(scores!, chain));
  const ranked = lastToFuse(path), most = count ?? Math.min(maxCount, possible);
  const segmenter = plain ? undefined : new Segmenter(scores!, ranked, most, minLength);
  const labelsFor = (changes: number): number[] =>
    segmentLabels(segmenter?.place(changes) ?? levelChanges(ranked, changes, minLength), length);

  const chosen = count === undefined && await choose(
    {
      least: 1,
      most: most + 1,
      count: possible + 1,
      patterns: scores!.significant,
      limit: "maxCount",
    },
    (k) => {
      const labels = labelsFor(k - 1);
      return {
        labels,
        score: groupEvidence(scores!, labels, { segments: true }) + changesPrior(k - 1, length),
      };
    },
    run.control,
  );
  const grouping = chosen
    ? await discountChanges(run, chosen, labelsFor)
    : { labels: labelsFor(count!) };
  const outliers = [...scores?.strays.keys() ?? []].sort((a, b) => a - b);
  const notices = [...outlierNotices(nets, outliers), ...grouping.notices ?? []];
  const fit = await run.finish(path, { ...grouping, outliers, notices });
  const changes = describeChanges(nets, fit.labels),
    changepoints = changes.map(({ index }) => index);
  return withSummary<ChangepointResult>(
    { kind: "changepoints", ...fit, changepoints, changes },
    summariseResult,
  );
}

/** Checks the input, and gives the most changes that the series has room for. */
function checkRoom(nets: Networks, options: ChangepointOptions): number {
  checkNetworks(ACTION, nets);
  checkOptions(ACTION, options, {
    ...CHANGEPOINT_RULES,
    count: integerIn(0, nets.count - 1),
    minLength: integerIn(1, nets.count),
  });
  const { count = 0, minLength = 1 } = options, possible = Math.floor(nets.count / minLength) - 1;
  if (count <= possible) return possible;
  throw new InputError(
    `Cannot ${ACTION}: ${counted(nets.count, "network")} cannot hold ${count + 1} segments of ` +
      `${minLength}. Lower count or minLength.`,
  );
}
