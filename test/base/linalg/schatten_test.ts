import { assert, assertAlmostEquals } from "@std/assert";
import { Matrix } from "ml-matrix";
import { schattenNorm, schattenProx } from "../../../lib/base/linalg/schatten.ts";
import { pack, unpack } from "../../../lib/base/linalg/shape.ts";
import { assertClose, awkwardMatrices, flat, oracleNorm } from "./matrices.ts";

for (const layout of ["symmetric", "square"]) {
  for (const q of [1, 1.01, 1.5, 2, 3, 100, Infinity]) {
    // V is the prox exactly when Z = A − V lies in the dual ball and ⟨Z, V⟩ = threshold × ‖V‖.
    Deno.test(`the ${layout} prox for q = ${q} meets its optimality conditions`, () => {
      const r = q === Infinity ? 1 : q / (q - 1);
      for (const { name, n, matrix } of awkwardMatrices(layout === "symmetric")) {
        if (n > (q === 1 ? 33 : 8) || name.startsWith("zero")) continue;
        const shape = { layout, size: n }, norm = { q, shape, accuracy: 1e-12 };
        const point = pack(shape, flat(matrix)), dualNorm = oracleNorm(matrix, r);
        assertAlmostEquals(schattenNorm(norm, point), oracleNorm(matrix, q), 1e-9, name);
        for (const share of dualNorm > 0 ? [0.003, 0.3, 0.9, 1.001] : []) {
          const threshold = share * dualNorm, result = point.map(() => NaN), rough = result.slice();
          assertAlmostEquals(schattenProx(norm, point, threshold, result), dualNorm, 1e-5, name);
          const v = Matrix.from1DArray(n, n, unpack(shape, result)), z = Matrix.sub(matrix, v);
          assert(oracleNorm(z, r) <= threshold * (1 + 1e-8), `${name}: outside the ball`);
          assertAlmostEquals(z.dot(v), threshold * oracleNorm(v, q), 1e-8 * dualNorm ** 2, name);
          assert(share < 1 || result.every((entry) => entry === 0), `${name}: not exactly zero`);
          schattenProx({ ...norm, accuracy: 1e-3 }, point, threshold, rough);
          assertClose(rough, result, 2e-3 * threshold, `${name} in single precision`);
        }
      }
    });
  }
}

Deno.test("a prox that needs only a few eigenvalues agrees with one that finds them all", () => {
  for (const { name, n, matrix } of awkwardMatrices(true)) {
    if (n < 33 || name.startsWith("zero")) continue;
    for (const shift of [0, 9, -9]) {
      const shape = { layout: "symmetric", size: n };
      const point = pack(shape, flat(Matrix.eye(n).mul(shift).add(matrix)));
      const [full, few] = [1e-12, 1e-3].map((accuracy) => ({ q: 1, shape, accuracy }));
      const top = schattenNorm({ ...full, q: Infinity }, point), tolerance = 2e-5 * top;
      assertAlmostEquals(schattenNorm({ ...few, q: Infinity }, point), top, tolerance, name);
      for (const threshold of [0.5, 0.8, 0.95, 0.999, 1.2].map((share) => share * top)) {
        const wanted = point.slice(), found = point.slice();
        schattenProx(full, point, threshold, wanted);
        assertAlmostEquals(schattenProx(few, point, threshold, found), top, tolerance, name);
        assertClose(found, wanted, tolerance, `${name} + ${shift}`);
      }
    }
  }
});
