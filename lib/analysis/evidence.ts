import { gammaln } from "simple-statistics";
import { membersOf } from "../core/labels.ts";
import { symmetricEigenvalues } from "../linalg/decompose.ts";
import { addScaled } from "../linalg/vectors.ts";
import type { Embedding } from "../weights/adaptive/embedding.ts";

/** The prior belief that groups vary only by noise counts as this many networks. */
const PRIOR_NETWORKS = 4;
/** What each group must add to the log evidence, besides paying for its mean. */
const GROUP_COST = 2;

/**
 * The log evidence that the networks' scores come from these groups, against one group. Groups are
 * Gaussian and share a covariance, so a cloud that is merely long gains nothing by being cut. Only
 * the patterns that stand out from noise count: the others were fitted to look like groups.
 */
export function groupEvidence(
  { points, significant, strays }: Embedding,
  labels: number[],
): number {
  const all = membersOf(labels), usual = (t: number): boolean => !strays.has(t);
  const groups = all.map((members) => members.filter(usual)).filter(({ length }) => length > 0);
  const everyone = groups.flat(), axes = points.map((point) => point.subarray(0, significant));
  const shrinkage = logSpread(axes, [everyone]) - logSpread(axes, groups);
  const precision = groups.reduce((sum, { length }) => sum + Math.log(length), 0) -
    Math.log(everyone.length);
  const freedom = everyone.length - groups.length + PRIOR_NETWORKS;
  const alone = all.filter((members) => members.length === 1 && strays.has(members[0])).length;
  return freedom / 2 * shrinkage - significant / 2 * precision - GROUP_COST * (all.length - 1) +
    alone * (GROUP_COST + 4 * Math.log(labels.length));
}

/** The log determinant of the covariance within groups, which is never less than noise. */
function logSpread(points: Float64Array[], groups: number[][]): number {
  const size = points[0].length, scatter = new Float64Array(size * size);
  if (size === 0) return 0;
  let freedom = PRIOR_NETWORKS;
  for (const members of groups) {
    const mean = meanPoint(points, members);
    for (const t of members) {
      const offset = points[t].map((value, axis) => value - mean[axis]);
      offset.forEach((value, axis) =>
        addScaled(scatter.subarray(axis * size, (axis + 1) * size), value, offset)
      );
    }
    freedom += members.length - 1;
  }
  return symmetricEigenvalues(scatter, size)
    .reduce((sum, value) => sum + Math.log(Math.max((value + PRIOR_NETWORKS) / freedom, 1)), 0);
}

export function meanPoint(points: Float64Array[], members: number[]): Float64Array {
  const mean = new Float64Array(points[0].length);
  for (const t of members) addScaled(mean, 1 / members.length, points[t]);
  return mean;
}

/** The log chance of this partition, when all shares of the groups are equally likely. */
export function partitionPrior(labels: number[]): number {
  const sizes = membersOf(labels).map(({ length }) => length), k = sizes.length;
  return sizes.reduce((sum, size) => sum + logFactorial(size), 0) + logFactorial(k - 1) +
    logFactorial(k) - logFactorial(labels.length + k - 1);
}

/** The log chance of this sequence, when it jumps at an unknown rate to any other of its states. */
export function sequencePrior(labels: number[]): number {
  const k = new Set(labels).size, jumps = labels.filter((label, t) => t && label !== labels[t - 1]);
  if (k === 1) return 0;
  return changesPrior(jumps.length, labels.length) - Math.log(labels.length) -
    jumps.length * Math.log(k - 1) + logFactorial(k - 1);
}

/** The log chance of one placing of `changes` among `count` networks. */
export function changesPrior(changes: number, count: number): number {
  return logFactorial(changes) + logFactorial(count - 1 - changes) - logFactorial(count - 1);
}

function logFactorial(n: number): number {
  return n < 2 ? 0 : gammaln(n + 1);
}
