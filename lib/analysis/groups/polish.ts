import { addScaled, scale, squaredDistance } from "../../linalg/vectors.ts";
import type { Embedding } from "../../weights/adaptive/embedding.ts";
import { chainPosterior } from "../../weights/adaptive/chain.ts";
import { meanPoint } from "../evidence.ts";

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
  let chances: Float64Array[] = start.map((label) =>
    new Float64Array(k).map((_, c) => Number(c === label))
  );
  let best = { labels: start, likelihood: -Infinity }, persistence = links ? 0.5 : 0;
  for (let round = 0; round < MOST_ROUNDS && axes > 0; round++) {
    const means = Array.from({ length: k }, (_, c) => {
      const sum = new Float64Array(axes);
      for (const t of usual) addScaled(sum, chances[t][c], points[t]);
      return scale(sum, 1 / usual.reduce((size, t) => size + chances[t][c], 0));
    });
    const squares = points.map((point) =>
      Float64Array.from(means, (mean) => squaredDistance(point, mean))
    );
    let within = 0;
    for (const t of usual) for (let c = 0; c < k; c++) within += chances[t][c] * squares[t][c];
    const variance = (within + 1) / (usual.length * axes);
    const logs = squares.map((row, t) => scale(row, strays.has(t) ? 0 : -0.5 / variance));
    const posterior = chainPosterior(logs, persistence, links);
    ({ chances, persistence } = posterior);
    const labels = chances.map((row, t) =>
      largest(strays.has(t) ? means.map((mean) => -squaredDistance(points[t], mean)) : row)
    );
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
