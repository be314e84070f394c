import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import * as gc from "../../mod.ts";
import { averaged, blocks } from "../analysis/populations.ts";

const QUICK = { replicates: 99 };
const rejects = async (fit: Promise<gc.AnalysisResult>) =>
  Number((await gc.significance(await fit, QUICK)).pValue <= 0.05);
const one = (models: gc.Model[], options: object) =>
  gc.simulateClusters(models, { count: 40, ...options }).networks;

const NULLS = {
  "independent edges": (seed: number) => gc.cluster(one(blocks(1), { seed }), { k: 2 }),
  "varying volume": (seed: number) =>
    gc.cluster(one([gc.countModel(blocks(1)[0])], { seed, volume: 0.7, activity: 0.4 }), { k: 3 }),
  "lasting edges": (seed: number) =>
    gc.detectChangepoints(one(blocks(1), { seed, persistence: 0.7 }), { count: 1 }),
  "overlapping windows": (seed: number) => {
    const recorded = gc.simulateSignals([gc.correlationModel({ p: 16 })], { length: 400, seed });
    return gc.detectStates(recorded.windows({ window: 30, step: 5 }).networks, { k: 2 });
  },
};

for (const [name, fit] of Object.entries(NULLS)) {
  Deno.test(`groups forced on ${name} are seldom significant`, async () => {
    // At a true rate of 0.05, more than 4 of 25 has a chance under 1%.
    assert(await averaged(25, (seed) => rejects(fit(seed))) < 4.5 / 25);
  });
}

Deno.test("real clusters and states have the least p-value that the simulations allow", async () => {
  const { networks } = gc.simulateStates(blocks(3), { count: 60, stay: 0.8 });
  for (const fit of [await gc.cluster(networks), await gc.detectStates(networks)]) {
    const test = await gc.significance(fit, QUICK);
    assertEquals([test.pValue, test.rows.length, test.changes], [0.01, 1, undefined]);
    assertStringIncludes(test.nullHypothesis, "single peak");
  }
});

Deno.test("a real change is significant, and those forced beside it are not", async () => {
  const { networks } = gc.simulateChangepoints(blocks(2), { lengths: [30, 30] });
  const { changes } = await gc.significance(
    await gc.detectChangepoints(networks, { count: 3, minLength: 5 }),
  );
  assertEquals(changes!.filter(({ pValue }) => pValue < 0.05).map(({ index }) => index), [30]);
});

Deno.test("a change too faint for a principal component is still seen in a long series", async () => {
  const models = blocks(2, { p: 30, within: 0.522, between: 0.478 });
  const { networks } = gc.simulateChangepoints(models, { lengths: [200, 200] });
  assertEquals(await rejects(gc.detectChangepoints(networks, { count: 1 })), 1);
});

Deno.test("tiny, constant and noiseless data give a p-value, never NaN", async () => {
  const pair = (weight: number) => [[0, weight], [weight, 0]];
  const series = [[1], [1, 2], [1, 2, 9], Array(12).fill(1), [
    ...Array(10).fill(1),
    ...Array(10).fill(5),
  ]];
  for (const weights of series) {
    for (const analyse of [gc.cluster, gc.detectStates, gc.detectChangepoints]) {
      const { pValue, statistic } = await gc.significance(
        await analyse(gc.networks(weights.map(pair))),
        QUICK,
      );
      assertEquals(pValue <= 0.05, weights.length === 20, `${analyse.name} ${weights}: ${pValue}`);
      assert(Number.isFinite(statistic));
    }
  }
});

Deno.test("steps without noise are significant, though the scores leave nothing out", async () => {
  const matrix = (t: number) =>
    [0, 1, 2, 3].map((i) => [0, 1, 2, 3].map((j) => Number(i !== j) * (t < 8 ? 1 : 1 + i * j)));
  const fit = await gc.detectChangepoints(gc.networks([...Array(16).keys()].map(matrix)));
  const { pValue, statistic } = await gc.significance(fit, QUICK);
  assertEquals([pValue, Number.isFinite(statistic)], [0.01, true]);
});

Deno.test("the test is seeded, reports progress, can be stopped, and refuses what it cannot judge", async () => {
  const nets = one(blocks(1), { count: 12 }), fit = await gc.cluster(nets, { k: 2 });
  const statistic = async (seed: number) => (await gc.significance(fit, { seed })).statistic;
  assertEquals(await statistic(1), await statistic(1));
  assert(await statistic(1) !== await statistic(2));
  const stop = new AbortController();
  const onProgress = ({ fraction }: gc.Progress) =>
    fraction > 0 && fraction < 1 && stop.abort(new Error("halt"));
  await assertRejects(
    () => gc.significance(fit, { signal: stop.signal, onProgress }),
    Error,
    "halt",
  );
  await assertRejects(() => gc.significance(fit, { replicates: 5 }), gc.InputError, "replicates");
  const aligned = await gc.cluster(nets, { k: 2, align: true });
  await assertRejects(() => gc.significance(aligned), gc.InputError, "without align");
});
