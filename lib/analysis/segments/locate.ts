import { dot, squaredDistance } from "../../linalg/vectors.ts";
import { autocorrelations, Gaussians, sum } from "../../statistics/mod.ts";
import type { ScoreModel } from "../count/model.ts";
import { reliability } from "../count/reliability.ts";

/** Where a change may lie: `chances[n]` is the chance that it is at index `first` + n. */
export interface Location {
  first: number;
  chances: Float64Array;
}

const CONFIDENCE = 0.95;

/**
 * The posterior of each segment's start, between its neighbours and under a flat prior. The
 * likelihood is tempered by the residuals' memory, and blended with the prior as far as the patterns
 * may be noise. The start of a recording, or of an outlier's own segment, is certain.
 */
export function locateChanges(model: ScoreModel, labels: number[], trend: boolean): Location[] {
  const { scores, allowances: { links } } = model, k = labels.at(-1)! + 1;
  const ends = [...labels.keys()].filter((t) => labels[t] !== labels[t - 1]).concat(labels.length);
  const sample = model.sample(model.dimensionFor(k, true), trend), d = sample.dimension;
  const groups = Gaussians.ofLabels(sample, labels, k), residuals = groups.residuals(labels);
  const centres = groups.whiten(groups.means), sure = reliability(scores, d);
  const rho = sum(autocorrelations(sample, residuals)) / (d || 1);
  const temperature = Math.max(sample.memory, (1 + rho) / (1 - rho));
  const row = (rows: Float64Array, n: number): Float64Array => rows.subarray(n * d, (n + 1) * d);

  return ends.slice(1, -1).map((change, c) => {
    const isCertain = links![change - 1] === 0 || groups.sizes[c] === 0 ||
      groups.sizes[c + 1] === 0;
    if (isCertain) return { first: change, chances: Float64Array.of(1) };
    const first = ends[c] + 1, logs = new Float64Array(ends[c + 2] - first);
    const line = row(centres, c + 1).map((value, a) => value - row(centres, c)[a]);
    const half = squaredDistance(row(centres, c), row(centres, c + 1)) / 2;
    for (let n = 1, t = first; n < logs.length; n++, t++) {
      // Moving the change one step later moves network t from the later segment to the earlier.
      const later = dot(row(residuals, t), line) + (t < change ? -half : half);
      logs[n] = logs[n - 1] - sample.weights[t] * later / temperature;
    }
    const top = logs.reduce((a, b) => Math.max(a, b)),
      odds = logs.map((log) => Math.exp(log - top));
    const total = sum(odds);
    return { first, chances: odds.map((x) => sure * x / total + (1 - sure) / odds.length) };
  });
}

/** The stretch around `change` that holds 95% of the chance, trimming the less likely end first. */
export function intervalOf({ first, chances }: Location, change: number): [number, number] {
  let low = 0, high = chances.length - 1;
  for (let spare = 1 - CONFIDENCE;;) {
    const [left, right] = [low, high].map((n) => first + n === change ? Infinity : chances[n]);
    if ((spare -= Math.min(left, right)) < 0) return [first + low, first + high];
    if (left <= right) low++;
    else high--;
  }
}

/** A network is in a neighbouring segment if the change between them lies on its other side. */
export function segmentProbabilities(locations: Location[], labels: number[]): number[][] {
  const k = locations.length + 1, certain: number[][] = [];
  const started = locations.map(({ chances }) => {
    let total = 0;
    return chances.map((chance) => total += chance);
  });
  const startedBy = (c: number, t: number): number =>
    Math.min(started[c][t - locations[c].first] ?? Number(t >= locations[c].first), 1);
  const rowOf = (label: number): number[] => new Array<number>(k).fill(0).fill(1, label, label + 1);
  return labels.map((label, t) => {
    const before = label > 0 ? 1 - startedBy(label - 1, t) : 0;
    const after = label < k - 1 ? startedBy(label, t) : 0, scale = Math.max(before + after, 1);
    // Rows without doubt are shared, so that a long series with many changes stays small.
    if (before + after < 1e-9) return certain[label] ??= rowOf(label);
    const row = rowOf(label);
    if (before > 0) row[label - 1] = before / scale;
    if (after > 0) row[label + 1] = after / scale;
    row[label] = Math.max(1 - before - after, 0);
    return row;
  });
}
