import { assert } from "@std/assert";
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { seededRandom } from "../../../lib/base/random.ts";

export const flat = (matrix) => Float64Array.from(matrix.to1DArray());

export function assertClose(actual, expected, tolerance, name = "") {
  const [a, b] = [actual, expected].map((x) => Matrix.isMatrix(x) ? x.to1DArray() : x);
  assert(a.length === b.length, `${name}: lengths ${a.length} and ${b.length}`);
  const error = Array.from(a).reduce((most, x, i) => Math.max(most, Math.abs(x - b[i])), 0);
  assert(error <= tolerance, `${name}: off by ${error}`);
}

/** Square matrices of the kinds that break eigensolvers, with entries of about 1. */
export function* awkwardMatrices(symmetric) {
  const random = seededRandom(3);
  for (const n of [1, 2, 3, 4, 5, 8, 17, 33, 70]) {
    const factor = Matrix.rand(n, 2, { random });
    const entries = {
      dense: () => random() - 0.5,
      sparse: () => Number(random() < 1.5 / n),
      zero: () => 0,
      complete: (i, j) => Number(i !== j),
      cycle: (i, j) => Number((i + 1) % n === j),
      "low rank": (i, j) =>
        factor.get(i, 0) * factor.get(j, 0) - factor.get(i, 1) * factor.get(j, 1),
      graded: (i, j) => (random() - 0.5) * 10 ** (-(i + j) / 4),
      "close pairs": (i, j) => i === j ? Math.abs(i - (n - 1) / 2) / n : Number(i + 1 === j) / n,
      "near identity": (i, j) => Number(i === j) + 1e-9 * random(),
    };
    for (const [kind, entry] of Object.entries(entries)) {
      const matrix = new Matrix(n, n).apply(function (i, j) {
        this.set(i, j, entry(i, j));
      });
      yield {
        name: `${kind} ${n}`,
        n,
        matrix: symmetric ? Matrix.add(matrix, matrix.transpose()) : matrix,
      };
    }
  }
}

/** From the eigenvalues ±σ of [0 A; Aᵀ 0], since ml-matrix's SVD can loop for ever. */
export function oracleNorm(matrix, q) {
  const n = matrix.rows, doubled = new Matrix(2 * n, 2 * n);
  doubled.setSubMatrix(matrix, 0, n).setSubMatrix(matrix.transpose(), n, 0);
  const values = new EigenvalueDecomposition(doubled).realEigenvalues.slice(n).map(Math.abs);
  const top = values.at(-1);
  if (q === Infinity || top === 0) return top;
  return top * values.reduce((sum, value) => sum + (value / top) ** q, 0) ** (1 / q);
}
