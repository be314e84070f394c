import { svd } from "./decompose.ts";
import { Eigensolver } from "./eigensolver.ts";
import type { Kernel } from "./kernel.ts";
import { kernelProduct, PLAIN, transpose } from "./kernel_product.ts";
import { scale, subtract } from "./vectors.ts";

/** The eigenvalues or singular values of a matrix. Use it before the kernel's next job. */
export interface Spectrum {
  values: Float64Array;
  /** Writes to `result` the matrix with the same vectors and the values `values − removed`. */
  remove(removed: Float64Array, result: Float64Array): void;
}

/** A line, removed = slope × value + offset, and the indices of the values that are off it. */
interface Line {
  slope: 0 | 1;
  offset: number;
  exceptions: number[];
}

/**
 * A linear function of the spectrum needs no vectors: it is slope × A + offset × I. So take the line
 * that most values follow, and find vectors for the rest only.
 */
function bestLine(values: Float64Array, removed: Float64Array, offsets: number[]): Line {
  const n = values.length, exceptions: number[] = [];
  const misses = (slope: number, offset: number): number => {
    let count = 0;
    for (let i = 0; i < n; i++) if (removed[i] !== slope * values[i] + offset) count++;
    return count;
  };
  let slope: 0 | 1 = 1, offset = 0, fewest = misses(1, 0);
  for (let m = 0; m < offsets.length && 2 * fewest > n; m++) {
    const count = misses(0, offsets[m]);
    if (count < fewest) slope = 0, offset = offsets[m], fewest = count;
  }
  for (let i = 0; i < n; i++) if (removed[i] !== slope * values[i] + offset) exceptions.push(i);
  return { slope, offset, exceptions };
}

/** result ← (1 − slope) × point + correction. */
function assemble(
  result: Float64Array,
  point: Float64Array,
  line: Line,
  correction: Float64Array,
): void {
  if (line.slope === 1) result.set(correction);
  else for (let i = 0; i < result.length; i++) result[i] = point[i] + correction[i];
}

/** The last layout in each kernel. For a small matrix, making one is a good part of the work. */
const solvers: Partial<Record<Kernel["bytes"], Eigensolver>> = {};

/** For a "symmetric" point of Frobenius norm `norm`. Values within ±`level` may be left as zeros. */
export function symmetricSpectrum(
  kernel: Kernel,
  point: Float64Array,
  n: number,
  norm: number,
  level: number,
): Spectrum {
  if (solvers[kernel.bytes]?.n !== n) {
    solvers[kernel.bytes] = new Eigensolver(kernel, n, point.byteLength, kernel.stride(n));
  }
  const solver = solvers[kernel.bytes]!;
  const { matrix, vectors, spare, stride, extras: [packed, factors] } = solver;
  const { run, reals, bytes } = kernel;
  kernel.doubles.set(point, packed / 8);
  run.unpackSymmetric(matrix, stride, n, packed, 1 / norm);
  const values = scale(solver.findValues(level / norm), norm);
  return {
    values,
    remove(removed, result) {
      const line = bestLine(values, removed, [0, removed[0], removed[n - 1]]);
      const { slope, offset, exceptions } = line, count = exceptions.length;
      solver.findVectors(exceptions);
      exceptions.forEach((i, m) => {
        reals[factors / bytes + m] = (slope * values[i] + offset - removed[i]) / norm;
      });
      run.scaleColumns(spare, vectors, stride, n, factors, count);
      run.product(matrix, stride, spare, stride, vectors, bytes, stride, n, count, n, 1);
      run.packSymmetric(matrix, stride, n, packed, norm);
      assemble(result, point, line, kernel.at(packed, point.length));
      for (let i = 0; i < n; i++) result[i * (i + 3) / 2] -= offset;
    },
  };
}

/**
 * For a "square" point A, from the eigenvectors of AᵀA. That is quick, but a singular value σ is
 * only good to ε σ₁² / σ.
 */
export function squaredSpectrum(
  kernel: Kernel,
  point: Float64Array,
  n: number,
  norm: number,
): Spectrum {
  const row = kernel.stride(n), solver = new Eigensolver(kernel, n, point.byteLength, n * row, row);
  const { matrix, vectors, spare, stride, extras: [packed, original, factors] } = solver;
  const { run, reals, bytes } = kernel;
  kernel.doubles.set(point, packed / 8);
  run.unpackSquare(original, stride, n, packed, 1 / norm);
  run.transpose(spare, original, stride, n);
  run.product(matrix, stride, spare, stride, original, stride, bytes, n, n, n, 1);
  const values = solver.findValues().map((square) => norm * Math.sqrt(Math.max(square, 0)));
  return {
    values,
    remove(removed, result) {
      const line = bestLine(values, removed, [0]), { slope, exceptions } = line;
      const count = exceptions.length;
      solver.findVectors(exceptions);
      exceptions.forEach((i, m) => reals[factors / bytes + m] = slope - removed[i] / values[i]);
      run.product(spare, stride, original, stride, vectors, stride, bytes, n, n, count, 0);
      run.scaleColumns(spare, spare, stride, n, factors, count);
      run.product(matrix, stride, spare, stride, vectors, bytes, stride, n, count, n, 0);
      run.packSquare(matrix, stride, n, packed, norm);
      assemble(result, point, line, kernel.at(packed, point.length));
    },
  };
}

/** For a "square" point, to full accuracy. */
export function singularSpectrum(point: Float64Array, n: number): Spectrum {
  const { values, left, right } = svd(point, n, n);
  return {
    values,
    remove(removed, result) {
      const scaled = right.map((entry, at) => entry * removed[Math.floor(at / n)]);
      const shape = { form: PLAIN, rows: n, inner: n, columns: n };
      subtract(result, point, kernelProduct(transpose(left, n, n), scaled, shape));
    },
  };
}
