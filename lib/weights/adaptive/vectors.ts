import { addScaled, dot, length, scale } from "../../linalg/vectors.ts";

/** Takes from `vector`, in place, its parts along orthonormal directions. */
export function removeParts(vector: Float64Array, basis: readonly Float64Array[]): Float64Array {
  for (const direction of basis) addScaled(vector, -dot(direction, vector), direction);
  return vector;
}

/** Scales `vector` to length 1, in place. A zero vector stays zero. */
export function toUnit(vector: Float64Array): Float64Array {
  return scale(vector, 1 / (length(vector) || 1));
}
