import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertRejects,
  assertStringIncludes,
} from "@std/assert";
import { Matrix } from "ml-matrix";
import { InputError, networks, rbfWeights, solve, timeWeights, uniformWeights } from "../../mod.ts";
import { assertClose } from "../base/linalg/matrices.ts";
import optima from "./optima.json" with { type: "json" };
import { meanOf, objectiveOf, sampleMatrices } from "./samples.ts";

const matrices = sampleMatrices(), nets = networks(matrices), weights = rbfWeights(nets);

Deno.test("solve reaches optima that were certified to 1e-11", async () => {
  for (const { name, lambda, weights, ...expected } of optima) {
    const options = { lambda, q: Number(expected.q), weights, tolerance: 1e-9 };
    const fit = await solve(networks(expected.networks), options);
    assertEquals([fit.status, fit.labels], ["converged", expected.labels], name);
    assertAlmostEquals(fit.objective / expected.objective, 1, 1e-8, name);
    expected.centroids.forEach((centroid, c) =>
      assertClose(fit.centroids.matrix(c), centroid.flat(), 1e-3, name)
    );
  }
});

Deno.test("the gap bounds the true distance from the optimum, even when stopped early", async () => {
  for (const { name, lambda, weights, ...expected } of optima.filter((_, n) => n % 5 === 0)) {
    const options = { lambda, q: Number(expected.q), weights };
    const fit = await solve(networks(expected.networks), { ...options, maxIterations: 3 });
    const objective = objectiveOf(expected.networks.map((x) => new Matrix(x)), fit, options);
    assertAlmostEquals(fit.objective / objective, 1, 1e-8, name);
    assert(objective * (1 - fit.gap) <= expected.objective * (1 + 1e-8), name);
  }
});

Deno.test("λ = 0 returns the data, and a large λ the grand mean", async () => {
  for (const q of [1, 1.5, 2, Infinity]) {
    const free = await solve(nets, { lambda: 0, q });
    assertEquals([free.k, free.gap, free.status], [nets.count, 0, "converged"]);
    matrices.forEach((matrix, t) => assertClose(free.centroids.matrix(t), matrix, 1e-10));
    for (const lambda of [1e3, 1e12]) {
      const fused = await solve(nets, { lambda, q, weights, tolerance: 1e-10 });
      assertEquals([fused.k, fused.status], [1, "converged"]);
      assertClose(fused.centroids.matrix(0), meanOf(matrices), 1e-8);
    }
  }
});

Deno.test("two networks close their difference's eigenvalues by 2λ", async () => {
  const pair = networks([Matrix.diag([5, -3, 1]), Matrix.zeros(3, 3)]);
  const fit = await solve(pair, { lambda: 1, weights: uniformWeights(pair), tolerance: 1e-12 });
  assertClose(fit.centroids.matrix(0), Matrix.diag([4, -2, 0.5]), 1e-6);
  assertClose(fit.centroids.matrix(1), Matrix.diag([1, -1, 0.5]), 1e-6);
});

Deno.test("the optimum follows the scale, offset and node order of the data", async () => {
  const options = { lambda: 1, weights, tolerance: 1e-10 }, fit = await solve(nets, options);
  const order = [3, 1, 5, 0, 2, 4];
  for (const [factor, offset] of [[1e7, 0], [1e-9, 0], [1, 1e6]]) {
    const moved = matrices.map((x) => x.selection(order, order).mul(factor).add(offset));
    const other = await solve(networks(moved), { ...options, lambda: factor });
    assertEquals([other.status, other.labels], ["converged", fit.labels]);
    assertAlmostEquals(other.objective / factor ** 2 / fit.objective, 1, 1e-8);
  }
});

Deno.test("a warm start gives the same optimum sooner", async () => {
  const options = { weights, tolerance: 1e-9 },
    near = await solve(nets, { ...options, lambda: 0.4 });
  const cold = await solve(nets, { ...options, lambda: 0.4001 });
  const warm = await solve(nets, { ...options, lambda: 0.4001, warmStart: near });
  assertAlmostEquals(warm.objective / cold.objective, 1, 1e-8);
  assert(warm.iterations < cold.iterations, `${warm.iterations} against ${cold.iterations}`);
  const stranger = () => solve(networks(matrices.slice(1)), { lambda: 1, warmStart: near });
  await assertRejects(stranger, InputError, "as many networks");
});

Deno.test("an iteration limit says that it is one", async () => {
  const fit = await solve(nets, { lambda: 0.4, maxIterations: 2, tolerance: 1e-12 });
  assertEquals([fit.status, fit.iterations], ["iteration-limit", 2]);
  assertStringIncludes(fit.notices[0], "maxIterations");
});

Deno.test("a shared low-rank node space, when there is one, loses nothing", async () => {
  for (const directed of [false, true]) {
    const basis = new Matrix(20, 3).apply(function (i, j) {
      this.set(i, j, Math.sin((i + 1) * (j + 1)));
    });
    const lifted = sampleMatrices({ p: 3, directed })
      .map((core) => basis.mmul(core).mmul(basis.transpose()).add(1));
    const wide = networks(lifted), options = { lambda: 5, weights, tolerance: 1e-10 };
    const whole = await solve(wide, options), reduced = await solve(wide, { ...options, rank: 3 });
    assertAlmostEquals(reduced.approximation.variationKept, 1, 1e-9);
    assertAlmostEquals(reduced.objective / whole.objective, 1, 1e-8);
    assertClose(reduced.centroids.matrix(0), whole.centroids.matrix(0), 1e-3);
  }
});

Deno.test("a reduced space reports the true objective of its centroids", async () => {
  const options = { lambda: 0.5, q: 1, weights }, fit = await solve(nets, { ...options, rank: 3 });
  assertAlmostEquals(fit.objective / objectiveOf(matrices, fit, options), 1, 1e-7);
  assertStringIncludes(fit.notices[0], "Approximate");
});

Deno.test("the nuclear penalty alone shrinks each network's singular values", async () => {
  const one = networks([Matrix.diag([5, -3, 1])]);
  const fit = await solve(one, { lambda: 0, nuclear: 2, tolerance: 1e-12 });
  assertClose(fit.centroids.matrix(0), Matrix.diag([3, -1, 0]), 1e-6);
});

Deno.test("an unobserved entry adds no loss, and is filled in by its neighbours", async () => {
  const holed = networks([[[4]], [[NaN]], [[4]]], { missing: "unobserved" });
  const fit = await solve(holed, { lambda: 0.1, weights: timeWeights(holed) });
  assertEquals([fit.k, fit.status], [1, "converged"]);
  assertClose(fit.centroids.matrix(0), [4], 1e-9);
});
