import { type SingularTriples, svd, symmetricEigen } from "../base/linalg/decompose.ts";

/** One rank-one term of a matrix: value × left × rightᵀ. */
export interface Term {
  value: number;
  left: Float64Array;
  right: Float64Array;
}

/**
 * The `most` largest terms of a matrix, by falling magnitude: singular triples if it is directed,
 * or else signed eigenpairs.
 */
export function spectrum(matrix: Float64Array, p: number, directed: boolean, most = p): Term[] {
  const { values, left, right } = directed ? svd(matrix, p, p) : eigenTriples(matrix, p, most);
  const row = (rows: Float64Array, n: number): Float64Array => rows.subarray(n * p, (n + 1) * p);
  return Array.from(values, (value, n) => ({ value, left: row(left, n), right: row(right, n) }))
    .sort((a, b) => Math.abs(b.value) - Math.abs(a.value)).slice(0, most);
}

function eigenTriples(matrix: Float64Array, p: number, most: number): SingularTriples {
  const largest = (values: Float64Array): number[] =>
    [...values.keys()].sort((a, b) => Math.abs(values[b]) - Math.abs(values[a]))
      .slice(0, most).sort((a, b) => a - b);
  const { values, vectors } = symmetricEigen(matrix, p, largest);
  return { values, left: vectors, right: vectors };
}

/** Adds a term to a row-major matrix, in place. */
export function addTerm(matrix: Float64Array, { value, left, right }: Term): void {
  for (let i = 0; i < left.length; i++) {
    const scale = value * left[i], start = i * right.length;
    for (let j = 0; j < right.length; j++) matrix[start + j] += scale * right[j];
  }
}
