import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertRejects,
  assertStringIncludes,
} from "@std/assert";
import { seededRandom } from "../../../lib/base/random.ts";
import { read, startGauge } from "../../../lib/inference/monitor/watch/gauge.ts";
import { stateOf } from "../../../lib/inference/monitor/watch/monitor.ts";
import { mean, normalDraws, variance } from "../../../lib/base/statistics/mod.ts";
import * as gc from "../../../mod.ts";
import { days, matrices, NODES, stretch } from "./streams.ts";

const WEEKLY = { period: 7 };
/** A storm on day 66, node 3 closed from day 84, and half as much again everywhere from day 140. */
const EVENTFUL = days(
  180,
  (t, i, j) => t === 66 ? 0.2 : t >= 84 && (i === 3 || j === 3) ? 0 : t >= 140 ? 1.5 : 1,
);
const started = () => gc.monitor(stretch(EVENTFUL, 0, 56), WEEKLY);

Deno.test("a gauge whitens an AR(1) series", () => {
  const gauge = startGauge();
  let value = 0;
  const scores = normalDraws(4000, seededRandom()).map((z) =>
    read(gauge, 5 + (value = 0.7 * value + 3 * z))
  );
  assertAlmostEquals(mean(scores), 0, 0.05);
  assertAlmostEquals(variance(scores), 1, 0.07);
  assertAlmostEquals(mean(scores.subarray(1).map((z, t) => z * scores[t])), 0, 0.05);
});

Deno.test("each lasting change raises one alarm, and an odd network none", async () => {
  const watch = await started(), alarms = await watch.update(stretch(EVENTFUL, 56));
  assertEquals(alarms.map(({ index }) => index), [29, 85]);
  const [closure, rise] = alarms;
  assertAlmostEquals(closure.since, 28, 1);
  assertAlmostEquals(rise.since, 84, 1);
  assertEquals([closure.id, closure.time], [EVENTFUL.ids[85], EVENTFUL.times[85]]);
  assertEquals(closure.nodes[0].node, "n3");
  assertStringIncludes(rise.reason, "volume rose");
  assertEquals([watch.odd[0].index, watch.odd[0].reason], [10, "low volume"]);
});

Deno.test("alarms are the same one at a time, and across saving, with or without times", async () => {
  const folder = Deno.makeTempDirSync();
  const timeless = gc.networks(EVENTFUL.ids.map((_, t) => EVENTFUL.matrix(t)));
  for (const nets of [EVENTFUL, timeless]) {
    const start = () => gc.monitor(stretch(nets, 0, 56), WEEKLY),
      whole = await start(),
      alarms = [];
    let watch = await start();
    for (let t = 56; t < nets.count; t++) {
      alarms.push(...await watch.update(nets.select([t])));
      if (t % 28 !== 0) continue;
      const file = `${folder}/watch.${t % 56 ? "zip" : "json"}`;
      await gc.saveMonitor(file, watch);
      watch = await gc.loadMonitor(file);
    }
    assertEquals(alarms, await whole.update(stretch(nets, 56)));
    assertEquals(alarms.length, 2);
  }
  await assertRejects(() => gc.loadResult(`${folder}/watch.zip`), gc.InputError, "a saved monitor");
  Deno.removeSync(folder, { recursive: true });
});

Deno.test("a network that was seen, or is out of order, is refused and changes nothing", async () => {
  const timeless = gc.networks(matrices(70));
  for (const nets of [EVENTFUL, timeless]) {
    const watch = await gc.monitor(stretch(nets, 0, 56), WEEKLY);
    await watch.update(stretch(nets, 56, 60));
    const before = structuredClone(stateOf(watch));
    for (const again of [stretch(nets, 59, 64), stretch(nets, 3, 4), nets.select([61, 61])]) {
      await assertRejects(() => watch.update(again), gc.InputError, "The monitor is as it was");
    }
    assertEquals(stateOf(watch), before);
  }
});

Deno.test("the state does not grow with the stream, and a quiet stream is quiet", async () => {
  const nets = days(1100, undefined, 3), watch = await gc.monitor(stretch(nets, 0, 56), WEEKLY);
  const leaves = (value) =>
    typeof value === "object"
      ? Object.values(value).reduce((total, one) => total + leaves(one), 0)
      : 1;
  const alarms = await watch.update(stretch(nets, 56, 156)), early = leaves(stateOf(watch));
  alarms.push(...await watch.update(stretch(nets, 156)));
  assertEquals(leaves(stateOf(watch)), early);
  assert(alarms.length <= 2, `${alarms.length} alarms`);
});

Deno.test("equal networks raise no alarm until they change", async () => {
  const [one, other] = matrices(2),
    nets = gc.networks([...Array(50).fill(one), ...Array(40).fill(other)]);
  const alarms = await (await gc.monitor(stretch(nets, 0, 30))).update(stretch(nets, 30));
  assertEquals(alarms.map(({ index, since }) => [index, since]), [[21, 20]]);
});

Deno.test("other nodes, and a baseline that is short or changes, get a message", async () => {
  const watch = await started();
  await watch.update(
    gc.networks(matrices(1), { nodes: NODES.with(2, "x"), times: [new Date("2025-01-06")] }),
  );
  assertEquals(watch.notices, [
    "Ignored 1 new node: x.",
    "Took 1 missing node to be isolated: n2.",
  ]);
  await assertRejects(() => gc.monitor(days(21), WEEKLY), gc.InputError, "Give at least 26");
  assertStringIncludes((await gc.monitor(days(56))).notices.join(), 'pass period: "1w"');
  const changed = await gc.monitor(stretch(EVENTFUL, 0, 112), WEEKLY);
  assertStringIncludes(changed.notices.join(), "The baseline itself changes, at 2024-03-25");
  assertEquals(await changed.update(stretch(EVENTFUL, 112, 140)), []);
});
