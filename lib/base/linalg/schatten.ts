import { dualExponent, projectOntoBall, vectorNorm } from "./balls.ts";
import { doubleKernel, singleKernel } from "./kernel.ts";
import type { Shape } from "./shape.ts";
import { singularSpectrum, type Spectrum, squaredSpectrum, symmetricSpectrum } from "./spectrum.ts";
import { length, scale } from "./vectors.ts";

/** The Schatten q-norm, the ℓq norm of the singular values, on matrices of one shape. */
export interface Schatten {
  q: number;
  shape: Shape;
  /** The relative error that will do. A loose one allows single precision. */
  accuracy: number;
}

const ROUNDING = { 4: 1e-7, 8: 2e-16 };

export function schattenNorm(norm: Schatten, point: Float64Array): number {
  const size = length(point);
  if (norm.q === 2 || size === 0) return size;
  // The smallest singular values, which are the hardest to find, count only when q < 2.
  const smallest = (values: Float64Array): number => norm.q > 2 ? size : values[0] + 1e-8 * size;
  const level = norm.q === Infinity ? 2 * size : 0;
  return vectorNorm(spectrumOf(norm, point, size, size, smallest, level).values, norm.q);
}

/**
 * Writes to `result` the minimiser of ½‖V − point‖² + threshold × ‖V‖: what is left of the point
 * after removing its projection onto the dual norm's ball. Returns the point's dual norm, which is
 * the least threshold at which the result is exactly zero. `result` may be the point itself.
 */
export function schattenProx(
  norm: Schatten,
  point: Float64Array,
  threshold: number,
  result: Float64Array,
): number {
  const size = length(point), r = dualExponent(norm.q);
  if (r === 2 || size === 0) {
    scale(result, size > threshold ? 1 - threshold / size : 0, point);
    return size;
  }
  const smallest = (values: Float64Array): number =>
    r === Infinity || r === 1 ? threshold : Math.max(values[0], 1e-3 * threshold);
  const spectrum = spectrumOf(
    norm,
    point,
    size,
    threshold,
    smallest,
    r === Infinity ? threshold : 0,
  );
  const dualNorm = vectorNorm(spectrum.values, r);
  if (dualNorm <= threshold) result.fill(0);
  else spectrum.remove(projectOntoBall(spectrum.values, r, threshold), result);
  return dualNorm;
}

/**
 * The cheapest decomposition whose error is small beside `unit`. `smallest` picks the least
 * singular value that matters, given an estimate of them all. Of the values below `level`, only the
 * largest matters.
 */
function spectrumOf(
  { shape, accuracy }: Schatten,
  point: Float64Array,
  size: number,
  unit: number,
  smallest: (values: Float64Array) => number,
  level: number,
): Spectrum {
  const allowed = accuracy * unit, single = ROUNDING[4] * size <= allowed;
  if (shape.layout === "symmetric") {
    const kernel = single ? singleKernel() : doubleKernel();
    return symmetricSpectrum(kernel, point, shape.size, size, single ? level : 0);
  }
  for (const kernel of single ? [singleKernel(), doubleKernel()] : [doubleKernel()]) {
    const spectrum = squaredSpectrum(kernel, point, shape.size, size), { values } = spectrum;
    const error = ROUNDING[kernel.bytes] * values[shape.size - 1] ** 2 / smallest(values);
    if (error <= allowed) return spectrum;
  }
  return singularSpectrum(point, shape.size);
}
