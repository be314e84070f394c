import { membersOf } from "../../core/labels.ts";
import { addScaled, dot, meanPoint, squaredDistance } from "../../linalg/vectors.ts";
import { pointsOf, type Scores } from "../../patterns/mod.ts";
import { argmax, centreBlocks } from "../../statistics/mod.ts";

const ROUNDS = 5;

/** The scores less each recording's mean. That also takes out how its time is shared among states. */
export function centred(scores: Scores): Scores {
  const axes = scores.axes.map((axis) => centreBlocks(axis.slice(), scores.recordings!));
  return { ...scores, axes };
}

/**
 * The scores less each recording's offset, in the model: score = state's mean + offset + noise.
 * The states' means come from `labels`. Each offset is fitted from two starts, those labels and no
 * offset, since a recording that stays in one state is placed only by its offset being small.
 */
export function withoutOffsets(scores: Scores, labels: number[]): Scores {
  const { count, recordings: ends, overlap } = scores, points = pointsOf(scores.axes, count);
  const means = membersOf(labels).map((members) => meanPoint(points, members));
  const axes = scores.axes.map((axis) => axis.slice());
  ends!.slice(1).forEach((end, r) => {
    const start = ends![r], own = points.slice(start, end);
    const starts = [offsetGiven(own, means, labels.slice(start, end)), own[0].map(() => 0)];
    const fits = starts.map((offset) => fitOffset(own, means, offset));
    // The prior that an offset is no larger than the noise counts as one independent network.
    const costs = fits.map(({ offset, scatter }) => scatter + overlap * dot(offset, offset));
    const { offset } = fits[Number(costs[1] <= costs[0])];
    axes.forEach((axis, a) => axis.set(axis.subarray(start, end).map((x) => x - offset[a]), start));
  });
  return { ...scores, axes };
}

/** Whether there are states, and each is seen in several recordings, and so is more than one subject's own. */
export function areShared(labels: number[], ends: number[]): boolean {
  return labels.includes(1) && membersOf(labels).every((members) => {
    const counts = ends.map(() => 0);
    for (let n = 0, r = 0; n < members.length; n++) {
      while (members[n] >= ends[r]) r++;
      counts[r]++;
    }
    return counts[argmax(counts)] <= 0.9 * members.length;
  });
}

function fitOffset(
  points: Float64Array[],
  means: Float64Array[],
  offset: Float64Array,
): { offset: Float64Array; scatter: number } {
  for (let round = 1;; round++) {
    const shifted = means.map((mean) => mean.map((value, a) => value + offset[a]));
    const labels = points.map((point) => argmax(shifted.map((m) => -squaredDistance(point, m))));
    if (round === ROUNDS) {
      const scatter = points.reduce((sum, x, t) => sum + squaredDistance(x, shifted[labels[t]]), 0);
      return { offset, scatter };
    }
    offset = offsetGiven(points, means, labels);
  }
}

function offsetGiven(
  points: Float64Array[],
  means: Float64Array[],
  labels: number[],
): Float64Array {
  const offset = new Float64Array(points[0].length);
  points.forEach((point, t) => {
    addScaled(offset, 1 / points.length, point);
    addScaled(offset, -1 / points.length, means[labels[t]]);
  });
  return offset;
}
