import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { Matrix } from "ml-matrix";
import { canonicalLabels } from "../../lib/base/labels.ts";
import { tracePath } from "../../lib/convex/path/trace.ts";
import {
  blockModel,
  clusterPath,
  InputError,
  networks,
  networksFromEdges,
  permutedModel,
  rbfWeights,
  simulateClusters,
  solve,
  timeWeights,
} from "../../mod.ts";
import { assertClose, oracleNorm } from "../base/linalg/matrices.ts";
import { meanOf, sampleMatrices } from "./samples.ts";

const matrices = sampleMatrices({ count: 9, k: 3 }), nets = networks(matrices);
const heights = (path) => path.merges.map(({ lambda }) => lambda);

Deno.test("a path finds planted clusters, and can be cut at every k", async () => {
  for (const directed of [false, true]) {
    for (const q of [1, 2, 3, Infinity]) {
      const sample = sampleMatrices({ count: 9, k: 3, directed });
      const path = await clusterPath(networks(sample), { q });
      assertEquals(path.cut({ k: 3 }).labels, [0, 1, 2, 0, 1, 2, 0, 1, 2]);
      for (let k = 1; k <= 9; k++) assertEquals(new Set(path.cut({ k }).labels).size, k);
      assertEquals(heights(path), heights(path).sort((a, b) => a - b));
      assertClose(path.cut({ k: 1 }).centroids.matrix(0), meanOf(sample), 1e-12);
    }
  }
});

Deno.test("two networks fuse at half their distance in the dual norm", async () => {
  const [a, b] = matrices, weights = [{ i: 0, j: 1, weight: 1 }];
  for (const [q, dual] of [[1, Infinity], [2, 2], [3, 1.5], [Infinity, 1]]) {
    const path = await clusterPath(networks([a, b]), { q, weights });
    assertAlmostEquals(path.merges[0].lambda, oracleNorm(Matrix.sub(a, b), dual) / 2, 1e-9);
  }
});

Deno.test("the exact path agrees with solve between its fusions", async () => {
  const weights = timeWeights(nets), path = await clusterPath(nets, { weights, method: "exact" });
  const lambdas = heights(path), clear = lambdas.filter((at, m) => lambdas[m + 1] > 1.12 * at);
  assert(clear.length > 0);
  for (const lambda of clear.map((at) => 1.06 * at)) {
    const fit = await solve(nets, { lambda, weights, tolerance: 1e-10 });
    assertEquals(path.cut({ lambda }).labels, fit.labels);
  }
});

Deno.test("the exact path leaps to a faint link's fusion, even with unobserved entries", async () => {
  const line = networks([[0, NaN], [1, 1], [4, 1]].map((values) => Matrix.diag(values)), {
    missing: "unobserved",
  });
  const weights = [{ i: 0, j: 1, weight: 1e-9 }, { i: 1, j: 2, weight: 1 }];
  // The pair's mean lies 2.5 from the first network, and the two close at 1 + 1/2 times λw.
  const path = await clusterPath(line, { weights, method: "exact" });
  assertAlmostEquals(path.merges[1].lambda / (2.5 / 1.5e-9), 1, 0.06);
});

Deno.test("GrassCarp approaches the exact path as its step shrinks", async () => {
  const exact = heights(await clusterPath(nets, { method: "exact", step: 1.01 })), errors = [];
  for (const step of [1.2, 1.02, 1.002]) {
    const rough = heights(await clusterPath(nets, { step }));
    errors.push(Math.max(...rough.map((lambda, m) => Math.abs(lambda / exact[m] - 1))));
  }
  assert(errors[0] > errors[1] && errors[1] > errors[2] && errors[2] < 0.05, `${errors}`);
});

Deno.test("on a chain, where links close slowly, fusions are within a tenth of the exact λ", async () => {
  const model = blockModel({ p: 24, within: 0.5, between: 0.2 });
  const series = simulateClusters([model, permutedModel(model)], { count: 24 }).networks;
  const weights = timeWeights(series), rough = heights(await clusterPath(series, { weights }));
  const exact = heights(await clusterPath(series, { weights, method: "exact" }));
  const error = exact.reduce((sum, lambda, m) => sum + Math.abs(rough[m] / lambda - 1), 0);
  assert(error / exact.length < 0.1, `${error / exact.length}`);
});

Deno.test("a path does not depend on scale, node order or network order", async () => {
  const path = await clusterPath(nets), nodes = [3, 1, 5, 0, 2, 4];
  const order = [4, 8, 0, 2, 7, 1, 6, 3, 5];
  for (const factor of [1, 1e7, 1e-9]) {
    const moved = order.map((t) => matrices[t].selection(nodes, nodes).mul(factor));
    const other = await clusterPath(networks(moved));
    assertClose(heights(other).map((lambda) => lambda / factor), heights(path), 1e-3);
    for (let k = 1; k <= 9; k++) {
      assertEquals(other.labels({ k }), canonicalLabels(order.map((t) => path.labels({ k })[t])));
    }
  }
});

Deno.test("unconnected weights give a forest, and say so", async () => {
  const weights = [{ i: 0, j: 1, weight: 1 }, { i: 2, j: 3, weight: 1e-6 }];
  const path = await clusterPath(nets.select([0, 1, 2, 3, 4]), { weights });
  assertEquals(path.cut({ lambda: 1e30 }).labels, [0, 0, 1, 1, 2]);
  assertStringIncludes(path.notices[0], "3 groups unconnected");
  assertThrows(() => path.cut({ k: 2 }), InputError, "at least 3");
});

Deno.test("a trace runs from the networks to their mean, in every space", async () => {
  const direction = sampleMatrices({ count: 1, seed: 9 })[0];
  for (const options of [{}, { q: 2 }, { rank: 5 }]) {
    const steps = await tracePath(await clusterPath(nets, options), networks([direction]));
    const mean = meanOf(matrices).dot(direction);
    assertClose(steps.at(-1).coordinates.flat(), matrices.map(() => mean), 1e-9);
    if (options.rank) continue;
    assertClose(steps[0].coordinates.flat(), matrices.map((x) => x.dot(direction)), 1e-9);
  }
});

Deno.test("many nodes stay sparse with q = 2 or a rank, and are refused otherwise", async () => {
  const nodes = Array.from({ length: 30_000 }, (_, node) => node);
  const star = (hub, leaves) => ({
    sources: Array(leaves).fill(hub),
    targets: nodes.slice(10, 10 + leaves),
  });
  const stars = [star(0, 50), star(1, 50), star(0, 55), star(1, 56)];
  const wide = networksFromEdges(stars, { nodes, directed: false });
  for (const options of [{ q: 2 }, { rank: 4 }]) {
    assertEquals((await clusterPath(wide, options)).cut({ k: 2 }).labels, [0, 1, 0, 1]);
  }
  const { message } = await assertRejects(() => clusterPath(wide), InputError, "GiB");
  assertStringIncludes(message, "q: 2");
  assertStringIncludes(message, "rank: 20");
});

Deno.test("a path with unobserved entries still finds its clusters", async () => {
  const holed = matrices.map((x, t) => x.clone().set(t % 6, t % 6, NaN));
  const partial = networks(holed, { missing: "unobserved" });
  const path = await clusterPath(partial, { weights: rbfWeights(partial) });
  assertEquals(path.cut({ k: 3 }).labels, [0, 1, 2, 0, 1, 2, 0, 1, 2]);
});
