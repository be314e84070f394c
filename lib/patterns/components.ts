import { dot, scale } from "../linalg/vectors.ts";
import { noiseEdge } from "../statistics/mod.ts";
import { excessLikelihood, type Pattern, type Problem } from "./pattern.ts";

/** A principal component of what is unexplained. */
export interface Component extends Pattern {
  /** The Gram matrix times its loadings. */
  image: Float64Array;
  /** Whether denoising could add nothing to it. */
  clear: boolean;
}

/** Scores with this many times the variance of noise put two groups 8 standard deviations apart. */
const CLEAR_VARIANCE = 16;
/** An eigenvalue this many times the noise's edge has an eigenvector that is nearly exact. */
const CLEAR_EIGENVALUE = 4;

/** Tests a principal component against the largest eigenvalue that noise would give. */
export function componentAlong(
  { noise, residual, memory }: Problem,
  loadings: Float64Array,
): Component {
  const { energy, dimension, inflation } = noise, image = residual.whole(loadings);
  const value = Math.max(dot(image, loadings), 0), freedom = Math.max(residual.freedom / memory, 1);
  const expected = inflation * Math.max(residual.noiseAlong(loadings), residual.meanNoise);
  const ratio = value / (expected * memory) || 0, edge = noiseEdge(freedom, dimension);
  // The largest eigenvalue passes the edge by Tracy and Widom's scale, the cube root of the freedom.
  const luck = excessLikelihood(edge, dimension) + 3 * Math.cbrt(freedom);
  const variance = value / residual.freedom * dimension / residual.meanNoise;
  return {
    loadings,
    image,
    scores: scale(loadings.slice(), Math.sqrt(value * dimension / energy)),
    evidence: excessLikelihood(ratio, dimension) - luck,
    clear: ratio > CLEAR_EIGENVALUE * edge || variance * (1 - 1 / ratio) > CLEAR_VARIANCE,
  };
}
