import { dot, scale } from "../../../linalg/vectors.ts";
import type { Pattern } from "../race.ts";
import type { Residual } from "../residual.ts";
import type { Whitened } from "../whiten.ts";
import { excessLikelihood, type View } from "./lens.ts";

/** Groups may differ in any entry. `ratio` is the pattern's size, against that of noise. */
export function fullRankLens(
  { energy, dimension, inflation }: Whitened,
  residual: Residual,
): (loadings: Float64Array) => View & { ratio: number } {
  return (loadings) => {
    const products = residual.shared(loadings), noise = residual.noiseAlong(loadings);
    const size = Math.max(dot(products, loadings), 0) + noise;
    const ratio = size / (inflation * Math.max(noise, residual.meanNoise));
    const scores = scale(products, 1 / (Math.sqrt(size * energy / dimension) || 1));
    return { scores, likelihood: excessLikelihood(ratio, dimension), ratio };
  };
}

/** The leading principal component as a pattern, which need not split the networks in two. */
export function principalPattern(
  data: Whitened,
  residual: Residual,
  loadings: Float64Array,
): Pattern {
  const { scores, likelihood, ratio } = fullRankLens(data, residual)(loadings),
    { freedom } = residual;
  // Where few entries vary there is no sea of noise to stand out from, and size alone counts.
  if (ratio > Math.max(4, 0.3 * freedom)) return { loadings, scores, margin: Infinity };
  // Noise reaches Marchenko and Pastur's edge, give or take the cube root of its freedom.
  const edge = (1 + Math.sqrt(freedom / data.dimension)) ** 2;
  const luck = excessLikelihood(edge, data.dimension) + 3 * Math.cbrt(freedom);
  return { loadings, scores, margin: likelihood - luck };
}

/** The scores on a principal component, with no allowance for noise. */
export function bareScores(
  { energy, dimension }: Whitened,
  residual: Residual,
  loadings: Float64Array,
): Float64Array {
  const size = Math.max(dot(residual.whole(loadings), loadings), 0);
  return scale(loadings.slice(), Math.sqrt(size * dimension / energy));
}
