import { symmetricEigenvalues } from "../linalg/decompose.ts";
import type { Sample } from "./sample.ts";

/** At 1, a series would have no variance to speak of. */
const MOST_PERSISTENT = 0.999;

/** The lag-one autocorrelations of whitened residuals, along the directions that separate them. */
export function autocorrelations(sample: Sample, residuals: Float64Array): number[] {
  const { count, dimension: d, links = [] } = sample, lagged = new Float64Array(d * d);
  const squares = new Float64Array(d);
  if (d === 0) return [];
  for (let t = 0; t < count; t++) {
    for (let a = 0; a < d; a++) {
      const value = residuals[t * d + a];
      squares[a] += value * value;
      if (!(links[t] > 0.5)) continue;
      for (let b = 0; b < d; b++) lagged[a * d + b] += value * residuals[(t + 1) * d + b];
    }
  }
  // Residuals smaller than the noise have nothing left to explain.
  const scales = squares.map((square) => Math.sqrt(Math.max(square, sample.size)));
  const symmetric = lagged.map((value, n) => {
    const a = Math.floor(n / d), b = n % d;
    return (value + lagged[b * d + a]) / (2 * scales[a] * scales[b]);
  });
  return Array.from(
    symmetricEigenvalues(symmetric, d),
    (rho) => Math.min(Math.max(rho, 0), MOST_PERSISTENT),
  );
}

/** The log likelihood that residuals gain as AR(1) processes, wherever that beats BIC's penalty. */
export function autoregressionGain(sample: Sample, residuals: Float64Array): number {
  const { size } = sample;
  return autocorrelations(sample, residuals).reduce(
    (gain, rho) => gain + Math.max(-(size - 1) * Math.log(1 - rho * rho) - Math.log(size), 0) / 2,
    0,
  );
}

/**
 * The lag-one autocorrelation of a centred series, where `follows[t]` is 1 if t + 1 follows t. Each
 * curve that was `fitted` to it, the mean included, has lowered that, which is made good (Kendall).
 */
export function lagOne(values: Float64Array, follows: readonly number[], fitted: number): number {
  let products = 0, squares = 0, pairs = 0;
  for (let t = 1; t < values.length; t++) {
    if (!follows[t - 1]) continue;
    products += values[t] * values[t - 1];
    squares += (values[t] ** 2 + values[t - 1] ** 2) / 2;
    pairs++;
  }
  const phi = products / squares || 0, bias = fitted && (fitted * (1 + phi) + 2 * phi) / pairs;
  return pairs > 0 ? Math.min(Math.max(phi + bias, 0), MOST_PERSISTENT) : 0;
}

/** Turns independent values into a stationary AR(1) series of the same variance, in place. */
export function autoregress(
  values: Float64Array,
  phi: number,
  follows: readonly number[],
): Float64Array {
  const fresh = Math.sqrt(1 - phi * phi);
  for (let t = 1; t < values.length; t++) {
    if (follows[t - 1]) values[t] = phi * values[t - 1] + fresh * values[t];
  }
  return values;
}

/** The inverse of `autoregress`. */
export function innovations(
  values: Float64Array,
  phi: number,
  follows: readonly number[],
): Float64Array {
  const fresh = Math.sqrt(1 - phi * phi);
  return values.map((value, t) => follows[t - 1] ? (value - phi * values[t - 1]) / fresh : value);
}
