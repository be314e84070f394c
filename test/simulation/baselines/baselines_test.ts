import { assert, assertAlmostEquals, assertEquals, assertRejects } from "@std/assert";
import * as baselines from "../../../lib/simulation/baselines/mod.ts";
import { InputError } from "../../../lib/base/errors.ts";
import { adjustedRandIndex } from "../../../lib/simulation/metrics/mod.ts";
import {
  blockModel,
  permutedModel,
  shuffleNodes,
  simulateClusters,
} from "../../../lib/simulation/models/mod.ts";
import { meanNetworks } from "../../../lib/networks/means.ts";
import { networks } from "../../../lib/networks/mod.ts";

const { hierarchicalClustering, kMeansOnEdges, leastSquaresChangepoints } = baselines;
const graphon = (estimator) => (nets, options) =>
  baselines.graphonSpectralClustering(nets, { ...options, estimator });
const METHODS = {
  edges: kMeansOnEdges,
  spectra: baselines.kMeansOnSpectra,
  pca: baselines.pcaKMeans,
  hierarchical: hierarchicalClustering,
  smoothing: graphon("smoothing"),
  thresholding: graphon("thresholding"),
  adjacency: graphon("adjacency"),
};

const noise = (seed) =>
  simulateClusters([blockModel({ p: 8, within: 0.5, between: 0.5 })], { count: 9, seed }).networks;

function sumOfSquares(nets, labels) {
  const means = meanNetworks(nets, labels);
  return labels.reduce((sum, c, t) => sum + nets.matrix(t).sub(means.matrix(c)).norm() ** 2, 0);
}

for (const [name, method] of Object.entries(METHODS)) {
  Deno.test(`${name} recovers clear clusters, directed or not`, async () => {
    for (const directed of [false, true]) {
      const models = [2, 3, 5].map((blocks) =>
        blockModel({ p: 30, blocks, within: 0.95, between: 0.05, directed })
      );
      const truth = simulateClusters(models, { sizes: [5, 3, 4] });
      assertEquals((await method(truth.networks, { k: 3 })).labels, truth.labels);
    }
  });

  Deno.test(`${name} gives exactly k clusters, even of identical networks`, async () => {
    const same = networks(new Array(4).fill([[0, 1], [1, 0]]));
    for (const k of [1, 3, 4]) assertEquals((await method(same, { k })).k, k);
    assertEquals((await method(networks([[[0]]]), { k: 1 })).labels, [0]);
    await assertRejects(() => method(same, { k: 5 }), InputError, "from 1 to 4");
    await assertRejects(() => method(same, { k: 2, signal: AbortSignal.abort() }), DOMException);
  });
}

Deno.test("k-means reaches the best of all two-way splits", async () => {
  for (const seed of [1, 2, 3]) {
    const nets = noise(seed);
    const split = (bits) => nets.ids.map((_, t) => (bits >> t) & 1);
    const all = Array.from({ length: 255 }, (_, n) => sumOfSquares(nets, split(n + 1)));
    const { labels } = await kMeansOnEdges(nets, { k: 2 });
    assertAlmostEquals(sumOfSquares(nets, labels), Math.min(...all));
  }
});

Deno.test("restarts under one seed differ, and the same seed repeats", async () => {
  const nets = noise(1), run = (restarts) => kMeansOnEdges(nets, { k: 3, restarts, algorithm });
  const algorithm = "lloyd", [once, again, many] = [await run(1), await run(1), await run(30)];
  assertEquals(once.labels, again.labels);
  assert(sumOfSquares(nets, many.labels) < sumOfSquares(nets, once.labels) - 1e-6);
});

Deno.test("spectra ignore the order of the nodes", async () => {
  const model = blockModel({ p: 20, within: 0.9, between: 0.1 });
  const truth = simulateClusters([model, permutedModel(model)], { count: 40 });
  const { labels } = await METHODS.spectra(truth.networks, { k: 2 });
  const shuffled = await METHODS.spectra(shuffleNodes(truth.networks).networks, { k: 2 });
  assertEquals(shuffled.labels, labels);
  assert(adjustedRandIndex(labels, truth.labels) < 0.2);
});

Deno.test("each linkage gives SciPy's clusters", async () => {
  const nets = networks([20, 51, 135, 149, 221, 238, 273, 285, 334, 399].map((x) => [[x]]));
  const expected = {
    ward: [0, 0, 0, 0, 1, 1, 1, 1, 1, 2],
    average: [0, 0, 0, 0, 1, 1, 1, 1, 2, 2],
    complete: [0, 0, 1, 1, 1, 1, 2, 2, 2, 2],
    single: [0, 0, 1, 1, 2, 2, 2, 2, 2, 2],
  };
  for (const [linkage, labels] of Object.entries(expected)) {
    assertEquals((await hierarchicalClustering(nets, { k: 3, linkage })).labels, labels);
  }
});

Deno.test("least squares finds the best of all segmentations", async () => {
  for (const seed of [1, 2, 3]) {
    const nets = noise(seed), all = [];
    for (let a = 1; a < 9; a++) {
      for (let b = a + 1; b < 9; b++) {
        all.push(sumOfSquares(nets, nets.ids.map((_, t) => (t >= a) + (t >= b))));
      }
    }
    const { labels, changepoints } = await leastSquaresChangepoints(nets, { count: 2 });
    assertAlmostEquals(sumOfSquares(nets, labels), Math.min(...all));
    assertEquals(changepoints, [labels.indexOf(1), labels.indexOf(2)]);
  }
  assertEquals((await leastSquaresChangepoints(noise(1), { count: 0 })).changepoints, []);
  assertEquals((await leastSquaresChangepoints(noise(1), { count: 8 })).k, 9);
});
