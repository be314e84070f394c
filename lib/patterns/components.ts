import { dot, scale } from "../linalg/vectors.ts";
import { noiseEdge } from "../statistics/mod.ts";
import { excessLikelihood, type Pattern, type Problem } from "./pattern.ts";

/** A principal component of what is unexplained. */
export interface Component extends Pattern {
  /** The Gram matrix times its loadings, and the part of that which is unexplained. */
  products: Float64Array;
  image: Float64Array;
  /** Whether denoising could add nothing to it. */
  clear: boolean;
}

/** Scores with this ratio of signal to noise put two groups 6 standard deviations apart. */
const CLEAR_SIGNAL = 9;
/** An eigenvalue this many times the noise's edge has an eigenvector that is nearly exact. */
const CLEAR_EIGENVALUE = 4;

/** Tests a principal component against the largest eigenvalue that noise would give. */
export function componentAlong(
  { noise, residual, memory }: Problem,
  loadings: Float64Array,
): Component {
  const { energy, dimension, inflation } = noise;
  const products = residual.gram.times(loadings), image = residual.project(products.slice());
  const value = Math.max(dot(image, loadings), 0), freedom = Math.max(residual.freedom / memory, 1);
  const expected = inflation * Math.max(residual.noiseAlong(loadings), residual.meanNoise);
  const ratio = value / (expected * memory) || 0, edge = noiseEdge(freedom, dimension);
  // The largest eigenvalue passes the edge by Tracy and Widom's scale, the cube root of the freedom.
  const luck = excessLikelihood(edge, dimension) + 3 * Math.cbrt(freedom);
  return {
    loadings,
    products,
    image,
    scores: scale(loadings.slice(), Math.sqrt(value * dimension / energy)),
    evidence: excessLikelihood(ratio, dimension) - luck,
    clear: ratio > CLEAR_EIGENVALUE * edge ||
      signalToNoise(ratio, freedom / dimension) > CLEAR_SIGNAL,
  };
}

/**
 * In the spiked model, a spike θ gives the eigenvalue (1 + θ)(1 + γ / θ), where γ is the networks per
 * entry. This is the ratio of signal to noise in its eigenvector (Benaych-Georges and Nadakuditi).
 */
function signalToNoise(eigenvalue: number, gamma: number): number {
  const half = (eigenvalue - 1 - gamma) / 2;
  if (!(half > Math.sqrt(gamma))) return 0;
  const theta = half + Math.sqrt(half * half - gamma);
  return (theta * theta - gamma) / (gamma * (theta + 1));
}
