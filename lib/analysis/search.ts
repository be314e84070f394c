import { squaredDistance } from "../base/linalg/vectors.ts";
import { evenlySpaced } from "../base/statistics/mod.ts";
import type { Steps } from "../base/steps.ts";
import { roomForChanges } from "../convex/boundaries.ts";
import { recordingEnds } from "../networks/sequences.ts";
import { noiseGain } from "./count/lifetimes.ts";
import { searchGroups } from "./groups/k_means.ts";
import { kernelPoints } from "./groups/kernel.ts";
import type { Search } from "./groups/search.ts";
import { searchSegments } from "./groups/segments.ts";
import type { Scored } from "./scores.ts";
import type { Task } from "./task.ts";

/** Finds groupings of the `kept` networks, whose coordinates are `points`. */
export type Searcher = (points: Float64Array[], kept: number[]) => Steps<Search>;

/** Groups are sought in a sample of at most this many networks, and the rest are then assigned. */
const MOST_SEARCHED = 1500;

/** Searches the networks that are not left out, and labels them all. */
export function* searchAmong(
  all: readonly Float64Array[],
  scored: Scored,
  task: Task,
  leave: (t: number) => boolean,
  searcher?: Searcher,
): Steps<Search & { floor: number }> {
  const { nets, found: { order } } = scored;
  const inOrder = task.kind === "changepoints", { minLength = 1 } = task;
  const usual = (inOrder ? [...all.keys()] : order).filter((t) => !leave(t));
  const most = inOrder || searcher ? Infinity : Math.max(MOST_SEARCHED, task.k ?? 0);
  const kept = evenlySpaced(usual.length, most).map((n) => usual[n]);
  const { sequences } = nets,
    starts = (n: number): boolean => n > 0 && sequences![kept[n]] !== sequences![kept[n - 1]];
  const fixed = sequences && inOrder ? [...kept.keys()].filter(starts) : [];
  const recordings = recordingEnds(nets).length - 1,
    room = roomForChanges([0, ...fixed, kept.length], minLength);
  // Outliers are put back if the answer has no room without them.
  const isCramped = kept.length === 0 ||
    inOrder &&
      (fixed.length + 1 < recordings || kept.length < minLength ||
        minLength > 1 && room + recordings < (task.k ?? 0));
  if (isCramped && kept.length < all.length) {
    return yield* searchAmong(all, scored, task, () => false, searcher);
  }

  const points = kernelPoints(kept.map((t) => all[t]));
  const search = yield* searcher?.(points, kept) ??
    (inOrder ? searchSegments(points, { fixed, minLength }) : searchGroups(points));
  return {
    ...search,
    floor: noiseGain(kept.length, all[0].length, inOrder),
    labels(k) {
      const labels = all.map(() => -1);
      search.labels(k).forEach((label, n) => labels[kept[n]] = label);
      return inOrder ? joinSegments(labels, all, sequences) : labels;
    },
  };
}

/** A network that was left out joins the segment around it, or at a change the side that it is nearer. */
function joinSegments(
  labels: number[],
  points: readonly Float64Array[],
  sequences?: string[],
): number[] {
  for (let start = labels.indexOf(-1), end = 0; start >= 0; start = labels.indexOf(-1, end)) {
    for (end = start; labels[end] === -1 && sequences?.[end] === sequences?.[start];) end++;
    const sides = [start - 1, end].filter((t) =>
      labels[t] >= 0 && sequences?.[t] === sequences?.[start]
    );
    sides.sort((a, b) =>
      squaredDistance(points[a], points[start]) - squaredDistance(points[b], points[start])
    );
    labels.fill(labels[sides[0]], start, end);
  }
  return labels;
}
