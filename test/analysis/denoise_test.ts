import { assert, assertEquals } from "@std/assert";
import { Matrix } from "ml-matrix";
import { denoisedMeans } from "../../lib/analysis/denoise.ts";
import { seededRandom } from "../../lib/base/random.ts";
import {
  blockModel,
  hideNodes,
  matrixModel,
  simulateClusters,
} from "../../lib/simulation/models/mod.ts";
import type { Model } from "../../lib/simulation/models/model.ts";
import { networks } from "../../lib/networks/from_matrices.ts";
import { meanNetworks } from "../../lib/networks/means.ts";

/** The denoised refit of one simulated cluster, and its squared error over the plain mean's. */
async function refit(model: Model, count: number, hidden = 0) {
  const { networks: whole, labels, centroids: truth } = simulateClusters([model], { count });
  const nets = hidden ? hideNodes(whole, { share: hidden }) : whole;
  const { centroids, ranks: [rank] } = await denoisedMeans(nets, labels);
  const [ours, plain] = [centroids, meanNetworks(nets, labels)]
    .map((estimate) => estimate.matrix(0).sub(truth.matrix(0)).norm() ** 2);
  return { ratio: ours / plain, rank, centroid: centroids.matrix(0) };
}

Deno.test("denoising finds the rank of a block model and at least halves the error", async () => {
  for (const [directed, hidden] of [[false, 0], [true, 0], [false, 0.3]] as const) {
    const model = blockModel({ p: 36, blocks: 3, within: 0.6, between: 0.05, directed });
    const { ratio, rank, centroid } = await refit(model, 10, hidden);
    assert(ratio < 0.5, `${ratio}`);
    assertEquals([rank, centroid.trace()], [3, 0]);
    assert(centroid.min() >= 0 && centroid.max() <= 1);
  }
});

Deno.test("the empty diagonal does not bias the refit of a large cluster", async () => {
  const { ratio } = await refit(blockModel({ p: 16, within: 0.8, between: 0.1 }), 300);
  assert(ratio < 0.5, `${ratio}`);
});

Deno.test("denoising does no harm on a full-rank model", async () => {
  for (const spread of [0.15, 0.45]) {
    const random = seededRandom(3), rows = Array.from({ length: 25 });
    const chances = rows.map(() => rows.map(() => 0.5 + (random() < 0.5 ? spread : -spread)));
    for (const count of [2, 10, 40]) {
      const { ratio } = await refit(matrixModel(chances, { directed: true }), count);
      assert(ratio < 1.01, `${ratio} with ${count} networks`);
    }
  }
});

Deno.test("denoising leaves a lone network, and exact copies, as they are", async () => {
  const [lone, copy] = [1, 2].map((seed) => Matrix.rand(6, 6, { random: seededRandom(seed) }));
  const { centroids, ranks } = await denoisedMeans(networks([lone, copy, copy]), [0, 1, 1]);
  assertEquals(ranks, [6, 6]);
  assertEquals([centroids.matrix(0), centroids.matrix(1)], [lone, copy]);
});
