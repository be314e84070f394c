import { largestMagnitude } from "./vectors.ts";

const MOST_NEWTON_STEPS = 100;

/** The r with 1/q + 1/r = 1. */
export function dualExponent(q: number): number {
  return q === Infinity ? 1 : q / (q - 1);
}

/** The ℓr norm, for r from 1 to ∞. */
export function vectorNorm(values: Float64Array, r: number): number {
  const largest = largestMagnitude(values);
  if (r === Infinity || largest === 0) return largest;
  return largest *
    values.reduce((sum, value) => sum + (Math.abs(value) / largest) ** r, 0) ** (1 / r);
}

/**
 * The nearest point to `values`, which lie outside it, in the ℓr ball of a positive radius. The next
 * call may overwrite it.
 */
export function projectOntoBall(values: Float64Array, r: number, radius: number): Float64Array {
  if (r === Infinity) return clip(values, radius);
  if (r === 1) return softThreshold(values, levelForSum(values, radius));
  const sizes = projectOntoUnitBall(values.map((value) => Math.abs(value) / radius), r);
  return sizes.map((size, i) => Math.sign(values[i]) * size * radius);
}

let clipped = new Float64Array(0);

function clip(values: Float64Array, level: number): Float64Array {
  if (clipped.length !== values.length) clipped = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) {
    clipped[i] = values[i] > level ? level : values[i] < -level ? -level : values[i];
  }
  return clipped;
}

function softThreshold(values: Float64Array, level: number): Float64Array {
  return values.map((value) => Math.sign(value) * Math.max(Math.abs(value) - level, 0));
}

/** The level above which the magnitudes add up to `total`. */
function levelForSum(values: Float64Array, total: number): number {
  const sizes = values.map(Math.abs).sort().reverse();
  let excess = sizes[0] - total, count = 1;
  while (count < sizes.length && sizes[count] > excess / count) excess += sizes[count++];
  return excess / count;
}

/**
 * Each projected size z solves z + μ z^(r−1) = a, for the μ that puts them on the sphere. That μ is
 * found by Newton's method inside a bracket, in logarithms so that no power overflows.
 */
function projectOntoUnitBall(sizes: Float64Array, r: number): Float64Array {
  let high = Math.log(vectorNorm(sizes, dualExponent(r))), low = high - 50, logMultiplier = high;
  for (let step = 0;; step++) {
    const projected = sizes.map((size) => shrinkSize(size, r, logMultiplier));
    const norm = vectorNorm(projected, r), excess = Math.log(norm);
    if (Math.abs(excess) < 1e-14 || high - low < 1e-14 || step === MOST_NEWTON_STEPS) {
      return projected.map((size) => size / norm);
    }
    if (excess > 0) low = logMultiplier;
    else high = logMultiplier;
    const slope = projected.reduce((sum, z, i) => {
      const removed = sizes[i] - z;
      return z > 0 ? sum + (z / norm) ** r * removed / (z + (r - 1) * removed) : sum;
    }, 0);
    const next = logMultiplier + excess / slope;
    logMultiplier = next > low && next < high ? next : (low + high) / 2;
  }
}

/** The equation is convex in log z, so Newton's method descends to its root from above. */
function shrinkSize(size: number, r: number, logMultiplier: number): number {
  if (size === 0) return 0;
  const logSize = Math.log(size);
  let logRoot = Math.min(logSize, (logSize - logMultiplier) / (r - 1));
  for (let step = 0; step < MOST_NEWTON_STEPS; step++) {
    const kept = Math.exp(logRoot - logSize);
    const removed = Math.exp(logMultiplier + (r - 1) * logRoot - logSize);
    const change = Math.log(kept + removed) * (kept + removed) / (kept + (r - 1) * removed);
    logRoot -= change;
    if (change < 1e-9 / r) break;
  }
  return Math.exp(logRoot);
}
