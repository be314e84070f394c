import { dot, scale } from "../../../base/linalg/vectors.ts";
import { excessLikelihood, type PatternModel, type Problem } from "./pattern.ts";

/** Groups may differ in any entry. Each network is scored against the sum of the others. */
export function fullRankModel({ noise, residual }: Problem): PatternModel {
  const { energy, dimension, inflation } = noise;
  return (loadings) => {
    const products = residual.offDiagonal(loadings), expected = residual.noiseAlong(loadings);
    const size = Math.max(dot(products, loadings), 0) + expected;
    const ratio = size / (inflation * Math.max(expected, residual.meanNoise));
    const scores = scale(products, 1 / (Math.sqrt(size * energy / dimension) || 1));
    return { scores, likelihood: excessLikelihood(ratio, dimension) };
  };
}
