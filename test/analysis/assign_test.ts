import { assert, assertAlmostEquals, assertEquals, assertRejects } from "@std/assert";
import { seededRandom } from "../../lib/base/random.ts";
import {
  assign,
  cluster,
  detectChangepoints,
  detectStates,
  hideNodes,
  InputError,
  type Networks,
  networks,
  simulate,
  simulateClusters,
  stability,
} from "../../mod.ts";
import { blocks, reversed, rowsOf } from "./populations.ts";

Deno.test("new networks go to their model's cluster, in any node order and with gaps", async () => {
  const models = blocks(3), fit = await cluster(simulateClusters(models, { count: 18 }).networks);
  const { networks: fresh, labels } = simulate(models, [2, 0, 1, 1, 2], { seed: 9 });
  for (const nets of [fresh, reversed(fresh), hideNodes(fresh, { share: 0.25 })]) {
    assertEquals((await assign(fit, nets)).labels, labels);
  }
});

Deno.test("a small cluster is not passed over for the noise in its mean", async () => {
  const models = blocks(2, { p: 60, within: 0.62, between: 0.38 });
  const truth = simulateClusters(models, { sizes: [20, 3] }),
    fit = await cluster(truth.networks, { k: 2, q: 2 });
  const fresh = simulateClusters(models, { count: 10, seed: 9 });
  assertEquals([fit.labels, (await assign(fit, fresh.networks)).labels], [
    truth.labels,
    fresh.labels,
  ]);
});

Deno.test("distances are Frobenius, and nodes that the fit has not seen are ignored", async () => {
  const link = (weight: number) => [[0, weight], [weight, 0]];
  const fit = await cluster(networks([1, 1, 5, 5].map(link), { nodes: ["a", "b"] }), { k: 2 });
  const fresh = networks([[[0, 7, 0], [7, 0, 4], [0, 4, 0]]], { nodes: ["new", "b", "a"] });
  const { labels, distances: [[far, near]] } = await assign(fit, fresh);
  assertEquals(labels, [1]);
  assertAlmostEquals(far, 3 * Math.SQRT2);
  assertAlmostEquals(near, Math.SQRT2);
  await assertRejects(() => assign(fit, networks([link(1)])), InputError, "share no node");
  await assertRejects(
    () => assign(fit, networks([link(1)], { directed: true })),
    InputError,
    "Symmetrise",
  );
  await assertRejects(() => assign(fresh as never, fresh), InputError, "result of cluster");
});

Deno.test("stability is 1 in clear groups, and less for a network between them", async () => {
  const rows = rowsOf(simulateClusters(blocks(2), { count: 18 }).networks), random = seededRandom();
  // Each edge comes from one cluster or the other, by a coin. Some draws lean clearly to one side.
  const studies = [0, 1, 2].map((n) => {
    const sides = rows[n].map((row) => row.map(() => random() < 0.5 ? n : 17 - n));
    const mixed = sides.map((row, i) =>
      row.map((_, j) => rows[sides[Math.min(i, j)][Math.max(i, j)]][i][j])
    );
    return networks([...rows.slice(3, 9), mixed, ...rows.slice(9, 15)]);
  });
  const analyses = [
    (nets: Networks) => cluster(nets, { k: 2 }),
    (nets: Networks) => detectStates(nets, { k: 2 }),
    (nets: Networks) => detectChangepoints(nets, { count: 1 }),
  ];
  for (const analyse of analyses) {
    const between = [];
    for (const nets of studies) {
      const firmness = (await stability(await analyse(nets), { replicates: 12 })).networks;
      between.push(...firmness.splice(6, 1));
      assertEquals(firmness, new Array(12).fill(1));
    }
    assert(Math.min(...between) < 0.9, `${between}`);
  }
});

Deno.test("clusters forced on noise are unstable", async () => {
  const fit = await cluster(simulateClusters(blocks(1), { count: 16 }).networks, { k: 3, q: 2 });
  const { clusters } = await stability(fit, { replicates: 10 });
  assert(clusters.every((firmness) => firmness < 0.8), `${clusters}`);
});
