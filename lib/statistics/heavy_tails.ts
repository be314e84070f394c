import { gammaln } from "simple-statistics";
import type { Sample } from "./sample.ts";

const DEGREES_OF_FREEDOM = [3, 8];

/**
 * The log likelihood that whitened residuals gain under Student's t, if that beats BIC's penalty.
 * Without it, a few far points would be evidence for a group.
 */
export function heavyTailGain(sample: Sample, residuals: Float64Array): number {
  const { count, dimension: d, weights, size, memory, effectiveSize } = sample,
    squares: number[] = [];
  for (let t = 0; t < count && d > 0; t++) {
    let square = 0;
    for (let a = 0; a < d; a++) square += residuals[t * d + a] ** 2;
    if (weights[t]) squares.push(square);
  }
  const total = squares.reduce((a, b) => a + b, 0), spread = total / (size * d);
  const kurtosis = squares.reduce((sum, square) => sum + square * square, 0) / size / spread ** 2;
  // Residuals within the noise, or with tails no longer than a Gaussian's, have nothing to gain.
  if (!(spread > 0.25 && kurtosis > d * (d + 2))) return 0;
  const gaussian = -size * d * (Math.log(2 * spread) + 1) / 2;
  const gains = DEGREES_OF_FREEDOM.map((nu) => {
    let scale = spread * (nu - 2) / nu;
    for (let round = 0; round < 2; round++) {
      scale = squares.reduce((sum, x) => sum + x * (nu + d) / (nu + x / scale), 0) / (size * d);
    }
    const tails = squares.reduce((sum, x) => sum + Math.log(1 + x / (nu * scale)), 0);
    const constant = gammaln((nu + d) / 2) - gammaln(nu / 2) - d * Math.log(nu * scale) / 2;
    return size * constant - (nu + d) * tails / 2 - gaussian;
  });
  return Math.max(Math.max(...gains) / memory - Math.log(Math.max(effectiveSize, 2)) / 2, 0) || 0;
}
