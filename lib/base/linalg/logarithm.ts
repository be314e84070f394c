import { Eigensolver } from "./eigensolver.ts";
import { doubleKernel, singleKernel } from "./kernel.ts";
import { mirror } from "./kernel_product.ts";
import { length, scale } from "./vectors.ts";

/** The map from a symmetric row-major matrix C to log(WCW). */
export interface Logarithm {
  size: number;
  /** The symmetric W. */
  whitener: Float64Array;
  /** Eigenvalues of WCW below this positive number are raised to it. */
  floor: number;
  /** Single precision is quicker. It moves each eigenvalue by about 1e-7 of the largest. */
  single?: boolean;
}

/** Writes to `result`, which may overlap the other arrays. Everything between stays in the kernel. */
export function logarithm(
  { size: n, whitener, floor, single }: Logarithm,
  given: Float64Array,
  result: Float64Array,
): void {
  const kernel = single ? singleKernel() : doubleKernel(), row = kernel.stride(n);
  const solver = new Eigensolver(kernel, n, n * row, row, 8 * n * n), { run, bytes } = kernel;
  const { matrix, vectors, spare, stride, extras: [left, factors, packed] } = solver;
  const load = (pointer: number, values: Float64Array): number => {
    const norm = length(values);
    if (!(norm < Infinity)) throw new Error("Cannot decompose a matrix that is not finite.");
    kernel.doubles.set(values, packed / 8);
    run.unpackSquare(pointer, stride, n, packed, 1 / (norm || 1));
    return norm;
  };
  const loaded = load(left, whitener) ** 2 * load(vectors, given);
  run.product(spare, stride, left, stride, vectors, stride, bytes, n, n, n, 0);
  run.product(matrix, stride, spare, stride, left, stride, bytes, n, n, n, 1);
  // The eigensolver's thresholds suit a norm near 1, and the product's may be far less.
  run.packSymmetric(matrix, stride, n, packed, 1);
  const norm = length(kernel.at(packed, n * (n + 1) / 2)) || 1;
  run.unpackSymmetric(matrix, stride, n, packed, 1 / norm);
  const values = scale(solver.findValues(), loaded * norm);
  // Values at the floor, which may be many and equal, need no vectors.
  const chosen = [...values.keys()].filter((i) => values[i] > floor), count = chosen.length;
  const offset = count < n ? Math.log(floor) : 0;
  solver.findVectors(chosen);
  chosen.forEach((i, m) => kernel.reals[factors / bytes + m] = Math.log(values[i]) - offset);
  run.scaleColumns(spare, vectors, stride, n, factors, count);
  run.product(matrix, stride, spare, stride, vectors, bytes, stride, n, count, n, 1);
  mirror(kernel.read(matrix, n, n, result), n);
  for (let i = 0; i < n; i++) result[i * (n + 1)] += offset;
}
