import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { randomNormal } from "d3-random";
import { sampleCorrelation } from "simple-statistics";
import { seededRandom } from "../../lib/base/random.ts";
import {
  adjustedRandIndex,
  blockModel,
  cluster,
  clusterPath,
  graphonModel,
  hideNodes,
  InputError,
  matrixModel,
  networks,
  pcaKMeans,
  permutedModel,
  type Progress,
  rbfWeights,
  shuffleNodes,
  simulateClusters,
} from "../../mod.ts";
import { averaged, blocks, reversed, rowsOf } from "./populations.ts";

const FAINT = { p: 50, within: 0.56, between: 0.44 };

Deno.test("faint low-rank clusters are found where PCA and k-means fail", async () => {
  const score = (method: typeof cluster | typeof pcaKMeans, options: object) =>
    averaged(5, async (seed) => {
      const truth = simulateClusters(blocks(2, FAINT), { count: 20, seed });
      const fit = await method(truth.networks, { k: 2, ...options });
      return adjustedRandIndex(fit.labels, truth.labels);
    });
  const ours = await score(cluster, { q: 2 });
  assert(ours > 0.8 && ours > await score(pcaKMeans, {}) + 0.3, `${ours}`);
});

Deno.test("a difference of full rank is found too", async () => {
  const random = seededRandom(4);
  const model = () => {
    const draws = Array.from({ length: 25 * 25 }, () => random() < 0.5 ? 0.33 : 0.67);
    const nodes = [...Array(25).keys()];
    return matrixModel(
      nodes.map((i) => nodes.map((j) => draws[25 * Math.min(i, j) + Math.max(i, j)])),
    );
  };
  const truth = simulateClusters([model(), model(), model()], { count: 24 });
  assertEquals((await cluster(truth.networks)).labels, truth.labels);
});

for (
  const [kind, options] of Object.entries({
    binary: {},
    directed: { directed: true },
    weighted: { weights: "poisson", meanWeight: 3 },
  })
) {
  Deno.test(`the number of ${kind} clusters is chosen, and is 1 in noise`, async () => {
    for (const sizes of [[16], [12, 4], [5, 5, 5, 5]]) {
      const truth = simulateClusters(blocks(sizes.length, options), { sizes });
      const { labels, evidence, outliers } = await cluster(truth.networks, { q: 2 });
      assertEquals([labels, outliers], [truth.labels, []]);
      assertEquals(evidence!.toSorted((a, b) => b.score - a.score)[0].k, sizes.length);
    }
  });
}

Deno.test("many clusters are all found, and a limit that bites is reported", async () => {
  const truth = simulateClusters(blocks(12, { p: 30 }), { count: 60 });
  assertEquals((await cluster(truth.networks, { q: 2 })).labels, truth.labels);
  const few = simulateClusters(blocks(4), { count: 24 }).networks;
  assertStringIncludes((await cluster(few, { q: 2, maxK: 3 })).notices.join(), "Raise maxK");
});

Deno.test("the sampling noise of correlation matrices is not taken for clusters", async () => {
  const normal = randomNormal.source(seededRandom(2))(),
    draw = () => Array.from({ length: 80 }, normal);
  const subject = (factorOf: (node: number) => number) => {
    const factors = [draw(), draw()];
    const signals = Array.from(
      { length: 20 },
      (_, i) => draw().map((x, n) => x + 0.7 * factors[factorOf(i)][n]),
    );
    return signals.map((_, i) =>
      signals.map((_, j) => sampleCorrelation(signals[Math.min(i, j)], signals[Math.max(i, j)]))
    );
  };
  const group = (factorOf: (node: number) => number) =>
    Array.from({ length: 14 }, () => subject(factorOf));
  const halves = group((i) => +(i < 10)), stripes = group((i) => i % 2);
  assertEquals((await cluster(networks(halves), { q: 2 })).k, 1);
  const { labels } = await cluster(networks([...halves, ...stripes]), { q: 2 });
  assertEquals(labels, labels.map((_, t) => +(t >= 14)));
});

Deno.test("an outlier gets a cluster only if one is asked for that no large group needs", async () => {
  const odd = blockModel({ p: 24, within: 0.95, between: 0.95 });
  const truth = simulateClusters([...blocks(2, { within: 0.68, between: 0.32 }), odd], {
    sizes: [10, 10, 1],
  });
  const two = await cluster(truth.networks, { k: 2 });
  assertEquals([two.labels.slice(0, 20), two.outliers], [truth.labels.slice(0, 20), [20]]);
  assertEquals((await cluster(truth.networks, { k: 3 })).labels, truth.labels);
  assertEquals((await cluster(truth.networks)).labels, two.labels);
  const weights = rbfWeights(truth.networks);
  const own = await cluster(truth.networks, { k: 2, weights });
  assertEquals([own.labels.slice(0, 20), own.path.settings.weights], [
    two.labels.slice(0, 20),
    weights,
  ]);
});

Deno.test("plain is the level cut of the path under RBF weights", async () => {
  const { networks: nets } = simulateClusters(blocks(2, { within: 0.55, between: 0.45 }), {
    count: 14,
  });
  const path = await clusterPath(nets), fit = await cluster(nets, { k: 3, plain: true });
  assertEquals([fit.labels, fit.path.merges], [path.labels({ k: 3 }), path.merges]);
});

Deno.test("clusters survive 30% of the nodes missing from each network", async () => {
  const model = graphonModel((x, y) => 1 - Math.max(x, y), { p: 25 });
  const score = await averaged(4, async (seed) => {
    const truth = simulateClusters([model, permutedModel(model, { seed })], { count: 20, seed });
    const fit = await cluster(hideNodes(truth.networks, { share: 0.3, seed }), { k: 2 });
    return adjustedRandIndex(fit.labels, truth.labels);
  });
  assert(score >= 0.9, `${score}`);
});

Deno.test("large sparse networks need no options", async () => {
  const truth = simulateClusters(blocks(2, { p: 20_000, within: 2e-4, between: 0 }), { count: 8 });
  const fit = await cluster(truth.networks, { k: 2 });
  assertEquals([fit.labels, fit.path.settings.space], [truth.labels, "scores"]);
  const own = await cluster(truth.networks, { k: 2, weights: fit.path.settings.weights });
  assertEquals([own.labels, own.settings.q], [truth.labels, 2]);
  assertStringIncludes(own.notices.join(), "q = 2");
});

Deno.test("the hubs of sparse networks are not taken for outliers or further clusters", async () => {
  const degrees = Array.from({ length: 1000 }, (_, i) => 0.5 * Math.sqrt(1000 / (i + 1)));
  for (const k of [1, 3]) {
    const models = blocks(k, { p: 1000, within: 6e-3, between: 2e-3, degrees });
    const truth = simulateClusters(models, { count: 15 });
    assertEquals((await cluster(truth.networks, { q: 2 })).labels, truth.labels);
  }
});

Deno.test("even a guess does not depend on the scale or the order of the nodes", async () => {
  for (const directed of [false, true]) {
    const { networks: nets } = simulateClusters(
      blocks(3, { within: 0.55, between: 0.45, directed }),
      { count: 18 },
    );
    const { labels } = await cluster(nets, { k: 3 });
    assertEquals((await cluster(reversed(nets, 3e-7), { k: 3 })).labels, labels);
  }
});

Deno.test("align and the denoised refit are options", async () => {
  const models = [
    blockModel({ p: 18, within: 0.9, between: 0.05 }),
    blockModel({ p: 18, blocks: 3, within: 0.95, between: 0.2 }),
  ];
  const truth = simulateClusters(models, { count: 10 });
  const { networks: nets } = shuffleNodes(truth.networks);
  const fit = await cluster(nets, { k: 2, q: 2, align: true, refit: "denoised" });
  assertEquals([fit.labels, fit.ranks!.length], [truth.labels, 2]);
  const order = fit.permutations![3], rows = rowsOf(nets)[3];
  assertEquals(rowsOf(fit.path.networks)[3], order.map((i) => order.map((j) => rows[i][j])));
  await assertRejects(() => cluster(nets, { align: true, weights: [] }), InputError, "Leave out");
});

Deno.test("every stage reports its end, and a signal stops the search", async () => {
  const { networks: nets } = simulateClusters(blocks(2), { count: 12 }), last = new Map();
  await cluster(nets, { onProgress: ({ stage, fraction }: Progress) => last.set(stage, fraction) });
  assertEquals([...last.values()], [1, 1]);
  const stop = new AbortController(), onProgress = () => stop.abort(new Error("enough"));
  await assertRejects(() => cluster(nets, { signal: stop.signal, onProgress }), Error, "enough");
});
