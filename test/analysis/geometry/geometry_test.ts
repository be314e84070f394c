import { assert, assertAlmostEquals, assertEquals, assertRejects } from "@std/assert";
import { finish } from "../../../lib/base/steps.ts";
import { GEOMETRIES, kindOfWeights } from "../../../lib/analysis/geometry/mod.ts";
import { SHRINKAGE } from "../../../lib/analysis/geometry/tangent.ts";
import * as gc from "../../../mod.ts";
import { blocks, rowsOf } from "../populations.ts";

function placed(name, nets, later = nets) {
  const geometry = GEOMETRIES[name], learned = finish(geometry.fit(nets));
  return {
    nets: finish(geometry.apply(learned, later)),
    volumes: geometry.volumes?.(learned, later).values,
  };
}
const triangle = (
  a,
  b,
  c,
  diagonal = [0, 0, 0],
) => [[diagonal[0], a, b], [a, diagonal[1], c], [b, c, diagonal[2]]];
const scans = (count, seed = 1) =>
  gc.simulateClusters([gc.correlationModel({ p: 8 })], { count, seed }).networks;

Deno.test("Hellinger's geometry gives the roots of the shares, and keeps zeros out", () => {
  const { nets, volumes } = placed(
    "hellinger",
    gc.networks([triangle(1, 0, 3), triangle(4, 0, 12), triangle(0, 0, 0)]),
  );
  for (const t of [0, 1]) assertEquals([...nets.edges(t).weights], [0.5, Math.sqrt(0.75)]);
  assertEquals(nets.edges(2).weights.length, 0);
  assertAlmostEquals(Math.expm1(volumes[1]) / Math.expm1(volumes[0]), 2, 1e-12);
  assertEquals(volumes[2], 0);
});

Deno.test("a network that missed some nodes keeps the shares that it would have had", () => {
  const whole = triangle(1, 4, 4), part = [[0, 1, NaN], [1, 0, NaN], [NaN, NaN, NaN]];
  const { nets, volumes } = placed(
    "hellinger",
    gc.networks([whole, whole, part], { missing: "unobserved" }),
  );
  assertAlmostEquals(nets.edges(2).weights[0], 1 / 3, 1e-12);
  assertAlmostEquals(volumes[2], volumes[0], 1e-12);
});

Deno.test("the tangent space of equal correlations has its closed form", () => {
  // All these matrices have the eigenvalue 1 + 2r along the constant, and 1 − r across it.
  const given = [0.1, 0.3, 0.5],
    { nets } = placed("tangent", gc.networks(given.map((r) => triangle(r, r, r))));
  given.forEach((raw, t) => {
    const [r, mean] = [raw, 0.3].map((value) => (1 - SHRINKAGE) * value);
    const expected = (Math.log((1 + 2 * r) / (1 + 2 * mean)) - Math.log((1 - r) / (1 - mean))) / 3;
    for (const weight of nets.edges(t).weights) assertAlmostEquals(weight, expected, 1e-6);
  });
});

Deno.test("a covariance's gain is its volume, and moves nothing else", () => {
  const gains = [1, 9, 0.2],
    covariance = (gain) =>
      triangle(0.5, -0.2, 0.1, [1, 2, 3]).map((row) => row.map((x) => gain * x));
  const { nets, volumes } = placed("tangent", gc.networks(gains.map(covariance)));
  gains.forEach((gain, t) => {
    assertAlmostEquals(volumes[t], Math.log(2 * gain), 1e-12);
    for (const weight of nets.edges(t).weights) assertAlmostEquals(weight, 0, 1e-6);
  });
});

Deno.test("ranks are counted from that of no edge, among the fitted networks", () => {
  const fitted = gc.networks([0, 1, 2, 3].map((w) => triangle(w, 4 - w, 0)));
  const firsts = (nets) => nets.ids.map((_, t) => nets.matrix(t).get(0, 1));
  assertEquals(firsts(placed("ranks", fitted).nets), [0, 0.25, 0.5, 0.75]);
  assertEquals(firsts(placed("ranks", fitted, gc.networks([triangle(30, 50, 0)])).nets), [0.375]);
});

Deno.test("the kind of weight chooses the geometry, and a notice says so", async () => {
  const mapped = (nets, change) =>
    gc.networks(
      rowsOf(nets).map((rows) => rows.map((row, i) => row.map((x, j) => change(x, i, j)))),
    );
  const correlations = scans(6), binary = gc.simulateClusters(blocks(1), { count: 6 }).networks;
  const kinds = {
    amounts: binary,
    correlations,
    "Fisher's z": gc.networks(
      [0.8, 0.9].map((r) => triangle(Math.atanh(r), -Math.atanh(r), -Math.atanh(r))),
    ),
    covariances: mapped(correlations, (x, i, j) => (i === j ? 1 : x) * (1 + i) * (1 + j)),
    similarities: mapped(binary, (x, i, j) => i === j ? 0 : x - 0.5),
  };
  for (const [kind, nets] of Object.entries(kinds)) assertEquals(kindOfWeights(nets), kind);
  const fit = await gc.cluster(correlations),
    asked = await gc.cluster(correlations, { geometry: "ranks" });
  assertEquals([fit.geometry, asked.geometry], ["tangent", "ranks"]);
  assert(fit.notices.some((notice) => /logarithms.*correlations.*set geometry/.test(notice)));
  await assertRejects(
    () => gc.cluster(binary, { geometry: "tangent" }),
    gc.InputError,
    'use "hellinger"',
  );
  await assertRejects(
    () => gc.cluster(binary, { geometry: "cosine" }),
    gc.InputError,
    '"hellinger"',
  );
});

Deno.test("every geometry for correlations finds clear groups, and assigns later networks to them", async () => {
  const model = gc.correlationModel({ p: 24 }), models = [model, gc.permutedModel(model)];
  const truth = gc.simulateClusters(models, { count: 20 }),
    later = gc.simulateClusters(models, { count: 6, seed: 2 });
  // Hellinger's geometry is for amounts, and is tested on them with the fitted model.
  for (const geometry of Object.keys(GEOMETRIES).filter((name) => name !== "hellinger")) {
    const fit = await gc.cluster(truth.networks, { geometry });
    assertEquals([fit.labels, (await gc.assign(fit, later.networks)).labels], [
      truth.labels,
      later.labels,
    ], geometry);
  }
});
