import { membersOf } from "../../core/labels.ts";
import { symmetricEigenvalues } from "../../linalg/decompose.ts";
import { addScaled, dot, meanPoint, squaredDistance } from "../../linalg/vectors.ts";
import type { Embedding } from "../../weights/adaptive/embedding.ts";

/** The prior belief that groups vary only by noise counts as this many networks. */
const PRIOR_NETWORKS = 4;
/** What each group must add to the log evidence, besides paying for its mean. */
const GROUP_COST = 1;
/** A score's variance within groups counts as noise up to this size. */
const NOISE = 1.5;
/**
 * Two groups are apart when their squared distance exceeds these multiples of what they vary beyond
 * noise: in all directions together, and along the line between them.
 */
const ALL_ROUND = 3, ALONG_LINE = 15;

/** A group's mean score, and each member's offset from it. */
interface Cloud {
  mean: Float64Array;
  offsets: Float64Array[];
}

/**
 * The log evidence that the networks' scores come from these groups, against one group. Groups are
 * Gaussian and share a covariance, so a cloud that is merely long gains nothing by being cut. Only
 * the patterns that stand out from noise count: the others were fitted to look like groups.
 */
export function groupEvidence(
  { points, significant, strays }: Embedding,
  labels: number[],
  { segments = false } = {},
): number {
  const all = membersOf(labels), axes = points.map((point) => point.subarray(0, significant));
  const alone = all.filter((members) => members.length === 1 && strays.has(members[0])).length;
  // An outlier has passed its own test, so setting it apart must outweigh what that costs.
  const settled = alone * (2 + 4 * Math.log(labels.length)) - GROUP_COST * (all.length - 1);
  if (significant === 0) return settled;

  const groups = all.map((members) => members.filter((t) => !strays.has(t)))
    .filter(({ length }) => length > 0);
  const clouds = groups.map((members) => cloudOf(axes, members)), everyone = groups.flat();
  const shrinkage = logSpread([cloudOf(axes, everyone)]) - logSpread(clouds);
  const freedom = everyone.length - groups.length + PRIOR_NETWORKS;
  const precision = groups.reduce(
    (sum, { length }) => sum + Math.log(length),
    -Math.log(everyone.length),
  );
  return settled +
    (freedom * shrinkage - significant * precision - everyone.length * overlap(clouds, segments)) /
      2;
}

function cloudOf(points: Float64Array[], members: number[]): Cloud {
  const mean = meanPoint(points, members);
  return { mean, offsets: members.map((t) => points[t].map((value, axis) => value - mean[axis])) };
}

/** The log determinant of the covariance within groups, which is never less than noise. */
function logSpread(clouds: Cloud[]): number {
  const size = clouds[0].mean.length, scatter = new Float64Array(size * size);
  const rows = Array.from(
    { length: size },
    (_, axis) => scatter.subarray(axis * size, (axis + 1) * size),
  );
  const offsets = clouds.flatMap((cloud) => cloud.offsets);
  for (const offset of offsets) rows.forEach((row, axis) => addScaled(row, offset[axis], offset));
  const freedom = offsets.length - clouds.length + PRIOR_NETWORKS;
  return symmetricEigenvalues(scatter, size)
    .reduce((sum, value) => sum + Math.log(Math.max((value + PRIOR_NETWORKS) / freedom, 1)), 0);
}

/**
 * How far the groups fall short of standing apart, in logs. Real networks vary within a group in
 * many ways, and some cut of that variation always looks good to a Gaussian model.
 */
function overlap(clouds: Cloud[], segments: boolean): number {
  const scatter = (pool: Cloud[], part: (offset: Float64Array) => number): number => {
    const offsets = pool.flatMap((cloud) => cloud.offsets);
    return offsets.reduce((sum, offset) => sum + part(offset), 0) /
      Math.max(offsets.length - pool.length, 1);
  };
  const total = scatter(clouds, (offset) => dot(offset, offset));
  const shortfall = (a: Cloud, b: Cloud): number => {
    const line = a.mean.map((value, axis) => value - b.mean[axis]);
    const squared = squaredDistance(a.mean, b.mean),
      error = 1 / a.offsets.length + 1 / b.offsets.length;
    const along = scatter([a, b], (offset) => dot(offset, line) ** 2) / (squared || 1);
    const needed = ALL_ROUND * Math.max(total - NOISE * line.length, 0) +
      ALONG_LINE * Math.max(along - NOISE, 0);
    // Segments may overlap, since time tells them apart: the longer they are, the less they need.
    const found = (squared - error * total) * (segments ? Math.max(0.5 / error, 1) : 1);
    return needed > Math.max(found, 0) ? Math.log(needed / Math.max(found, needed / 100)) : 0;
  };
  return clouds.reduce((sum, cloud, n) => {
    const rivals = segments
      ? clouds.slice(n + 1, n + 2)
      : clouds.filter((other) => other !== cloud);
    return sum + Math.max(0, ...rivals.map((rival) => shortfall(cloud, rival)));
  }, 0);
}
