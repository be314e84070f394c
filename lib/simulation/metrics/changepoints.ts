import { checkOptions, checkValue, integerIn, numberIn, rule } from "../../base/options.ts";

/** How well found changepoints match the true ones. */
export interface ChangepointScores {
  /** The share of found changes that are true; 1 if none was found. */
  precision: number;
  /** The share of true changes that were found; 1 if there is none. */
  recall: number;
  /** The harmonic mean of precision and recall. */
  f1: number;
  /** The farthest that a change in either set lies from the other set; 0 if both are empty. */
  hausdorff: number;
}

/** Options of {@link changepointScores}. */
export interface ChangepointScoreOptions {
  /** How far off a change may be and still count (1 by default). Each is matched at most once. */
  margin?: number;
  /** The length of the series: the Hausdorff distance when just one set is empty, else Infinity. */
  count?: number;
}

const ACTION = "score the changepoints";
const POSITIONS = rule(
  "an array of numbers, such as fit.changepoints",
  (value) => Array.isArray(value) && value.every(Number.isFinite),
);

/**
 * Precision, recall, F1 and Hausdorff distance. Either set may be empty.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * console.log(gc.changepointScores([10, 31], [10, 20, 30]).f1); // 0.8
 * ```
 */
export function changepointScores(
  found: readonly number[],
  truth: readonly number[],
  options: ChangepointScoreOptions = {},
): ChangepointScores {
  checkValue(ACTION, "found", found, POSITIONS);
  checkValue(ACTION, "truth", truth, POSITIONS);
  checkOptions(ACTION, options, { margin: numberIn(0), count: integerIn(1) });
  const { margin = 1, count = Infinity } = options;
  const hits = countMatches(found, truth, margin);
  const share = (total: number): number => total === 0 ? 1 : hits / total;
  return {
    precision: share(found.length),
    recall: share(truth.length),
    f1: share((found.length + truth.length) / 2),
    hausdorff: Math.min(count, Math.max(farthest(found, truth), farthest(truth, found))),
  };
}

/** On a line, pairing from left to right gives a largest matching. */
function countMatches(found: readonly number[], truth: readonly number[], margin: number): number {
  const [a, b] = [found, truth].map((positions) => Float64Array.from(positions).sort());
  let hits = 0;
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    const offset = a[i] - b[j];
    if (offset <= margin) i++;
    if (offset >= -margin) j++;
    if (Math.abs(offset) <= margin) hits++;
  }
  return hits;
}

function farthest(from: readonly number[], to: readonly number[]): number {
  const nearest = (a: number) =>
    to.reduce((least, b) => Math.min(least, Math.abs(a - b)), Infinity);
  return from.reduce((most, a) => Math.max(most, nearest(a)), 0);
}
