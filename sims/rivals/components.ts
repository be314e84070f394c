import { Matrix } from "ml-matrix";
import { extent, mean, silhouette, standardDeviation, sum } from "simple-statistics";
import { groupPoints } from "../../lib/analysis/align/groups.ts";
import { membersOf } from "../../lib/base/labels.ts";
import { type Random, seededRandom } from "../../lib/base/random.ts";
import { symmetricEigen } from "../../lib/base/linalg/decompose.ts";
import { meanPoint, squaredDistance } from "../../lib/base/linalg/vectors.ts";
import { centredGram } from "../../lib/networks/gram.ts";
import { argmax } from "../../lib/base/statistics/mod.ts";
import { leastSquaresChangepoints, type Networks, networks } from "../../mod.ts";

const MOST_GROUPS = 6, REFERENCES = 10, MOST_CHANGES = 10;

/** Each network's scores on the leading principal components of the edges. */
export function principalScores(nets: Networks, components: number): Float64Array[] {
  const { count } = nets, { values, vectors } = symmetricEigen(centredGram(nets), count);
  const leading = nets.ids.map((_, n) => n).slice(-components);
  const score = (n: number, t: number) =>
    Math.sqrt(Math.max(values[n], 0)) * vectors[n * count + t];
  return nets.ids.map((_, t) => Float64Array.from(leading, (n) => score(n, t)));
}

/**
 * k-means at the k that the gap statistic picks: the least whose gap is within a standard error of
 * the largest. The reference is uniform on the box that holds the points.
 */
export function groupsByGap(points: Float64Array[], seed: number): number[] {
  const random = seededRandom(seed);
  const references = Array.from({ length: REFERENCES }, () => uniformLike(points, random));
  const tried = Array.from({ length: Math.min(MOST_GROUPS, points.length - 1) }, (_, n) => {
    const group = (points: Float64Array[]) => groupPoints(points, n + 1, random).labels;
    const labels = group(points), chance = references.map((r) => Math.log(scatter(r, group(r))));
    const error = standardDeviation(chance) * Math.sqrt(1 + 1 / REFERENCES);
    return { labels, gap: mean(chance) - Math.log(scatter(points, labels)), error };
  });
  const best = tried.reduce((best, other) => other.gap > best.gap ? other : best);
  return tried.find(({ gap }) => gap >= best.gap - best.error)!.labels;
}

function uniformLike(points: Float64Array[], random: Random): Float64Array[] {
  const box = Array.from(points[0], (_, d) => extent(points.map((point) => point[d])));
  return points.map(() => Float64Array.from(box, ([low, high]) => low + random() * (high - low)));
}

/** k-means at the k with the widest mean silhouette. That is never 1. */
export function groupsBySilhouette(points: Float64Array[], seed: number): number[] {
  const random = seededRandom(seed), rows = points.map((point) => [...point]);
  const tried = Array.from(
    { length: Math.min(MOST_GROUPS, points.length - 1) - 1 },
    (_, n) => groupPoints(points, n + 2, random).labels,
  );
  return tried[argmax(tried.map((labels) => mean(silhouette(rows, labels))))];
}

/** The least-squares segments. Each point is passed as the diagonal of a network. */
export async function segments(points: Float64Array[], count: number): Promise<number[]> {
  const diagonals = networks(points.map((point) => Matrix.diag([...point])));
  return (await leastSquaresChangepoints(diagonals, { count, onProgress() {} })).labels;
}

/**
 * The least-squares segments with the least BIC, for Gaussian noise of one unknown variance. A
 * change costs a mean on each axis, and its place counts twice, since it was searched for.
 */
export async function segmentsByBic(points: Float64Array[]): Promise<number[]> {
  const { length } = points, dimension = points[0].length, tried = [];
  for (let count = 0; count <= Math.min(MOST_CHANGES, length / 3); count++) {
    const labels = await segments(points, count);
    const misfit = length * dimension * Math.log(scatter(points, labels));
    tried.push({ labels, bic: misfit + count * (dimension + 2) * Math.log(length) });
  }
  return tried.reduce((best, other) => other.bic < best.bic ? other : best).labels;
}

function scatter(points: Float64Array[], labels: number[]): number {
  const centres = membersOf(labels).map((members) => meanPoint(points, members));
  return sum(points.map((point, t) => squaredDistance(point, centres[labels[t]])));
}
