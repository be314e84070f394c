import { multiplyTransposed } from "../../base/linalg/products.ts";
import { dot, scale } from "../../base/linalg/vectors.ts";
import type { Usable } from "./frames.ts";

/** The usable part of one window, and a weight for each of its frames. The weights add up to 1. */
export interface Excerpt extends Usable {
  signals: Float64Array[];
  weights: number[];
}

/** The signals of one window, ready for a measure of covariance. */
interface Centred {
  /**
   * A row of `frames` values for each of `p` nodes. Each value is its deviation from the weighted
   * mean, times the root of its frame's weight. The weights add up to 1, so XXᵀ is the covariance.
   */
  values: Float64Array;
  p: number;
  frames: number;
  /** The sum of the squared weights: 1 / frames without a taper. */
  squaredWeights: number;
}

/** Each gives a symmetric row-major p × p matrix. Phase locking takes phases for signals. */
export const MEASURES = {
  correlation: (excerpt) => correlation(centre(excerpt)),
  spearman: (excerpt) => correlation(centre(ranked(excerpt))),
  partial: (excerpt) => partial(centre(excerpt)),
  covariance: (excerpt) => covariance(centre(excerpt)),
  "phase-locking": phaseLocking,
} satisfies Record<string, (excerpt: Excerpt) => Float64Array>;

function centre({ signals, frames, nodes, weights }: Excerpt): Centred {
  const n = frames.length, roots = weights.map(Math.sqrt);
  const values = new Float64Array(nodes.length * n);
  nodes.forEach((node, i) => {
    const signal = signals[node];
    let mean = 0;
    for (let t = 0; t < n; t++) mean += weights[t] * signal[frames[t]];
    for (let t = 0; t < n; t++) values[i * n + t] = roots[t] * (signal[frames[t]] - mean);
  });
  const squaredWeights = weights.reduce((sum, weight) => sum + weight ** 2, 0);
  return { values, p: nodes.length, frames: n, squaredWeights };
}

/** Ranks each signal within the window. Ties share their mean rank. */
function ranked({ signals, frames, nodes, weights }: Excerpt): Excerpt {
  const places = [...frames.keys()];
  const ranks = nodes.map((node) => {
    const values = frames.map((t) => signals[node][t]), own = new Float64Array(frames.length);
    const order = places.toSorted((a, b) => values[a] - values[b]);
    for (let start = 0, end = 0; start < order.length; start = end) {
      while (values[order[end]] === values[order[start]]) end++;
      for (let n = start; n < end; n++) own[order[n]] = (start + end) / 2;
    }
    return own;
  });
  return { signals: ranks, frames: places, nodes: [...nodes.keys()], weights };
}

/** The length of the mean of exp(i(φ − ψ)), for the phases φ and ψ of two nodes. */
function phaseLocking({ signals, frames, nodes, weights }: Excerpt): Float64Array {
  const p = nodes.length, n = frames.length, parts = new Float64Array(2 * p * n);
  nodes.forEach((node, i) =>
    frames.forEach((frame, t) => {
      parts[i * n + t] = Math.sqrt(weights[t]) * Math.cos(signals[node][frame]);
      parts[(p + i) * n + t] = Math.sqrt(weights[t]) * Math.sin(signals[node][frame]);
    })
  );
  const products = multiplyTransposed(parts, parts, 2 * p, n, 2 * p);
  const at = (row: number, column: number): number => products[row * 2 * p + column];
  return new Float64Array(p * p).map((_, entry) => {
    const i = Math.floor(entry / p), j = entry % p;
    return Math.hypot(at(i, j) + at(p + i, p + j), at(p + i, j) - at(i, p + j));
  });
}

function scatter({ values, p, frames }: Centred): Float64Array {
  return multiplyTransposed(values, values, p, frames, p);
}

/** With Bessel's correction, in its form for weighted frames. */
function covariance(signals: Centred): Float64Array {
  return scale(scatter(signals), 1 / (1 - signals.squaredWeights));
}

function correlation(signals: Centred): Float64Array {
  return toUnitDiagonal(scatter(signals), signals.p);
}

/** −Θᵢⱼ / √(Θᵢᵢ Θⱼⱼ), where Θ is the inverse of the shrunk covariance. */
function partial(signals: Centred): Float64Array {
  return scale(toUnitDiagonal(invert(ledoitWolf(signals), signals.p), signals.p), -1);
}

function toUnitDiagonal(matrix: Float64Array, p: number): Float64Array {
  const factors = new Float64Array(p).map((_, i) => 1 / Math.sqrt(matrix[i * p + i]));
  for (let i = 0; i < p; i++) {
    for (let j = 0; j < p; j++) matrix[i * p + j] *= factors[i] * factors[j];
  }
  return matrix;
}

/**
 * The covariance S, in units of its mean variance, shrunk towards the identity by the share of
 * ‖S − I‖² that sampling error explains (Ledoit and Wolf 2004).
 */
function ledoitWolf(signals: Centred): Float64Array {
  const { values, p, frames } = signals, meanVariance = dot(values, values) / p;
  const matrix = scale(scatter(signals), 1 / meanVariance), squaredNorm = dot(matrix, matrix);
  const energies = new Float64Array(frames);
  for (let i = 0; i < p; i++) {
    for (let t = 0; t < frames; t++) energies[t] += values[i * frames + t] ** 2 / meanVariance;
  }
  const samplingError = dot(energies, energies) - squaredNorm / frames, spread = squaredNorm - p;
  const shrinkage = samplingError < spread ? Math.max(0, samplingError / spread) : 1;
  scale(matrix, 1 - shrinkage);
  for (let i = 0; i < p; i++) matrix[i * p + i] += shrinkage;
  return matrix;
}

/** The inverse of a positive definite matrix, by Cholesky's A = LLᵀ, which overwrites it. */
function invert(a: Float64Array, p: number): Float64Array {
  for (let i = 0; i < p; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = a[i * p + j];
      for (let k = 0; k < j; k++) rest -= a[i * p + k] * a[j * p + k];
      a[i * p + j] = i === j ? Math.sqrt(rest) : rest / a[j * p + j];
    }
  }
  // Row j is column j of L⁻¹, found by forward substitution.
  const columns = new Float64Array(p * p);
  for (let j = 0; j < p; j++) {
    for (let i = j; i < p; i++) {
      let rest = Number(i === j);
      for (let k = j; k < i; k++) rest -= a[i * p + k] * columns[j * p + k];
      columns[j * p + i] = rest / a[i * p + i];
    }
  }
  return multiplyTransposed(columns, columns, p, p, p);
}
