import { addScaled, meanPoint, scale, squaredDistance } from "../../linalg/vectors.ts";
import type { Embedding } from "../../weights/adaptive/embedding.ts";
import { chainPosterior } from "../../weights/adaptive/chain.ts";

const MOST_ROUNDS = 30;

/** Labels in which each seed keeps its members, and every other network joins the nearest seed. */
export function growSeeds(points: Float64Array[], seeds: number[][]): number[] {
  const means = seeds.map((members) => meanPoint(points, members));
  const labels = points.map((point) => largest(means.map((mean) => -squaredDistance(point, mean))));
  seeds.forEach((members, label) => members.forEach((t) => labels[t] = label));
  return labels;
}

/**
 * Improves labels by fitting round Gaussian groups to the scores (EM). With `links`, the groups are
 * the states of a Markov chain, whose persistence is fitted too. No group is left empty.
 */
export function polish(
  { points, strays }: Embedding,
  start: number[],
  links?: number[],
): { labels: number[]; likelihood: number } {
  const k = new Set(start).size, axes = points[0].length;
  const usual = points.flatMap((_, t) => strays.has(t) ? [] : [t]);
  const row = (table: Float64Array, t: number): Float64Array => table.subarray(t * k, (t + 1) * k);
  const shares = new Array<number>(k).fill(1 / k), size = points.length * k;
  let chances: Float64Array = new Float64Array(size), persistence = 0.5;
  start.forEach((label, t) => chances[t * k + label] = 1);
  let best = { labels: start, likelihood: -Infinity };
  for (let round = 0; round < MOST_ROUNDS && axes > 0; round++) {
    const nearness = new Float64Array(size), logs = new Float64Array(size);
    let within = 1;
    for (let c = 0; c < k; c++) {
      const mean = new Float64Array(axes);
      for (const t of usual) addScaled(mean, chances[t * k + c], points[t]);
      scale(mean, 1 / usual.reduce((members, t) => members + chances[t * k + c], 0));
      points.forEach((point, t) => nearness[t * k + c] = -squaredDistance(point, mean));
      for (const t of usual) within -= chances[t * k + c] * nearness[t * k + c];
    }
    const variance = within / (usual.length * axes);
    for (const t of usual) scale(row(logs, t), 0.5 / variance, row(nearness, t));
    const posterior = chainPosterior(logs, { shares, persistence, links });
    ({ chances, persistence } = posterior);
    const labels = points.map((_, t) => largest(row(strays.has(t) ? nearness : chances, t)));
    const likelihood = posterior.likelihood - usual.length * axes / 2 * Math.log(variance);
    if (new Set(usual.map((t) => labels[t])).size < k) break;
    const gain = likelihood - best.likelihood;
    best = { labels, likelihood };
    if (gain < 1e-3 * usual.length) break;
  }
  return best;
}

function largest(values: ArrayLike<number>): number {
  let best = 0;
  for (let n = 1; n < values.length; n++) if (values[n] > values[best]) best = n;
  return best;
}
