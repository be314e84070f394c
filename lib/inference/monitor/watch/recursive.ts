// Recursive least squares. While nothing changes, the errors of its forecasts are uncorrelated,
// however little it has seen (Brown, Durbin and Evans). So it can be watched while it learns.
import { addScaled, dot } from "../../../base/linalg/vectors.ts";

/** Many responses, regressed on the same columns. The first column is the intercept. */
export interface Recursion {
  /** The covariance of the coefficients, in units of the noise's variance. */
  covariance: Float64Array[];
  /** For each column, a coefficient for each response. */
  coefficients: Float64Array[];
}

/** The variance of a coefficient about which nothing is known. */
const DIFFUSE = 1e7;
/** About this many networks make up the current level, and each running variance. */
export const MEMORY = 500;

export function startRecursion(columns: number, responses: number): Recursion {
  const each = (make: (n: number) => Float64Array) =>
    Array.from({ length: columns }, (_, n) => make(n));
  return {
    covariance: each((n) => new Float64Array(columns).fill(DIFFUSE, n, n + 1)),
    coefficients: each(() => new Float64Array(responses)),
  };
}

export function forecast({ coefficients }: Recursion, row: Float64Array): Float64Array {
  const expected = new Float64Array(coefficients[0].length);
  coefficients.forEach((own, n) => row[n] && addScaled(expected, row[n], own));
  return expected;
}

/** The variance of a forecast, in units of the noise's. */
export function doubtOf({ covariance }: Recursion, row: Float64Array): number {
  return Math.max(dot(row, row.map((_, n) => dot(covariance[n], row))), 0);
}

/** Learns from the errors of one forecast, whose noise had 1 / `weight` times the usual variance. */
export function learn(
  { covariance, coefficients }: Recursion,
  row: Float64Array,
  errors: Float64Array,
  weight: number,
): void {
  const gains = row.map((_, n) => dot(covariance[n], row)), total = dot(gains, row) + 1 / weight;
  gains.forEach((gain, n) => {
    addScaled(coefficients[n], gain / total, errors);
    for (let m = 0; m < gains.length; m++) covariance[n][m] -= gain * gains[m] / total;
  });
  covariance[0][0] += MEMORY ** -2;
}

/** After a change the level is unknown, and each other coefficient has `variance` more doubt. */
export function loosen({ covariance }: Recursion, variance: number): void {
  covariance.forEach((own, n) => own[n] += n === 0 ? DIFFUSE : variance);
}
