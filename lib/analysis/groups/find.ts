import { canonicalLabels } from "../../core/labels.ts";
import { integerIn, type Rules } from "../../core/options.ts";
import type { Steps } from "../../core/steps.ts";
import type { Scores } from "../../patterns/mod.ts";
import type { ClusterPath } from "../../solver/tree.ts";
import { type Mixture, silhouette } from "../../statistics/mod.ts";
import type { FusionWeight } from "../../weights/pairs.ts";
import { type Candidate, chooseLevel, leavesOnlyNoise } from "../count/levels.ts";
import type { ScoreModel } from "../count/model.ts";
import { neededGroups } from "../count/outliers.ts";
import type { Fit } from "../results.ts";
import { ANALYSIS_RULES, type AnalysisOptions, type Grouping, type Run } from "../run.ts";
import { discountTurnover } from "../turnover/discount.ts";
import { Cutter } from "./cutter.ts";
import { FEW_GROUPS, Polisher } from "./polisher.ts";
import { groupProbabilities } from "./probabilities.ts";
import { withinRecordings } from "./recordings.ts";

/** The options that clusters and states share. */
export interface GroupOptions extends AnalysisOptions {
  /** How many groups to find. It is chosen from the data when left out. */
  k?: number;
  /** The most groups to consider when choosing. The default is 20, or half the networks if fewer. */
  maxK?: number;
}

export const GROUP_RULES: Rules<GroupOptions> = {
  ...ANALYSIS_RULES,
  k: integerIn(1),
  maxK: integerIn(1),
};

/** How an analysis links the networks. */
export interface Weighing {
  plain(): Promise<FusionWeight[]>;
  adaptive(scores: Scores): Steps<FusionWeight[]>;
}

const DEFAULT_MAX_K = 20;

/** Traces the path, and cuts it into clusters or states. */
export async function findGroups(run: Run, options: GroupOptions, weigh: Weighing): Promise<Fit> {
  const { k, plain } = options;
  if (plain && k) {
    const path = await run.path(weigh.plain);
    return run.finish(path, { labels: path.labels({ k }) });
  }
  const fitTo = (model: ScoreModel): Promise<Found> => fitGroups(run, model, options, weigh);
  const first = await run.model(k);
  const { model, path, mixture, grouping } = first.scores.recordings
    ? await withinRecordings(run, first, fitTo, k)
    : await fitTo(first);
  const kept = k ? grouping : await discountTurnover(run, grouping, false);
  return run.finish(path, {
    ...kept,
    probabilities: groupProbabilities(model, mixture, kept.labels),
  }, model);
}

/** Groups, and all that they were read from. */
export interface Found {
  model: ScoreModel;
  path: ClusterPath;
  mixture: Mixture;
  grouping: Grouping;
}

async function fitGroups(
  run: Run,
  model: ScoreModel,
  options: GroupOptions,
  weigh: Weighing,
): Promise<Found> {
  const { k, maxK, plain, weights } = options, { scores } = model, { count } = scores;
  const path = await run.path(plain ? weigh.plain : () => weigh.adaptive(scores), scores);
  // Throws if the weights leave more groups unconnected than were asked for.
  if (k) path.labels({ k });
  const style = plain ? "level" : weights ? "pruned" : "polished";
  const polisher = new Polisher(model, new Cutter(path, scores), style);
  const limit = maxK ?? Math.min(DEFAULT_MAX_K, Math.ceil(count / 2));
  const most = Math.max(path.components, Math.min(limit, count - scores.outliers.size));
  const { mixture, ...grouping } = await run.stage(
    "Choosing the groups",
    group(polisher, most, options),
  );
  return { model, path, mixture, grouping };
}

function* group(
  polisher: Polisher,
  most: number,
  options: GroupOptions,
): Steps<Grouping & { mixture: Mixture }> {
  const { model, cutter: { path } } = polisher, { scores } = model, least = path.components;
  const candidates = yield* tryCounts(polisher, least, most);
  const { answer, supported, complete } = yield* chooseLevel(model, candidates, false);
  const outliers = [...scores.outliers].sort(([, a], [, b]) => b - a).map(([t]) => t);
  const apart = ({ labels, k }: Candidate, most: number): number[] => {
    const own = labels.slice();
    if (polisher.style !== "level") outliers.slice(0, most).forEach((t, n) => own[t] = k + n);
    return canonicalLabels(own);
  };
  const { k } = options;
  if (k) {
    const needed = Math.max(neededGroups(scores, supported), least, k - outliers.length);
    const fit = yield* polisher.groups(Math.min(k, needed, scores.count - outliers.length), true);
    return {
      labels: apart(fit, k - fit.k),
      trend: fit.trend,
      levels: supported,
      mixture: fit.mixture,
    };
  }
  const labels = polisher.style === "level" && complete && outliers.length > 0
    ? path.labels({ k: answer.k + outliers.length })
    : apart(answer, complete ? (options.maxK ?? Infinity) - answer.k : 0);
  const limited = answer.k === most && most > least && most < scores.count - outliers.length;
  return {
    labels,
    trend: answer.trend,
    mixture: (yield* polisher.groups(answer.k)).mixture,
    levels: supported.map((level) => level === answer ? { labels } : level),
    evidence: candidates.map(({ k, evidence }) => ({
      k,
      score: evidence - candidates[0].evidence,
    })),
    notices: limited ? ["The largest number tried was chosen. Raise maxK to try more."] : [],
  };
}

/**
 * Each count in turn, until one past the first that leaves only noise: no more can be gained. Beyond
 * a few groups, a cut is polished only if it could be the answer.
 */
function* tryCounts(polisher: Polisher, least: number, most: number): Steps<Candidate[]> {
  const { model } = polisher, space = model.sample(model.scores.significant);
  const candidates: Candidate[] = [];
  for (let k = least, last = most, widest = 0; k <= last; k++) {
    const labels = yield* polisher.cut(k), width = silhouette(space, labels, k);
    const couldWin = width >= widest || leavesOnlyNoise(model, { k, labels, trend: false });
    widest = Math.max(widest, width);
    if (k > least && k > FEW_GROUPS && !couldWin) continue;
    const fit = yield* polisher.groups(k),
      gained = candidates.every((c) => fit.evidence > c.evidence);
    candidates.push(fit);
    if (leavesOnlyNoise(model, fit)) last = Math.min(most, gained ? k + 1 : k);
    yield (k - least) / (most - least + 1);
  }
  return candidates;
}
