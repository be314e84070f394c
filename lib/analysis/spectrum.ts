import { svd, symmetricEigen } from "../linalg/decompose.ts";

/** One rank-one term of a matrix: value × left × rightᵀ. */
export interface Term {
  value: number;
  left: Float64Array;
  right: Float64Array;
}

/** A matrix's terms by falling magnitude: singular triples if directed, or else signed eigenpairs. */
export function spectrum(matrix: Float64Array, p: number, directed: boolean): Term[] {
  const row = (rows: Float64Array, n: number): Float64Array => rows.subarray(n * p, (n + 1) * p);
  if (directed) {
    const { values, left, right } = svd(matrix, p, p);
    return Array.from(values, (value, n) => ({ value, left: row(left, n), right: row(right, n) }));
  }
  const { values, vectors } = symmetricEigen(matrix, p);
  return Array.from(
    values,
    (value, n) => ({ value, left: row(vectors, n), right: row(vectors, n) }),
  )
    .sort((a, b) => Math.abs(b.value) - Math.abs(a.value));
}

/** Adds a term to a row-major matrix, in place. */
export function addTerm(matrix: Float64Array, { value, left, right }: Term): void {
  for (let i = 0; i < left.length; i++) {
    const scale = value * left[i], start = i * right.length;
    for (let j = 0; j < right.length; j++) matrix[start + j] += scale * right[j];
  }
}
