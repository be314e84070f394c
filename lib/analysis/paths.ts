// The convex path of an analysis: the paper's own, or else that of the scores.
import type { Control } from "../base/control.ts";
import { finish, runStage, type Steps } from "../base/steps.ts";
import { lastToFuse, levelChanges, roomForChanges, segmentLabels } from "../convex/boundaries.ts";
import { prunedCut, searchCuts } from "./groups/path_cuts.ts";
import { recordingEnds } from "./adjust/mod.ts";
import { compareNetworks } from "../networks/gram.ts";
import type { Networks } from "../networks/networks.ts";
import { clusterPath, PATH_RULES, type PathOptions, unconnectedNotice } from "../convex/path.ts";
import { scorePath } from "../convex/score_path.ts";
import type { ClusterPath } from "../convex/tree.ts";
import { changeWeights, similarityWeights } from "../convex/weights/from_scores.ts";
import { hybridWeights } from "../convex/weights/hybrid.ts";
import { type FusionWeight, mergeWeights } from "../convex/weights/pairs.ts";
import { findRbfWeights } from "../convex/weights/rbf.ts";
import { timeWeights } from "../convex/weights/time.ts";
import type { Searcher } from "./search.ts";
import type { AnalysisOptions } from "./options.ts";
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
  task: Task,
  options: AnalysisOptions,
): ClusterPath {
  const weights = finish(scoreWeights(points, task));
  return finish(scorePath(nets, points, { ...pathOptions(options), weights }));
}

/** The path of the networks themselves: under the caller's weights, those of `points`, or the paper's. */
export async function pathOfNetworks(
  nets: Networks,
  task: Task,
  options: AnalysisOptions,
  control: Control,
  points?: Float64Array[],
): Promise<ClusterPath> {
  const weights = options.weights ??
    await (points
      ? runStage("Linking networks", scoreWeights(points, task), control)
      : paperWeights(nets, task, control));
  const { onProgress } = control;
  return await clusterPath(nets, {
    ...pathOptions(options),
    weights,
    onProgress,
    ...shortcut(nets, options),
  });
}

async function paperWeights(
  nets: Networks,
  { kind }: Task,
  control: Control,
): Promise<FusionWeight[]> {
  if (kind === "changepoints") return timeWeights(nets);
  if (kind === "clusters") return await findRbfWeights(nets, control);
  await compareNetworks(nets, control);
  return hybridWeights(nets);
}

/** The labels at one level of the path. Segments keep to `minLength`. */
export function levelCut(
  path: ClusterPath,
  { kind, minLength = 1 }: Task,
): (k: number) => number[] {
  if (kind !== "changepoints") return (k) => path.labels({ k });
  const ranked = lastToFuse(path), fixed = recordingEnds(path.networks).slice(1, -1);
  return (k) =>
    segmentLabels(
      levelChanges(ranked, k - 1 - fixed.length, minLength, fixed),
      path.networks.count,
    );
}

/** Takes the candidates from a path: its `level` cuts, or those that pass over lone networks. */
export function pathSearcher(path: ClusterPath, task: Task, level: boolean): Searcher {
  const ends = recordingEnds(path.networks),
    inOrder = task.kind === "changepoints",
    cut = levelCut(path, task);
  const least = inOrder ? ends.length - 1 : path.components;
  return function* (points, kept) {
    yield;
    const most = Math.min(
      kept.length,
      inOrder ? least + roomForChanges(ends, task.minLength ?? 1) : Infinity,
    );
    const labels = (k: number): number[] => {
      if (!level) return prunedCut(path, kept, points, k);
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
  { q, rank, plain }: AnalysisOptions,
): PathOptions | undefined {
  if (nodes.length <= MOST_WHOLE_NODES || q || rank || plain) return undefined;
  return complete ? { q: 2 } : { rank: 20 };
}
