// The optima come from a general conic solver: see conic_optima.py.
import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { networks } from "../../lib/networks/from_matrices.ts";
import type { Solution } from "../../lib/convex/solution.ts";
import { solve } from "../../lib/convex/solve.ts";
import fixture from "./conic_optima.json" with { type: "json" };

const { weights, problems } = fixture;

function schatten(matrix: Matrix, q: number) {
  return q === 1
    ? new SingularValueDecomposition(matrix).diagonal.reduce((sum, value) => sum + value)
    : matrix.norm();
}

function objectiveOf(
  { centroids, labels }: Solution,
  data: number[][][],
  { q, lambda, nuclear }: { q: number; lambda: number; nuclear: number },
) {
  const u = labels.map((label) => centroids.matrix(label));
  const residuals = data.flatMap((x, t) => Matrix.sub(x, u[t]).to1DArray());
  return [
    ...residuals.filter(Number.isFinite).map((residual) => residual ** 2 / 2),
    ...weights.map(({ i, j, weight }) => lambda * weight * schatten(Matrix.sub(u[i], u[j]), q)),
    ...u.map((centroid) => nuclear * schatten(centroid, 1)),
  ].reduce((sum, term) => sum + term);
}

for (const problem of problems) {
  const data = problem.networks.map((text) => text.split(" ").map((row) => [...row].map(Number)));
  const nets = networks(data, { missing: "unobserved" });

  Deno.test(`solve reaches the conic optima for ${nets}`, async () => {
    for (const { objective: optimum, ...options } of problem.optima) {
      const fit = await solve(nets, { ...options, weights, tolerance: 1e-10 });
      const name = JSON.stringify(options);
      assertEquals(fit.status, "converged", name);
      assertAlmostEquals(fit.objective, optimum, 1e-7 * optimum, name);
      assertAlmostEquals(objectiveOf(fit, data, options), fit.objective, 1e-10 * optimum, name);
    }
  });

  if (!nets.complete) continue;
  Deno.test(`a loose gap still bounds the error of a nuclear penalty on ${nets}`, async () => {
    for (const { objective: optimum, ...options } of problem.optima) {
      const { objective, gap } = await solve(nets, { ...options, weights, tolerance: 1e-2 });
      assert((objective - optimum) / objective <= gap + 1e-9, JSON.stringify(options));
    }
  });
}
