import { finish, type Steps } from "../steps.ts";
import { symmetricEigen } from "./decompose.ts";
import { addScaled, dot, length, removeParts, toUnit } from "./vectors.ts";

/** A symmetric matrix, as the function that multiplies by it. */
export type Operator = (vector: Float64Array) => Float64Array;

/** An approximate eigenvalue, whose vector is formed only if it is asked for. */
export interface RitzPair {
  value: number;
  vector(): Float64Array;
}

/**
 * Lanczos's method: eigenpairs of a symmetric operator, largest first, and accurate at both ends of
 * the spectrum. Nothing in it is random, so reordering the coordinates of the operator and of
 * `start` only reorders the vectors.
 */
export function lanczos(apply: Operator, start: Float64Array, steps: number): RitzPair[] {
  return finish(lanczosSteps(apply, start, steps));
}

/** The same, with a pause after each multiplication. */
export function* lanczosSteps(
  apply: Operator,
  start: Float64Array,
  steps: number,
): Steps<RitzPair[]> {
  const basis: Float64Array[] = [], diagonal: number[] = [], beside: number[] = [];
  for (let next: Float64Array = start.slice(), scale = 0; basis.length < steps;) {
    const norm = length(next);
    if (norm <= 1e-7 * scale) break;
    const vector = toUnit(next);
    next = apply(vector);
    scale = Math.max(scale, length(next));
    diagonal.push(dot(vector, next));
    beside.push(norm);
    // The two large parts go first, so that one sweep over the rest leaves only rounding.
    removeParts(next, [vector, ...basis.slice(-1)]);
    basis.push(vector);
    removeParts(next, basis);
    yield;
  }
  const size = basis.length, tridiagonal = new Float64Array(size * size);
  if (size === 0) return [];
  diagonal.forEach((value, n) => {
    tridiagonal[n * size + n] = value;
    if (n > 0) tridiagonal[n * size + n - 1] = tridiagonal[(n - 1) * size + n] = beside[n];
  });
  const { values, vectors } = symmetricEigen(tridiagonal, size);
  const vector = (n: number): Float64Array => {
    const total = new Float64Array(start.length);
    basis.forEach((direction, m) => addScaled(total, vectors[n * size + m], direction));
    return total;
  };
  return Array.from(values, (value, n) => ({ value, vector: () => vector(n) })).reverse();
}
