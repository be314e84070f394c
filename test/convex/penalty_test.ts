import { assert, assertAlmostEquals, assertEquals, assertRejects } from "@std/assert";
import { Matrix, SVD } from "ml-matrix";
import { clusterPath, fusionPaths, InputError, networks, solve, timeWeights } from "../../mod.ts";
import { sampleMatrices } from "./samples.ts";

const soft = (x, by) => Math.sign(x) * Math.max(Math.abs(x) - by, 0);
const mapped = (matrix, change) => new Matrix(matrix.to2DArray().map((row) => row.map(change)));
const values = (matrix) => new SVD(matrix).diagonal;

const ENTRYWISE = {
  value: (d) => d.abs().sum(),
  prox: (d, step) => mapped(d, (x) => soft(x, step)),
  dualNorm: (y) => y.abs().max(),
};
const NUCLEAR = {
  value: (d) => values(d).reduce((a, b) => a + b),
  prox(d, step) {
    const { leftSingularVectors: u, diagonal, rightSingularVectors: v } = new SVD(d);
    return u.mmul(Matrix.diag(diagonal.map((x) => soft(x, step)))).mmul(v.transpose());
  },
  dualNorm: (y) => values(y)[0],
};
const withoutDual = ({ value, prox }) => ({ value, prox });

const nets = networks(sampleMatrices());
const LINK = [{ i: 0, j: 1, weight: 1 }];

Deno.test("two networks keep their mean, and their difference is the penalty's prox", async () => {
  const squared = { value: (d) => d.norm() ** 2, prox: (d, step) => d.div(1 + 2 * step) };
  for (const directed of [false, true]) {
    const [a, b] = sampleMatrices({ count: 2, directed }), lambda = 0.4;
    for (const penalty of [ENTRYWISE, withoutDual(ENTRYWISE), squared]) {
      const found = await solve(networks([a, b]), {
        lambda,
        weights: LINK,
        penalty,
        tolerance: 1e-12,
      });
      const exact = penalty.prox(Matrix.sub(a, b), 2 * lambda).add(a).add(b).div(2);
      assert(found.centroids.matrix(0).sub(exact).norm() < 1e-5);
      assertEquals(found.status, "converged");
    }
  }
});

Deno.test("a user's own nuclear norm gives the built-in optimum, and its gap bounds its error", async () => {
  for (const directed of [false, true]) {
    const data = networks(sampleMatrices({ directed }));
    for (const extra of [{ lambda: 0.2 }, { lambda: 1.5 }, { lambda: 0.5, nuclear: 0.3 }]) {
      const best = await solve(data, { ...extra, tolerance: 1e-11 });
      for (const penalty of [NUCLEAR, withoutDual(NUCLEAR)]) {
        const own = await solve(data, { ...extra, penalty });
        assertEquals(own.labels, best.labels);
        assertAlmostEquals(own.objective / best.objective, 1, 1e-6);
        const early = await solve(data, { ...extra, penalty, maxIterations: 3 });
        assert(early.gap + 1e-10 >= 1 - best.objective / early.objective);
      }
    }
  }
});

Deno.test("and the built-in path, count and cross-validation", async () => {
  const path = await clusterPath(nets), tuned = await solve(nets, { lambda: "cv" });
  for (const penalty of [NUCLEAR, withoutDual(NUCLEAR)]) {
    const own = await clusterPath(nets, { penalty });
    own.merges.forEach(({ lambda }, m) =>
      assertAlmostEquals(lambda / path.merges[m].lambda, 1, 0.15)
    );
    assertAlmostEquals(own.merges.at(-1).lambda / path.merges.at(-1).lambda, 1, 1e-3);
    assertEquals((await fusionPaths(own)).steps.at(-1).lambda, own.merges.at(-1).lambda);
    assertEquals((await solve(nets, { k: 2, penalty })).labels, path.labels({ k: 2 }));
    assertAlmostEquals(
      (await solve(nets, { lambda: "cv", penalty })).lambda / tuned.lambda,
      1,
      1e-3,
    );
  }
});

Deno.test("a faulty penalty is refused, by the function at fault", async () => {
  let calls = 0;
  const faults = [
    [{ prox: undefined }, "value and prox"],
    [{ value: () => NaN }, "value returned NaN"],
    [{ value: (d) => d }, "value returned a 6 × 6 Matrix"],
    [{ value: (d) => Math.abs(d.sum()) + Math.max(d.max(), 0) }, "its negative"],
    [{ prox: (d) => d.nothing() }, "prox threw"],
    [{ prox: () => {} }, "prox returned undefined"],
    [{ prox: () => Matrix.zeros(2, 3) }, "2 × 3"],
    [{ prox: (d) => d.mul(0).div(0) }, "prox returned NaN"],
    [{ prox: (d, step) => ++calls > 30 ? d.mul(NaN) : ENTRYWISE.prox(d, step) }, "returned NaN"],
    [{ prox: (d, step) => ENTRYWISE.prox(d, step).setRow(0, new Array(6).fill(0)) }, "asymmetric"],
    [{ prox: (d, step) => ENTRYWISE.prox(d, step / 2) }, "does not minimise"],
    [{ prox: (d, step) => ENTRYWISE.prox(d, 2 * step) }, "does not minimise"],
    [{ dualNorm: (y) => y.norm() }, "not the dual"],
    [{ dualNorm: () => -1 }, "dualNorm returned -1"],
  ];
  for (const [fault, text] of faults) {
    const penalty = { ...ENTRYWISE, ...fault };
    for (
      const call of [
        () => solve(nets, { lambda: 0.3, penalty }),
        () => clusterPath(nets, { penalty }),
      ]
    ) {
      calls = 0;
      await assertRejects(call, InputError, text);
    }
  }
  for (const clash of [{ q: 1 }, { rank: 2 }]) {
    const run = () => solve(nets, { lambda: 1, penalty: ENTRYWISE, ...clash });
    await assertRejects(run, InputError, `Leave out ${Object.keys(clash)}`);
  }
});

Deno.test("a path refuses a penalty under which nothing would fuse", async () => {
  const squared = { value: (d) => d.norm() ** 2, prox: (d, step) => d.div(1 + 2 * step) };
  const blindToLoops = {
    value: (d) => d.abs().sum() - d.trace(),
    prox: (d, step) => d.apply((i, j) => i !== j && d.set(i, j, soft(d.get(i, j), step))),
  };
  for (const penalty of [squared, blindToLoops]) {
    await assertRejects(() => clusterPath(nets, { penalty }), InputError, "needs a norm");
    await assertRejects(() => solve(nets, { k: 2, penalty }), InputError, "needs a norm");
  }
});

Deno.test("a warm start from other data reaches their optimum, sooner if they are near", async () => {
  const matrices = sampleMatrices({ p: 8 }), far = sampleMatrices({ p: 8, seed: 2 });
  const moved = networks(matrices.map((matrix, t) => Matrix.mul(far[t], 1e-4).add(matrix)));
  for (const options of [{}, { penalty: ENTRYWISE }, { q: 2 }, { rank: 4 }]) {
    const goal = { ...options, lambda: 3, weights: timeWeights, tolerance: 1e-8 };
    const warmStart = await solve(networks(matrices), goal);
    for (const data of [moved, networks(far)]) {
      const cold = await solve(data, goal), warm = await solve(data, { ...goal, warmStart });
      assertAlmostEquals(warm.objective / cold.objective, 1, 2e-8);
      if (data === moved && !options.q && !options.rank) assert(warm.iterations < cold.iterations);
    }
  }
});
