import { membersOf } from "../../base/labels.ts";
import { dot, meanPoint, subtract } from "../../base/linalg/vectors.ts";
import { sum } from "../../base/statistics/mod.ts";

/** Where a change may lie: `chances[n]` is the chance that it is at index `first` + n. */
export interface Location {
  first: number;
  chances: Float64Array;
}

const CONFIDENCE = 0.95;

/**
 * The posterior of each segment's start, between its neighbours and under a flat prior. It reads the
 * points along the line between the two means. The likelihood is tempered by the residuals' memory,
 * and blended with the prior as far as the patterns may be noise, which is 1 − `trust`. The start of
 * a recording, or of an outlier's own segment, is certain.
 */
export function locateChanges(
  points: readonly Float64Array[],
  labels: readonly number[],
  { links, ignored, trust }: {
    links: readonly number[];
    ignored: ReadonlySet<number>;
    trust: number;
  },
): Location[] {
  const segments = membersOf(labels),
    usual = segments.map((all) => all.filter((t) => !ignored.has(t)));
  const centres = usual.map((members) => meanPoint(points, members));
  return segments.slice(1).map(([change], c) => {
    const line = subtract(centres[c].slice(), centres[c + 1], centres[c]), gap = dot(line, line);
    if (links[change - 1] === 0 || usual[c].length * usual[c + 1].length * gap === 0) {
      return { first: change, chances: Float64Array.of(1) };
    }
    const middle = dot(line, centres[c]) + gap / 2, both = [...segments[c], ...segments[c + 1]];
    const places = both.map((t) => ignored.has(t) ? 0 : dot(line, points[t]) - middle);
    const residuals = Float64Array.from(
      both,
      (t, n) => ignored.has(t) ? 0 : places[n] - (t < change ? -gap : gap) / 2,
    );
    // One network's worth of plain noise is added, since two short segments say little of the spread.
    const squares = dot(residuals, residuals) + gap;
    const rho = Math.max(dot(residuals.subarray(1), residuals) / squares, 0);
    const variance = squares / (both.length - 1) * (1 + rho) / (1 - rho);
    const logs = new Float64Array(both.length - 1);
    // Moving the change one step later moves a network from the later segment to the earlier.
    for (let n = 1; n < logs.length; n++) logs[n] = logs[n - 1] - gap * places[n] / variance;
    const top = logs.reduce((a, b) => Math.max(a, b)),
      odds = logs.map((log) => Math.exp(log - top));
    const total = sum(odds),
      chances = odds.map((x) => trust * x / total + (1 - trust) / odds.length);
    return { first: both[1], chances };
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
