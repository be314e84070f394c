import { assert, assertAlmostEquals, assertEquals, assertRejects } from "@std/assert";
import { seededRandom } from "../../../lib/base/random.ts";
import { HeldOut } from "../../../lib/inference/monitor/anomalies/held_out.ts";
import { falseDiscoveryRates, pValuesOf } from "../../../lib/inference/monitor/anomalies/tail.ts";
import { normalDraws } from "../../../lib/base/statistics/mod.ts";
import * as gc from "../../../mod.ts";
import { days, matrices, NODES, stretch } from "./streams.ts";

Deno.test("a held-out residual is that of a fit without the network", () => {
  const random = seededRandom(), [x, y] = [normalDraws(12, random), normalDraws(12, random)];
  const all = x.map(() => 1), closed = new HeldOut([x], [0, 12], all).studentised(y, 0);
  for (const t of x.keys()) {
    const [xs, ys] = [x, y].map((values) => [...values].toSpliced(t, 1));
    const [mx, my] = [xs, ys].map((values) => values.reduce((a, b) => a + b) / 11);
    const sxx = xs.reduce((total, v) => total + (v - mx) ** 2, 0);
    const slope = xs.reduce((total, v, n) => total + (v - mx) * ys[n], 0) / sxx;
    const rest = (u, v) => v - my - slope * (u - mx);
    const variance = xs.reduce((total, v, n) => total + rest(v, ys[n]) ** 2, 0) / 9;
    const expected = rest(x[t], y[t]) / Math.sqrt(variance * (1 + 1 / 11 + (x[t] - mx) ** 2 / sxx));
    assertAlmostEquals(closed[t], expected, 1e-9);
    assertAlmostEquals(
      new HeldOut([x], [0, 12], all.with(t, 0)).studentised(y, 0)[t],
      expected,
      1e-6,
    );
  }
});

Deno.test("p-values hold their level for exponential scores, beyond the least rank too", () => {
  const random = seededRandom(), pValues = [];
  for (let n = 0; n < 400; n++) {
    pValues.push(...pValuesOf(new Float64Array(140).map(() => -Math.log(random())), 40).slice(40));
  }
  for (const level of [0.5, 0.05, 0.005]) {
    const share = pValues.filter((p) => p <= level).length / pValues.length;
    assertAlmostEquals(share / level, 1, 0.3);
  }
});

Deno.test("a false discovery rate is the least of m p / rank from there on", () => {
  assertEquals(falseDiscoveryRates([0.01, 0.04, 0.045, 0.5]), [0.04, 0.06, 0.06, 0.5]);
});

Deno.test("a storm, a weekday like a weekend and a closed node are named, with their reasons", async () => {
  const nets = days(
    112,
    (t, i, j) =>
      t === 30
        ? 0.2
        : t === 51
        ? (i % 2 === j % 2 ? 0.65 : 1.8)
        : t === 80 && (i === 3 || j === 3)
        ? 0
        : 1,
  );
  const { rows, pValues } = await gc.anomalies(await gc.detectChangepoints(nets, { period: "1w" }));
  const found = new Map(rows.filter((row) => row.unusual).map((row) => [row.index, row]));
  assertEquals([...found.keys()].sort(), [30, 51, 80]);
  assertEquals(found.get(30).reason, "low volume");
  assertEquals(found.get(80).nodes[0].node, "n3");
  assert(
    found.get(80).edges.every(({ source, target, score }) =>
      [source, target].includes("n3") && score < 0
    ),
  );
  assertAlmostEquals(rows[0].adjustedPValue, 112 * pValues[rows[0].index], 1e-12);
});

Deno.test("ordinary later networks keep their phase, and have uniform p-values", async () => {
  const nets = days(260, undefined, 2), fit = await gc.cluster(stretch(nets, 0, 60), { period: 7 });
  const { pValues, rows } = await gc.anomalies(fit, stretch(nets, 63));
  assertAlmostEquals(pValues.reduce((a, b) => a + b) / pValues.length, 0.5, 0.12);
  assert(!rows[0].unusual);
});

Deno.test("a group of one is judged against the other networks", async () => {
  const nets = gc.networks(
    matrices(140, (t, i) => t === 70 && i > 11 ? 20 : 1).filter((_, t) => t % 7 < 2),
  );
  const fit = await gc.cluster(nets, { k: 2, plain: true });
  assertEquals(fit.labels.filter((label) => label === fit.labels[20]).length, 1);
  const [first] = (await gc.anomalies(fit)).rows;
  assertEquals([first.index, first.unusual], [20, true]);
});

Deno.test("equal networks, gaps, recordings and other nodes give no NaN", async () => {
  const [one] = matrices(1),
    holed = matrices(30).map((matrix, t) =>
      matrix.map((row, i) => row.map((w, j) => i === t % 16 || j === t % 16 ? NaN : w))
    );
  const sequences = holed.map((_, t) => t < 15 ? "a" : "b");
  const later = gc.networks(matrices(6), { nodes: NODES.with(0, "new") });
  for (
    const fit of [
      await gc.cluster(gc.networks(Array(12).fill(one), { nodes: NODES })),
      await gc.cluster(gc.networks(holed, { nodes: NODES, missing: "unobserved" })),
      await gc.detectStates(gc.networks(matrices(30), { nodes: NODES, sequences })),
    ]
  ) {
    const own = await gc.anomalies(fit), next = await gc.anomalies(fit, later);
    assert(!own.rows[0].unusual);
    assert([...own.pValues, ...next.pValues].every((p) => p > 0 && p <= 1));
    assert(!JSON.stringify([own.rows, next.rows]).includes("null"));
    assertEquals(next.notices[0], "Ignored 1 new node: new.");
  }
});

Deno.test("too few networks, and a fit without its data, are refused", async () => {
  await assertRejects(
    async () => gc.anomalies(await gc.cluster(days(5))),
    gc.InputError,
    "too small",
  );
  const file = Deno.makeTempFileSync({ suffix: ".zip" });
  await gc.saveResult(file, await gc.cluster(days(20)), { data: false });
  const bare = await gc.loadResult(file);
  Deno.removeSync(file);
  await assertRejects(() => gc.anomalies(bare), gc.InputError, "data: false");
});
