import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import * as gc from "../../mod.ts";
import { averaged, blocks, rowsOf } from "./populations.ts";

Deno.test("every weekend is a pair of changes", async () => {
  const labels = Array.from({ length: 56 }, (_, day) => Number(day % 7 > 4));
  const truth = gc.simulate(blocks(2), labels);
  assertEquals((await gc.detectChangepoints(truth.networks)).changepoints, truth.changepoints);
});

Deno.test("groups within groups are all among the levels, coarsest first", async () => {
  const models = blocks(2, { p: 50 })
    .flatMap((model) => [model, gc.permutedModel(model, { share: 0.25, seed: 7 })]);
  const truth = gc.simulateClusters(models, { count: 48 });
  const { levels } = await gc.cluster(truth.networks);
  assertEquals(levels![0].labels, truth.labels.map((label) => label >> 1));
  assertEquals(levels!.at(-1)!.labels, truth.labels);
});

Deno.test("groups forced on noise have one level, and doubtful members", async () => {
  const fit = await gc.cluster(gc.simulateClusters(blocks(1), { count: 30 }).networks, { k: 2 });
  assertEquals(fit.levels!.map(({ k }) => k), [1]);
  assert(fit.probabilities!.filter((row) => Math.max(...row) < 0.9).length >= 15);
});

Deno.test("a rare edge is no cluster, however many networks there are", async () => {
  const graphon = gc.graphonModel((x, y) => 1 - Math.max(x, y), { p: 25 });
  for (const seed of [1, 2]) {
    assertEquals(
      (await gc.cluster(gc.simulateClusters([graphon], { count: 1000, seed }).networks)).k,
      1,
    );
  }
});

Deno.test("outliers do not use up the changes that were asked for", async () => {
  const rows = rowsOf(gc.simulateChangepoints(blocks(3), { lengths: [15, 15, 15] }).networks);
  const odd = rowsOf(gc.simulateClusters(blocks(5), { count: 5 }).networks);
  for (const n of [3, 4]) rows[7 * n] = odd[n].map((row) => row.map((weight) => 50 * weight));
  const fit = await gc.detectChangepoints(gc.networks(rows), { count: 2 });
  assertEquals(fit.changepoints, [15, 30]);
});

Deno.test("probabilities add up to 1, and say how often a faint label is right", async () => {
  const models = blocks(2, { within: 0.58, between: 0.42 });
  const excess = await averaged(20, async (seed) => {
    const truth = gc.simulateClusters(models, { count: 30, seed });
    const { labels, probabilities } = await gc.cluster(truth.networks, { k: 2 });
    for (const [a, b] of probabilities!) assertAlmostEquals(a + b, 1, 1e-9);
    const same = labels.filter((label, t) => label === truth.labels[t]).length / 30;
    const stated = labels.reduce((sum, label, t) => sum + probabilities![t][label] / 30, 0);
    return stated - Math.max(same, 1 - same);
  });
  assertAlmostEquals(excess, 0, 0.07);
});

Deno.test("an interval holds a faint change, and is one network wide at a clear one", async () => {
  const intervalOf = async (within: number, seed: number) => {
    const models = blocks(2, { p: 30, within, between: 1 - within });
    const { networks } = gc.simulateChangepoints(models, { lengths: [22, 18], seed });
    return (await gc.detectChangepoints(networks, { count: 1 })).changes[0].interval!;
  };
  assertEquals(await intervalOf(0.75, 1), [22, 22]);
  const intervals = await Promise.all([...Array(20).keys()].map((n) => intervalOf(0.56, n + 1)));
  assert(intervals.filter(([first, last]) => first <= 22 && 22 <= last).length >= 17);
  assert(intervals.filter(([first, last]) => last - first < 8).length >= 15);
});
