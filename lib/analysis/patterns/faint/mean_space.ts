import type { Steps } from "../../../base/steps.ts";
import type { Operator } from "../../../base/linalg/lanczos.ts";
import { addScaled, dot, scale } from "../../../base/linalg/vectors.ts";
import { addOuter, meanSpectrum } from "./matrices.ts";
import { excessLikelihood, type PatternModel, type Problem } from "./pattern.ts";
import { TUNING } from "./tuning.ts";

const MOST_VECTORS = 6;

/**
 * Groups differ within the leading eigenvectors of the mean network, which shows the communities and
 * hubs of every group. The mean is found without labels, so these few coordinates cannot be
 * overfitted. `gram` multiplies by the Gram matrix of the coordinates.
 */
export function* meanSpaceModel(problem: Problem): Steps<{ model: PatternModel; gram: Operator }> {
  const { residual, noise: { energy, inflation } } = problem;
  const coordinates = yield* coordinatesOf(problem), dimension = coordinates.length;
  const gram: Operator = (loadings) => {
    const products = new Float64Array(loadings.length);
    for (const values of coordinates) addScaled(products, dot(values, loadings), values);
    return products;
  };
  const model: PatternModel = (loadings) => {
    const scores = gram(loadings), size = dot(scores, loadings);
    for (let t = 0; t < scores.length; t++) {
      scores[t] -= dimension * loadings[t] * residual.noise[t] / energy;
    }
    const noise = inflation * Math.max(residual.noiseAlong(loadings), residual.meanNoise) / energy;
    return {
      scores: residual.project(scale(scores, size > 0 ? size ** -0.5 : 0)),
      likelihood: excessLikelihood(size / dimension / noise, dimension),
    };
  };
  return { model, gram };
}

/** For each pair of eigenvectors, every network's value in units of noise. */
function* coordinatesOf({ deviations, noise }: Problem): Steps<Float64Array[]> {
  const { table, mean, count } = deviations, { directed, nodes } = table.nets;
  const least = TUNING.eigenvalueThreshold * Math.sqrt(noise.rowVariance / count);
  const vectors = meanSpectrum(table, mean)
    .filter(({ value }) => (directed ? value : Math.abs(value)) > least)
    .slice(0, MOST_VECTORS).map(({ vector }) => vector());
  const coordinates: Float64Array[] = [];
  for (const [n, a] of vectors.entries()) {
    const senders = directed ? a.slice().fill(0, nodes.length) : a;
    for (const b of vectors.slice(directed ? 0 : n)) {
      const pattern = addOuter(table, new Float64Array(table.size), 1, senders, b);
      const spread = deviations.spread(pattern);
      if (spread > 0) coordinates.push(scale(deviations.products(pattern), 1 / spread));
      yield;
    }
  }
  return coordinates;
}
