import { assert, assertAlmostEquals, assertEquals, assertRejects } from "@std/assert";
import * as gc from "../../mod.ts";
import { blocks, rowsOf } from "./populations.ts";

const counts = (k: number, directed = false) =>
  blocks(k, { p: 30, directed }).map((model) => gc.countModel(model, { scale: 2 }));

Deno.test("groups show through volume and activity, in directed and incomplete networks too", async () => {
  for (const directed of [false, true]) {
    const truth = gc.simulateClusters(counts(2, directed), {
      count: 30,
      volume: 0.8,
      activity: 0.4,
    });
    for (const nets of [truth.networks, gc.hideNodes(truth.networks, { share: 0.1 })]) {
      const fit = await gc.cluster(nets);
      assertEquals([fit.k, fit.adjustedFor![0]], [2, "volume"]);
      // The quietest networks have too few edges to be placed surely.
      assert(gc.adjustedRandIndex(fit.labels, truth.labels) > 0.7);
      assert(fit.notices.some((notice) => notice.startsWith("Adjusted for volume")));
    }
    const raw = await gc.cluster(truth.networks, { k: 2, adjustFor: [] });
    assertEquals(raw.adjustedFor, []);
  }
});

Deno.test("centroids stay in the data's units", async () => {
  const { networks } = gc.simulateClusters(counts(2), { count: 20, volume: 0.8 });
  const { labels, centroids } = await gc.cluster(networks), rows = rowsOf(networks);
  const own = rows.filter((_, t) => labels[t] === 0).map((matrix) => matrix[0][1]);
  assertAlmostEquals(
    centroids.matrix(0).get(0, 1),
    own.reduce((a, b) => a + b) / own.length,
    1e-12,
  );
});

Deno.test("volume that falls into groups is the answer", async () => {
  const models = [1, 0.2].map((scale) => gc.countModel(blocks(1)[0], { scale }));
  const truth = gc.simulateStates(models, { count: 80, stay: 0.85, volume: 0.2 });
  assertEquals(
    gc.adjustedRandIndex((await gc.detectStates(truth.networks)).labels, truth.labels),
    1,
  );
});

Deno.test("a few quiet networks are one group, and not as many outliers", async () => {
  const models = [5, 1].map((scale) => gc.countModel(blocks(1)[0], { scale }));
  for (const quiet of [4, 7, 12]) {
    const truth = gc.simulateClusters(models, { sizes: [50, quiet], volume: 0.1 });
    const { labels, outliers } = await gc.cluster(truth.networks);
    assertEquals([labels, outliers], [truth.labels, []]);
  }
});

Deno.test("lasting edges and drift are no change, unless the adjustments are turned off", async () => {
  for (const variation of [{ persistence: 0.8 }, { drift: 0.4 }]) {
    const still = gc.simulateChangepoints(blocks(1, { p: 30 }), { lengths: [60], ...variation });
    const fit = await gc.detectChangepoints(still.networks);
    assertEquals([fit.changepoints, fit.adjustedFor], [[], Object.keys(variation)]);
    assert((await gc.detectChangepoints(still.networks, { adjustFor: [] })).k > 1);
    const moved = gc.simulateChangepoints(blocks(2, { p: 30 }), {
      lengths: [35, 25],
      ...variation,
    });
    const { changepoints } = await gc.detectChangepoints(moved.networks);
    assertEquals(gc.changepointScores(changepoints, [35], { margin: 1 }).f1, 1);
  }
});

Deno.test("subjects are not states, but states that they share or keep to are found", async () => {
  const rest = gc.correlationModel({ p: 20 }), task = gc.permutedModel(rest, { share: 0.6 });
  const cases = [[[rest], 0.99], [[rest, task], 0.993], [[rest, task], 1 - 1e-9]] as const;
  for (const [models, stay] of cases) {
    const truth = gc.simulateSignals(models, { subjects: 10, length: 400, stay })
      .windows({ window: 40, step: 5 });
    const fit = await gc.detectStates(truth.networks);
    assertEquals(fit.k, models.length);
    assert(gc.adjustedRandIndex(fit.labels, truth.labels) > 0.8);
  }
});

Deno.test("an adjustment that cannot apply is refused, with a cure", async () => {
  const { networks } = gc.simulateClusters(blocks(1), { count: 10 });
  const refused = (options: object, cure: string) =>
    assertRejects(() => gc.cluster(networks, options), gc.InputError, cure);
  await refused({ adjustFor: ["drift"] }, "Use detectStates");
  await refused({ adjustFor: ["volume"], plain: true }, "Leave out plain");
  await refused({ adjustFor: ["weather"] }, '"volume"');
});
