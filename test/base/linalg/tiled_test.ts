import { assertEquals, assertThrows } from "@std/assert";
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { seededRandom } from "../../../lib/base/random.ts";
import { logarithms } from "../../../lib/base/linalg/logarithms.ts";
import { multiply, multiplyTransposed, transpose } from "../../../lib/base/linalg/products.ts";
import { dot } from "../../../lib/base/linalg/vectors.ts";
import { assertClose, awkwardMatrices, flat } from "./matrices.ts";

const random = seededRandom(5);
const draw = (length) => new Float64Array(length).map(() => random() - 0.5);
const times = (matrix, vector) =>
  new Float64Array(matrix.length / vector.length)
    .map((_, i) => dot(vector, matrix.subarray(i * vector.length)));
const differing = (a, b) => a.filter((value, n) => value !== b[n]).length;

Deno.test("a tiled product acts as its factors do, with the same bits on any threads", () => {
  for (const [rows, inner, columns] of [[401, 853, 403], [41, 80_003, 42], [3001, 15, 2999]]) {
    const a = draw(rows * inner), b = draw(inner * columns), flipped = transpose(b, inner, columns);
    const x = draw(columns), y = draw(rows);
    const cases = [
      [(threads) => multiply(a, b, rows, inner, columns, threads), x, b],
      [(threads) => multiplyTransposed(a, flipped, rows, inner, columns, threads), x, b],
      [
        (threads) => multiplyTransposed(a, a, rows, inner, rows, threads),
        y,
        transpose(a, rows, inner),
      ],
    ];
    for (const [product, vector, right] of cases) {
      const alone = product(1);
      assertClose(times(alone, vector), times(a, times(right, vector)), 1e-9);
      assertEquals(differing(product(3), alone), 0);
    }
  }
});

Deno.test("logarithms agree with ml-matrix's eigenvectors, also at the floor", () => {
  for (const { name, n, matrix } of awkwardMatrices(true)) {
    const w = Matrix.rand(n, n, { random }).div(n), floor = 0.01;
    for (const whitener of [Matrix.eye(n), Matrix.eye(n).add(w).add(w.transpose())]) {
      const c = matrix.mmul(matrix), whitened = whitener.mmul(c).mmul(whitener);
      const { realEigenvalues: values, eigenvectorMatrix: v } = new EigenvalueDecomposition(
        whitened,
        { assumeSymmetric: true },
      );
      const logs = Matrix.diag(values.map((value) => Math.log(Math.max(value, floor))));
      for (const single of [false, true]) {
        const map = { size: n, whitener: flat(whitener), floor, single };
        const [found] = logarithms(map, 1, () => flat(c));
        const tolerance = (single ? 1e-6 : 1e-13) * (n + values.at(-1) / floor);
        assertClose(found, v.mmul(logs).mmul(v.transpose()), tolerance, `${name}, ${single}`);
      }
    }
  }
});

Deno.test("a batch of logarithms keeps its order and bits on any threads, and its errors", () => {
  const size = 60, map = { size, whitener: flat(Matrix.eye(size)), floor: 1e-3 };
  const factors = Array.from({ length: 40 }, () => draw(2 * size * size));
  const matrices = factors.map((a) => multiplyTransposed(a, a, size, 2 * size, size));
  const alone = matrices.map((matrix) => [...logarithms(map, 1, () => matrix)][0]);
  const shared = [...logarithms(map, 40, (t) => matrices[t], 2)];
  assertEquals(shared.map((log, t) => differing(log, alone[t])), alone.map(() => 0));
  const broken = () => [...logarithms(map, 9, () => new Float64Array(size * size).fill(NaN), 2)];
  assertThrows(broken, Error, "not finite");
});
