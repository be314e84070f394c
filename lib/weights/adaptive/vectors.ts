import { dot } from "../../linalg/products.ts";

/** Adds `factor` × `step` to `vector`, in place. */
export function addScaled(vector: Float64Array, factor: number, step: Float64Array): void {
  for (let n = 0; n < vector.length; n++) vector[n] += factor * step[n];
}

/** Takes from `vector`, in place, its parts along orthonormal directions. */
export function removeParts(vector: Float64Array, basis: readonly Float64Array[]): Float64Array {
  for (const direction of basis) addScaled(vector, -dot(direction, vector), direction);
  return vector;
}

/** Scales `vector` to length 1, in place. A zero vector stays zero. */
export function toUnit(vector: Float64Array): Float64Array {
  const length = Math.sqrt(dot(vector, vector)) || 1;
  for (let n = 0; n < vector.length; n++) vector[n] /= length;
  return vector;
}
