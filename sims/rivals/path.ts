// The convex path in the place of Ward's tree and exact segmentation, on the very same scores.
import { answerOf } from "../../lib/analysis/answer.ts";
import { findCandidates, searchable } from "../../lib/analysis/candidates.ts";
import { explore, hasStructure } from "../../lib/analysis/explore.ts";
import { lloyd } from "../../lib/analysis/groups/k_means.ts";
import { searchCuts } from "../../lib/analysis/groups/path_cuts.ts";
import { pathOfScores, pathSearcher, scoreWeights } from "../../lib/analysis/paths.ts";
import type { Searcher } from "../../lib/analysis/search.ts";
import { taskOf } from "../../lib/analysis/task.ts";
import { finish } from "../../lib/base/steps.ts";
import { levelCut } from "../../lib/convex/plain.ts";
import type { ClusterPath, Networks } from "../../mod.ts";
import type { Task } from "../study.ts";

/** Whose lifetimes choose the count: those of the cuts' sums of squares, or the path's own range of λ. */
export type Lifetimes = "costs" | "lambda";

/**
 * The labels when the path supplies the candidates. Clusters and states are still polished by Lloyd's
 * rule and the group model. Without `k`, the default test still says whether there is any structure.
 */
export function labelsByPath(
  kind: Task,
  nets: Networks,
  k: number | undefined,
  by: Lifetimes = "costs",
): number[] {
  const task = taskOf(kind, nets, { k, count: k && k - 1 }), inOrder = kind === "changepoints";
  const exploration = finish(explore(nets, task, {})), { scored, points } = exploration.candidates;
  if (!k && !hasStructure(exploration) || points[0].length === 0) {
    return exploration.candidates.labels(k ?? 1);
  }
  const weights = finish(scoreWeights(points, task));
  const path = pathOfScores(nets, points, Infinity, weights, {});
  const cuts = pathSearcher(path, task, inOrder ? levelCut(path, task) : undefined);
  const polished: Searcher = function* (points, kept) {
    const { least, labels } = yield* cuts(points, kept);
    return searchCuts(points, (k) => lloyd(points, labels(k)).labels, least, kept.length);
  };
  const found = finish(
    findCandidates(
      inOrder ? { ...scored, outliers: [] } : scored,
      task,
      {},
      inOrder ? cuts : polished,
    ),
  );
  const count = k ?? (by === "costs" ? found.best : searchable(found, longestOnPath(path)));
  return finish(answerOf(found, task, found.labels(count), true)).labels;
}

/** The number of branches, of two networks or more, that lasts over the longest range of log λ. */
function longestOnPath({ merges, networks: { count } }: ClusterPath): number {
  const lifetimes = new Map<number, number>();
  let branches = 0, lone = count;
  merges.slice(0, -1).forEach(({ left, right, lambda }, m) => {
    const leaves = Number(left < count) + Number(right < count);
    branches += leaves - 1;
    lone -= leaves;
    // Early on, a few branches stand among networks that are still alone. That is no grouping yet.
    if (branches < 2 || lone > count / 2 || lambda === 0) return;
    lifetimes.set(
      branches,
      (lifetimes.get(branches) ?? 0) + Math.log(merges[m + 1].lambda / lambda),
    );
  });
  return [...lifetimes].sort(([, a], [, b]) => b - a)[0]?.[0] ?? 2;
}
