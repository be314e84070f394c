import { Eigensolver } from "./eigensolver.ts";
import { checkConverged, doubleKernel } from "./kernel.ts";
import { GRAM, kernelProduct, PLAIN, transpose } from "./kernel_product.ts";
import { largestMagnitude, length, scale } from "./vectors.ts";

export interface Eigenpairs {
  values: Float64Array;
  /** One eigenvector a row. */
  vectors: Float64Array;
}

/** A = leftᵀ × diag(values) × right. */
export interface SingularTriples {
  /** In descending order. */
  values: Float64Array;
  /** One vector a row. For a singular value of zero, the vector on one side may be zero. */
  left: Float64Array;
  right: Float64Array;
}

/** A copy of `a` with Frobenius norm 1, as the kernel wants it, and the norm that it had. */
function normalised(a: Float64Array): { unit: Float64Array; norm: number } {
  const largest = largestMagnitude(a);
  if (!Number.isFinite(largest)) throw new Error("Cannot decompose a matrix that is not finite.");
  if (largest < 1e-300) return { unit: new Float64Array(a.length), norm: 0 };
  const unit = scale(new Float64Array(a.length), 1 / largest, a), size = length(unit);
  return { unit: scale(unit, 1 / size), norm: largest * size };
}

function load(a: Float64Array, n: number): { solver: Eigensolver; norm: number } {
  const { unit, norm } = normalised(a), solver = new Eigensolver(doubleKernel(), n);
  solver.kernel.write(solver.matrix, unit, n, n);
  return { solver, norm };
}

/** The ascending eigenvalues of a symmetric row-major matrix. */
export function symmetricEigenvalues(a: Float64Array, n: number): Float64Array {
  const { solver, norm } = load(a, n);
  return scale(solver.findValues(), norm);
}

/**
 * The ascending eigenvalues of a symmetric row-major matrix, and their eigenvectors. `choose` may
 * pick the ascending indices of the only pairs that are wanted, which is quicker.
 */
export function symmetricEigen(
  a: Float64Array,
  n: number,
  choose: (values: Float64Array) => number[] = (values) => Array.from(values.keys()),
): Eigenpairs {
  const { solver, norm } = load(a, n), { kernel, spare, vectors, stride } = solver;
  const values = solver.findValues(), chosen = choose(values.map((value) => value * norm));
  solver.findVectors(chosen);
  kernel.run.transpose(spare, vectors, stride, n);
  return {
    values: Float64Array.from(chosen, (i) => values[i] * norm),
    vectors: kernel.read(spare, chosen.length, n),
  };
}

/**
 * The thin singular value decomposition. The eigenvectors of AAᵀ nearly diagonalise A, and Jacobi
 * rotations win back the digits that squaring lost.
 */
export function svd(a: Float64Array, rows: number, columns: number): SingularTriples {
  if (rows > columns) {
    const { values, left, right } = svd(transpose(a, rows, columns), columns, rows);
    return { values, left: right, right: left };
  }
  const { unit, norm } = normalised(a);
  const gram = kernelProduct(unit, unit, { form: GRAM, rows, inner: columns, columns: rows });
  const basis = symmetricEigen(gram, rows).vectors;
  const turned = kernelProduct(basis, unit, { form: PLAIN, rows, inner: rows, columns });
  const kernel = doubleKernel(), wide = kernel.stride(columns), narrow = kernel.stride(rows);
  const [rights, lefts, squares] = kernel.reserve(rows * wide, rows * narrow, rows * 8);
  kernel.write(rights, turned, rows, columns);
  kernel.write(lefts, basis, rows, rows);
  checkConverged(kernel.run.orthogonaliseRows(rights, wide, rows, columns, lefts, narrow, squares));

  const sizes = kernel.at(squares, rows).map((square) => square < 1e-31 ? 0 : Math.sqrt(square));
  const order = Array.from(sizes.keys()).sort((i, j) => sizes[j] - sizes[i]);
  const left = new Float64Array(rows * rows), right = new Float64Array(rows * columns);
  order.forEach((i, rank) => {
    left.set(kernel.at(lefts + i * narrow, rows), rank * rows);
    if (sizes[i] === 0) return;
    right.set(scale(kernel.at(rights + i * wide, columns), 1 / sizes[i]), rank * columns);
  });
  return { values: Float64Array.from(order, (i) => sizes[i] * norm), left, right };
}
