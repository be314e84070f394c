import { doubleKernel } from "./kernel.ts";

/** A × B, where A is rows × inner and B is inner × columns, all row-major. */
export function multiply(
  a: Float64Array,
  b: Float64Array,
  rows: number,
  inner: number,
  columns: number,
): Float64Array {
  return product(a, b, rows, inner, columns, 8 * columns, 8);
}

/** A × Bᵀ, where A is rows × inner and B is columns × inner. */
export function multiplyTransposed(
  a: Float64Array,
  b: Float64Array,
  rows: number,
  inner: number,
  columns: number,
): Float64Array {
  return product(a, b, rows, inner, columns, 8, 8 * inner);
}

function product(
  a: Float64Array,
  b: Float64Array,
  rows: number,
  inner: number,
  columns: number,
  down: number,
  across: number,
): Float64Array {
  const kernel = doubleKernel(), stride = kernel.stride(columns);
  const [left, right, result] = kernel.reserve(a.byteLength, b.byteLength, rows * stride);
  kernel.doubles.set(a, left / 8);
  kernel.doubles.set(b, right / 8);
  kernel.run.product(result, stride, left, 8 * inner, right, down, across, rows, inner, columns, 0);
  return kernel.read(result, rows, columns);
}

export function transpose(a: Float64Array, rows: number, columns: number): Float64Array {
  const result = new Float64Array(rows * columns);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) result[j * rows + i] = a[i * columns + j];
  }
  return result;
}
