import { symmetricEigenvalues } from "../linalg/decompose.ts";
import type { Sample } from "./sample.ts";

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
  return Array.from(symmetricEigenvalues(symmetric, d), (rho) => Math.min(Math.max(rho, 0), 0.999));
}

/** The log likelihood that residuals gain as AR(1) processes, wherever that beats BIC's penalty. */
export function autoregressionGain(sample: Sample, residuals: Float64Array): number {
  const { size } = sample;
  return autocorrelations(sample, residuals).reduce(
    (gain, rho) => gain + Math.max(-(size - 1) * Math.log(1 - rho * rho) - Math.log(size), 0) / 2,
    0,
  );
}
