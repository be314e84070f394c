import { assertEquals } from "@std/assert";
import { Matrix } from "ml-matrix";
import { seededRandom } from "../../lib/base/random.ts";
import { Arena } from "../../lib/base/linalg/arena.ts";
import { MOST_DENSE_VERTICES } from "../../lib/convex/solver/centroid_system.ts";
import { Laplacian } from "../../lib/convex/solver/laplacian.ts";
import { eliminationOrder } from "../../lib/convex/solver/ordering.ts";
import { solve, uniformWeights } from "../../mod.ts";
import { assertClose } from "../base/linalg/matrices.ts";
import { networksAt } from "./points.ts";

Deno.test("the sparse system is solved, from a forest to a complete graph", async () => {
  const random = seededRandom(2), count = 90;
  for (const density of [0.01, 0.1, 1]) {
    const masses = Array.from({ length: count }, () => 1 + random()), system = Matrix.diag(masses);
    const links = [];
    for (let i = 0; i < count; i++) {
      for (let j = 0; j < i; j++) if (random() < density) links.push({ i, j, rho: 9 * random() });
    }
    for (const { i, j, rho } of links) {
      system.set(i, j, -rho).set(j, i, -rho);
      for (const end of [i, j]) system.set(end, end, system.get(end, end) + rho);
    }
    const sides = Matrix.rand(count, 3, { random });
    const rows = sides.to2DArray().map((row) => Float64Array.from(row));
    // The factors are first filled in for other conductances.
    const stale = links.map((link) => ({ ...link, rho: 1 }));
    const laplacian = new Laplacian(eliminationOrder(count, links), stale);
    laplacian.update(masses);
    stale.forEach((link, n) => link.rho = links[n].rho);
    laplacian.update(masses);
    await Arena.use(0, (arena) => laplacian.solve(rows, arena));
    assertClose(system.mmul(new Matrix(rows)), sides, 1e-11);
  }
});

Deno.test("a graph whose factors would be dense is solved by iteration, to a true optimum", async () => {
  // On a complete graph of two equal halves, each half's points move by λT/2 toward the other.
  const count = 320, points = Array.from({ length: count }, (_, t) => Float64Array.of(t % 2));
  const nets = networksAt(points), weights = uniformWeights(nets);
  assertEquals(eliminationOrder(count, weights, MOST_DENSE_VERTICES), undefined);
  const fit = await solve(nets, { q: 2, lambda: 0.2 / count, weights });
  assertEquals([fit.status, fit.k], ["converged", 2]);
  assertClose([0, 1].map((c) => fit.centroids.matrix(c).get(0, 0)), [0.1, 0.9], 1e-3);
});
