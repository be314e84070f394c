import { assert, assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import { mean, sampleCorrelation, standardDeviation, variance } from "simple-statistics";
import { InputError } from "../../../lib/base/errors.ts";
import * as gc from "../../../lib/simulation/models/mod.ts";

const flat = gc.blockModel({ p: 30, blocks: 1, within: 0.3 });
const pairs = (nets, t) => nets.matrix(t).to2DArray().flatMap((row, i) => row.slice(i + 1));
const series = (model, count, options) => {
  const { networks } = gc.simulateClusters([model], { count, ...options });
  return networks.ids.map((_, t) => pairs(networks, t));
};

Deno.test("persistence gives autocorrelation φ^lag, and keeps the density", () => {
  const rows = series(flat, 150, { persistence: 0.6 });
  for (const lag of [1, 2]) {
    const found = sampleCorrelation(rows.slice(lag).flat(), rows.slice(0, -lag).flat());
    assertAlmostEquals(found, 0.6 ** lag, 0.02);
  }
  assertAlmostEquals(mean(rows.flat()), 0.3, 0.015);
});

Deno.test("drift moves half of the means up and half down, linearly", () => {
  const rows = series(gc.countModel(flat, { scale: 1e7 }), 5, { drift: 0.5 });
  const courses = rows[0].map((_, e) => rows.map((row) => (row[e] / 3e6).toFixed(2)).join(" "));
  assertEquals(courses.filter((course) => course === "0.50 0.75 1.00 1.25 1.50").length, 210);
  assertEquals(courses.filter((course) => course === "1.50 1.25 1.00 0.75 0.50").length, 225);
});

Deno.test("counts have negative binomial moments", () => {
  const values = series(gc.countModel(flat, { scale: 10, dispersion: 0.5 }), 100, {}).flat();
  assertAlmostEquals(mean(values), 3, 0.05);
  assertAlmostEquals(variance(values), 3 + 0.5 * 9, 0.3);
});

Deno.test("volume, activity and hubs have the stated spread", () => {
  const busy = gc.countModel(flat, { scale: 1000 });
  const volumes = series(busy, 300, { volume: 0.5 }).map(mean);
  assertAlmostEquals(standardDeviation(volumes.map(Math.log)), 0.5, 0.06);
  assertAlmostEquals(mean(volumes), 300, 30);
  const logs = series(busy, 100, { activity: 0.3 }).flat().map(Math.log);
  assertAlmostEquals(standardDeviation(logs), 0.3 * Math.SQRT2, 0.03);
  const hubs = gc.countModel(gc.blockModel({ p: 900, blocks: 1, within: 1 }), { hubs: 0.7 });
  const rates = Array.from({ length: 899 }, (_, j) => Math.log(hubs.expected(0, j + 1)));
  assertAlmostEquals(standardDeviation(rates), 0.7, 0.06);
  assertEquals(new Set(series(flat, 10, { volume: 1 }).flat()), new Set([0, 1]));
});

Deno.test("subjects' correlations follow the factor model, also when permuted", () => {
  const model = gc.permutedModel(gc.correlationModel({ p: 8, shared: 0, individual: 0 }));
  const truth = gc.simulateClusters([model], { count: 1 }), rows = series(model, 60, {});
  const expected = pairs(truth.centroids, 0);
  assertEquals(expected.filter((value) => value === 0.5).length, 4);
  expected.forEach((value, e) => assertAlmostEquals(mean(rows.map((row) => row[e])), value, 0.04));
  const spread = (shared) =>
    standardDeviation(series(gc.correlationModel({ p: 8, shared }), 40, {}).map(mean));
  assert(spread(1) > 4 * spread(0));
});

Deno.test("signals follow their states, and windows are their correlations", () => {
  const rest = gc.correlationModel({ p: 8, shared: 0, individual: 0 });
  const models = [rest, gc.permutedModel(rest)];
  const { signals, states, windows } = gc.simulateSignals(models, { subjects: 2, length: 3000 });
  const between = (rows, i, j) => sampleCorrelation(rows.map((r) => r[i]), rows.map((r) => r[j]));
  models.forEach((model, state) => {
    const rows = signals.flat().filter((_, t) => states[Math.floor(t / 3000)][t % 3000] === state);
    for (let j = 1; j < 8; j++) assertAlmostEquals(between(rows, 0, j), model.expected(0, j), 0.07);
  });
  const { networks, labels } = windows({ window: 40, step: 100 });
  assertEquals([networks.count, labels[33]], [60, states[1][320]]);
  assertAlmostEquals(networks.matrix(33).get(2, 5), between(signals[1].slice(300, 340), 2, 5));
});

Deno.test("a seed fixes the draws, and bad requests are refused", () => {
  const options = { persistence: 0.3, drift: 0.2, volume: 0.2, activity: 0.2 };
  assertEquals(series(flat, 3, options), series(flat, 3, options));
  assert(`${series(flat, 3, options)}` !== `${series(flat, 3, { ...options, seed: 2 })}`);
  const signed = gc.blockModel({ p: 4, blocks: 1, within: 1, weights: "normal", meanWeight: -1 });
  const regions = [gc.correlationModel({ p: 4 })];
  assertThrows(() => series(signed, 2, { volume: 1 }), InputError, "countModel");
  assertThrows(() => series(gc.countModel(signed), 2, {}), InputError, "negative");
  assertThrows(() => gc.simulateSignals([flat], { length: 9 }), InputError, "correlationModel");
  assertThrows(() => gc.simulateSignals(regions, {}), InputError, "length");
  assertThrows(
    () => gc.simulateSignals(regions, { length: 9 }).windows({ window: 10 }),
    InputError,
  );
});
