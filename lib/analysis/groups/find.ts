import { integerIn, type Rules } from "../../core/options.ts";
import type { Embedding } from "../../weights/adaptive/embedding.ts";
import type { FusionWeight } from "../../weights/pairs.ts";
import { choose, outlierNotices } from "../count/choose.ts";
import type { Fit } from "../results.ts";
import { ANALYSIS_RULES, type AnalysisOptions, type Run } from "../run.ts";
import { discountTurnover } from "../turnover/discount.ts";
import { Cutter } from "./cutter.ts";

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
  plain(): FusionWeight[];
  adaptive(scores: Embedding): FusionWeight[];
  /** The time weights, if groups persist in time. */
  links?: number[];
}

const DEFAULT_MAX_K = 20;

/** Traces the path, and cuts it into clusters or states. */
export async function findGroups(run: Run, options: GroupOptions, weigh: Weighing): Promise<Fit> {
  const { k, maxK, plain, weights } = options, { count } = run.nets;
  if (plain && k) {
    const path = await run.path(weigh.plain);
    return run.finish(path, { labels: path.labels({ k }) });
  }
  const scores = await run.embed(k, weigh.links);
  const path = await run.path(plain ? weigh.plain : () => weigh.adaptive(scores));
  const style = plain ? "level" : weights ? "pruned" : "polished";
  const cutter = new Cutter(path, scores, style, run.control, weigh.links);
  const outliers = [...scores.strays.keys()].sort((a, b) => a - b);
  const notices = outlierNotices(run.nets, outliers);
  if (k) {
    return run.finish(path, {
      labels: (await cutter.cut(k, { given: true })).labels,
      outliers,
      notices,
    });
  }

  const limit = maxK ?? Math.min(DEFAULT_MAX_K, Math.ceil(count / 2));
  const least = path.components, most = Math.max(least, Math.min(limit, count));
  const chosen = await choose(
    { least, most, count, patterns: scores.significant, limit: "maxK" },
    (k) => cutter.cut(k),
    run.control,
  );
  const grouping = { ...chosen, outliers, notices: [...notices, ...chosen.notices] };
  return run.finish(path, await discountTurnover(run, grouping, false));
}
