import { assertAlmostEquals, assertThrows } from "@std/assert";
import { EigenvalueDecomposition, Matrix, SingularValueDecomposition } from "ml-matrix";
import { seededRandom } from "../../../lib/base/random.ts";
import { svd, symmetricEigen, symmetricEigenvalues } from "../../../lib/base/linalg/decompose.ts";
import { Eigensolver } from "../../../lib/base/linalg/eigensolver.ts";
import { doubleKernel } from "../../../lib/base/linalg/kernel.ts";
import { multiply, multiplyTransposed } from "../../../lib/base/linalg/products.ts";
import { leadingEigen } from "../../../lib/base/linalg/subspace.ts";
import { assertClose, awkwardMatrices, flat } from "./matrices.ts";

const random = seededRandom(1);

Deno.test("products agree with ml-matrix at every edge of a tile", () => {
  for (
    const [rows, inner, columns] of [[1, 1, 1], [3, 5, 7], [4, 8, 4], [9, 1100, 13], [30, 2, 1]]
  ) {
    const a = Matrix.rand(rows, inner, { random }), b = Matrix.rand(inner, columns, { random });
    assertClose(multiply(flat(a), flat(b), rows, inner, columns), a.mmul(b), 1e-11);
    assertClose(
      multiplyTransposed(flat(a), flat(b.transpose()), rows, inner, columns),
      a.mmul(b),
      1e-11,
    );
  }
});

Deno.test("eigenpairs satisfy AV = VΛ and VᵀV = I, with ml-matrix's eigenvalues", () => {
  for (const { name, n, matrix } of awkwardMatrices(true)) {
    const { values, vectors } = symmetricEigen(flat(matrix), n);
    const v = Matrix.from1DArray(n, n, vectors).transpose();
    assertClose(matrix.mmul(v), v.mmul(Matrix.diag([...values])), 1e-12 * n, name);
    assertClose(v.transpose().mmul(v), Matrix.eye(n), 1e-11, name);
    assertClose(values, new EigenvalueDecomposition(matrix).realEigenvalues, 1e-13 * n, name);
  }
});

Deno.test("the eigenvalues of a path graph beyond a level are its cosines, and the rest are skipped", () => {
  const n = 80, solver = new Eigensolver(doubleKernel(), n), weight = 0.05;
  const path = new Float64Array(n * n)
    .map((_, at) => Math.abs(at % n - Math.floor(at / n)) === 1 ? weight : 0);
  solver.kernel.write(solver.matrix, path, n, n);
  const cosines = Array.from(
    { length: n },
    (_, i) => -2 * weight * Math.cos(Math.PI * (i + 1) / (n + 1)),
  );
  const values = solver.findValues(-(cosines[9] + cosines[10]) / 2);
  assertClose(values, cosines.map((value, i) => i <= 10 || i >= n - 11 ? value : 0), 1e-14);
});

Deno.test("eigenvalues scale with the matrix, to the ends of the floating-point range", () => {
  for (const size of [1e-200, 1e200]) {
    const values = symmetricEigenvalues(Float64Array.of(2, 1, 1, 2).map((x) => x * size), 2);
    assertClose(values.map((value) => value / size), [1, 3], 1e-14);
  }
});

Deno.test("the SVD rebuilds its matrix, with ml-matrix's singular values", () => {
  const oblong = [[3, 9], [9, 3]].map(([rows, columns]) => ({
    name: "oblong",
    matrix: Matrix.rand(rows, columns, { random }),
  }));
  for (const { name, matrix } of [...awkwardMatrices(false), ...oblong]) {
    const { rows, columns } = matrix, rank = Math.min(rows, columns);
    const { values, left, right } = svd(flat(matrix), rows, columns);
    const rebuilt = Matrix.from1DArray(rank, rows, left).transpose().mmul(Matrix.diag([...values]))
      .mmul(Matrix.from1DArray(rank, columns, right));
    assertClose(rebuilt, matrix, 1e-11, name);
    const { diagonal } = new SingularValueDecomposition(matrix, { autoTranspose: true });
    assertClose(values, diagonal, 1e-11, name);
  }
});

Deno.test("a matrix that is not finite is refused", () => {
  assertThrows(() => symmetricEigen(Float64Array.of(1, NaN, NaN, 1), 2), Error, "not finite");
  assertThrows(() => svd(Float64Array.of(1, Infinity), 1, 2), Error, "not finite");
});

Deno.test("subspace iteration finds the largest magnitudes, also beyond the operator's rank", () => {
  const n = 60, diagonal = [-9, 7, 4];
  const apply = (block) => block.map((entry, at) => entry * (diagonal[at % n] ?? 0));
  const { values, vectors } = leadingEigen(apply, n, 5, random);
  assertClose(values, [-9, 7, 4, 0, 0], 1e-10);
  assertClose(multiplyTransposed(vectors, vectors, 5, n, 5), Matrix.eye(5), 1e-10);
});

Deno.test("equal eigenvalues, coupled only by rounding, converge", () => {
  const [on, off] = [0.5303300858899107, -0.17677669529663692];
  const matrix = new Float64Array(16).map((_, n) => n % 5 === 0 ? on : off);
  symmetricEigenvalues(matrix, 4).forEach((value, n) =>
    assertAlmostEquals(value, n && on - off, 1e-14)
  );
});
