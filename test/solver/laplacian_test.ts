import { Matrix } from "ml-matrix";
import { seededRandom } from "../../lib/core/random.ts";
import { Arena } from "../../lib/linalg/arena.ts";
import { Laplacian } from "../../lib/solver/laplacian.ts";
import { assertClose } from "../linalg/matrices.ts";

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
    await Arena.use(0, (arena) => new Laplacian(masses, links).solve(rows, arena));
    assertClose(system.mmul(new Matrix(rows)), sides, 1e-11);
  }
});
