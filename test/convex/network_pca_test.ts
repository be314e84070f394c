import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { Matrix } from "ml-matrix";
import { networkPca } from "../../lib/convex/network_pca.ts";
import { networks } from "../../lib/networks/from_matrices.ts";
import { blockModel, permutedModel, simulateClusters } from "../../lib/simulation/models/mod.ts";

const V = [[0.8, -0.6, 0, 0], [0.36, 0.48, 0.8, 0]], W = [[0, 0, -0.6, 0.8], [1, 0, 0, 0]];
const SCORES = [[3, 1], [-3, 1], [2, -1], [-2, -1]];

function assertClose(actual: number[][], expected: number[][], tolerance = 1e-6) {
  assertAlmostEquals(Matrix.sub(actual, expected).norm(), 0, tolerance, JSON.stringify(actual));
}

for (const [kind, targets] of [["undirected", V], ["directed", W]] as const) {
  Deno.test(`network PCA recovers a planted ${kind} decomposition, signs included`, async () => {
    const nets = networks(
      SCORES.map((scores) =>
        Matrix.zeros(4, 4).apply(function (this: Matrix, i, j) {
          this.set(i, j, scores.reduce((sum, s, c) => sum + s * (V[c][i] * targets[c][j]), 7));
        })
      ),
    );
    const pca = await networkPca(nets, { components: 3 });
    assertClose(pca.scores, SCORES.map((scores) => [...scores, 0]));
    assertClose(pca.loadings, [...V, [0, 0, 0, 0]]);
    assertClose(pca.targetLoadings, [...targets, [0, 0, 0, 0]]);
    assertClose([pca.explained], [[26 / 30, 4 / 30, 0]]);
  });
}

Deno.test("network PCA separates two block models, whatever the seed or scale", async () => {
  const model = blockModel({ p: 30, blocks: 2, within: 0.7, between: 0.2 });
  const nets = simulateClusters([model, permutedModel(model)], { count: 12 }).networks;
  const { scores } = await networkPca(nets);
  assert(scores.every(([x], t) => (x * scores[0][0] > 0) === (t < 6)));
  const tiny = networks(nets.ids.map((_, t) => nets.matrix(t).mul(1e-60)));
  const again = await networkPca(tiny, { seed: 9 });
  assertClose(Matrix.mul(again.scores, 1e60).to2DArray(), scores, 1e-3);
});

Deno.test("network PCA counts an unobserved entry as its mean", async () => {
  const matrices = (x: number) => [[[1, 2], [2, 0]], [[5, 4], [4, 1]], [[2, x], [x, 7]]];
  const masked = await networkPca(networks(matrices(NaN), { missing: "unobserved" }));
  const filled = await networkPca(networks(matrices(3)));
  assertClose(masked.scores, filled.scores);
  assertClose([masked.explained], [filled.explained]);
});

Deno.test("network PCA of networks that do not vary is all zeros", async () => {
  const same = [[0.1, 0.7], [0.7, 0]];
  for (const matrices of [[same], [same, same, same], [[[0]], [[0]]]]) {
    const { scores, explained } = await networkPca(networks(matrices));
    assertEquals([...scores.flat(), ...explained].filter((value) => value !== 0), []);
  }
});
