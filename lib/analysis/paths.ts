// The convex path of an analysis: that of the scores, or else of the networks.
import type { Control } from "../base/control.ts";
import { finish, type Steps } from "../base/steps.ts";
import { roomForChanges } from "../convex/boundaries.ts";
import { clusterPath, PATH_RULES, type PathOptions, unconnectedNotice } from "../convex/path.ts";
import { scorePath } from "../convex/score_path.ts";
import type { ClusterPath } from "../convex/tree.ts";
import { changeWeights, similarityWeights } from "../convex/weights/from_scores.ts";
import { type FusionWeight, mergeWeights } from "../convex/weights/pairs.ts";
import type { Networks } from "../networks/networks.ts";
import { recordingEnds } from "../networks/sequences.ts";
import { prunedCut, searchCuts } from "./groups/path_cuts.ts";
import type { AnalysisOptions } from "./options.ts";
import type { Searcher } from "./search.ts";
import type { Task } from "./task.ts";

const MOST_WHOLE_NODES = 1000;
const LARGE_NOTICE = "Used q = 2, which stays quick beyond 1,000 nodes. " +
  "For the nuclear norm, pass q: 1 and rank: 20.";

/** Links alike networks for clusters, neighbours in time for changes, and both for states. */
export function* scoreWeights(
  points: Float64Array[],
  { kind, links }: Task,
): Steps<FusionWeight[]> {
  if (kind === "changepoints") return changeWeights(points, links!);
  const alike = yield* similarityWeights(points);
  return kind === "clusters"
    ? alike
    : mergeWeights([...changeWeights(points, links!), ...alike], points.length);
}

export function pathOfScores(
  nets: Networks,
  points: Float64Array[],
  dimensions: number,
  weights: FusionWeight[],
  options: AnalysisOptions,
): ClusterPath {
  return finish(scorePath(nets, points, { ...pathOptions(options), weights }, dimensions));
}

/** The path of the networks themselves. */
export function pathOfNetworks(
  nets: Networks,
  weights: PathOptions["weights"],
  options: AnalysisOptions,
  { onProgress }: Control,
): Promise<ClusterPath> {
  return clusterPath(nets, {
    ...pathOptions(options),
    weights,
    onProgress,
    ...shortcut(nets, options),
  });
}

/** Takes the candidates from a path: its `cut`s, or else those that pass over lone networks. */
export function pathSearcher(
  path: ClusterPath,
  task: Task,
  cut?: (k: number) => number[],
): Searcher {
  // Throws if the weights leave more groups unconnected than were asked for.
  if (task.k) path.labels({ k: task.k });
  const ends = recordingEnds(path.networks),
    inOrder = task.kind === "changepoints";
  const least = inOrder ? ends.length - 1 : path.components;
  return function* (points, kept) {
    yield;
    const most = Math.min(
      kept.length,
      inOrder ? least + roomForChanges(ends, task.minLength ?? 1) : Infinity,
    );
    const labels = (k: number): number[] => {
      if (!cut) return prunedCut(path, kept, points, k);
      const all = cut(k);
      return kept.map((t) => all[t]);
    };
    return searchCuts(points, labels, Math.min(least, most), most);
  };
}

/** An analysis's own weights may leave the recordings apart, which is no cause for a notice. */
export function pathNotices(
  { notices, networks }: ClusterPath,
  options: AnalysisOptions,
): string[] {
  const expected = !options.weights && unconnectedNotice(new Set(networks.sequences).size);
  return [
    ...notices.filter((notice) => notice !== expected),
    ...shortcut(networks, options)?.q ? [LARGE_NOTICE] : [],
  ];
}

function pathOptions(options: AnalysisOptions): PathOptions {
  return Object.fromEntries(Object.entries(options).filter(([name]) => name in PATH_RULES));
}

/** Under the caller's weights, the default norm would take hours on large networks. */
function shortcut(
  { nodes, complete }: Networks,
  { q, rank }: AnalysisOptions,
): PathOptions | undefined {
  if (nodes.length <= MOST_WHOLE_NODES || q || rank) return undefined;
  return complete ? { q: 2 } : { rank: 20 };
}
