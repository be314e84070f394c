import { doubleKernel } from "./kernel.ts";

/** How the second factor is given: as B, as Bᵀ, or not at all because the product is AAᵀ. */
export const PLAIN = 0, TRANSPOSED = 1, GRAM = 2;

export interface ProductShape {
  form: number;
  rows: number;
  inner: number;
  columns: number;
}

/** A product of row-major matrices in one call of the kernel. `result` may overlap the factors. */
export function kernelProduct(
  a: Float64Array,
  b: Float64Array,
  { form, rows, inner, columns }: ProductShape,
  result: Float64Array = new Float64Array(rows * columns),
): Float64Array {
  const kernel = doubleKernel(), stride = kernel.stride(columns), gram = form === GRAM;
  const [left, right, sums] = kernel.reserve(a.byteLength, gram ? 0 : b.byteLength, rows * stride);
  kernel.doubles.set(a, left / 8);
  if (!gram) kernel.doubles.set(b, right / 8);
  const [down, across] = form === PLAIN ? [8 * columns, 8] : [8, 8 * inner];
  const second = gram ? left : right;
  kernel.run.product(
    sums,
    stride,
    left,
    8 * inner,
    second,
    down,
    across,
    rows,
    inner,
    columns,
    +gram,
  );
  kernel.read(sums, rows, columns, result);
  return gram ? mirror(result, rows) : result;
}

/** Copies the lower triangle of a square matrix over the upper. */
export function mirror(matrix: Float64Array, n: number): Float64Array {
  // In bands of rows, so that each cache line written is written whole.
  for (let band = 0; band < n; band += 16) {
    const end = Math.min(band + 16, n);
    for (let j = 0; j < end; j++) {
      for (let i = Math.max(band, j + 1); i < end; i++) matrix[j * n + i] = matrix[i * n + j];
    }
  }
  return matrix;
}

export function transpose(a: Float64Array, rows: number, columns: number): Float64Array {
  const result = new Float64Array(rows * columns);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) result[j * rows + i] = a[i * columns + j];
  }
  return result;
}
