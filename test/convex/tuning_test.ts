import { assert, assertAlmostEquals, assertEquals, assertRejects } from "@std/assert";
import { Control } from "../../lib/base/control.ts";
import { seededRandom } from "../../lib/base/random.ts";
import { Estimator } from "../../lib/convex/estimator.ts";
import { foldsOf } from "../../lib/convex/tuning/folds.ts";
import { hideEntries, splitPairs } from "../../lib/convex/tuning/held_out.ts";
import { meanNetworks } from "../../lib/networks/means.ts";
import { observedMask } from "../../lib/networks/observed.ts";
import * as gc from "../../mod.ts";

function draw({ k = 2, count = 16, p = 24, directed = false, seed = 1 } = {}) {
  const model = gc.blockModel({ p, within: 0.75, between: 0.25, directed });
  const models = Array.from({ length: k }, (_, n) => gc.permutedModel(model, { seed: seed + n }));
  return gc.simulateClusters(models, { count, seed });
}

const truth = draw(), nets = truth.networks;
const pairs = (weights) => gc.networks(weights.map((w) => [[0, w], [w, 0]]));

Deno.test("k gives a certified solution, which its λ gives again", async () => {
  for (const options of [{}, { q: 2 }, { nuclear: 0.1 }, { weights: gc.timeWeights }]) {
    // Under q = 2, the members of one of these clusters all fuse at once.
    for (const k of options.q ? [1, 2, 16] : [1, 2, 3, 16]) {
      const found = await gc.solve(nets, { ...options, k });
      assertEquals([found.k, found.status, found.notices], [k, "converged", []]);
      const again = await gc.solve(nets, { ...options, lambda: found.lambda });
      assertEquals([again.labels, again.objective], [found.labels, found.objective]);
    }
  }
  assertEquals((await gc.solve(nets, { k: 2 })).labels, truth.labels);
});

Deno.test("a count that no λ gives yields the nearest, with a notice", async () => {
  const weights = gc.timeWeights, apart = [{ i: 0, j: 1, weight: 1 }, { i: 2, j: 3, weight: 1 }];
  const cases = [
    // By symmetry, the two outer pairs fuse at one λ.
    [pairs([0, 1, 10, 11]), { k: 3, weights }, [2, 4]],
    [pairs([1, 1, 5, 5]), { k: 4, weights }, [2]],
    [pairs([0, 1, 10, 12]), { k: 1, weights: apart }, [2]],
    [pairs([3, 3, 3]), { k: 2 }, [1]],
  ];
  for (const [data, options, nearest] of cases) {
    const { k, notices, status } = await gc.solve(data, options);
    assert(nearest.includes(k), `${k} clusters`);
    assertEquals([status, notices.length], ["converged", 1]);
  }
});

Deno.test("cross-validation comes within 10% of the best λ's error, in every setting", async () => {
  const settings = [
    [draw({ seed: 2 }), {}],
    [draw({ seed: 3, k: 3, count: 24 }), { weights: gc.timeWeights }],
    [draw({ seed: 4, directed: true }), {}],
    [draw({ seed: 5 }), { q: 2 }],
    [draw({ seed: 6, directed: true }), { q: 2, weights: gc.hybridWeights }],
    [draw({ seed: 7 }), { q: 3 }],
    [draw({ seed: 8, p: 16 }), { q: Infinity }],
    [draw({ seed: 9 }), { rank: 6 }],
    [draw({ seed: 10, k: 1 }), { q: 2 }],
  ];
  const hidden = draw({ seed: 11 });
  settings.push([{
    labels: hidden.labels,
    centroids: hidden.centroids,
    networks: gc.hideNodes(hidden.networks, { share: 0.1 }),
  }, {}]);
  for (const [known, options] of settings) {
    const rough = { ...options, tolerance: 1e-3 };
    const chosen = await gc.solve(known.networks, { ...rough, lambda: "cv" });
    for (const factor of [1 / 8, 1 / 2, 0.7, 1.4, 2, 8]) {
      const other = await gc.solve(known.networks, { ...rough, lambda: factor * chosen.lambda });
      const ratio = gc.centroidError(chosen, known) / gc.centroidError(other, known);
      assert(ratio < 1.1, `${JSON.stringify(options)}: ${ratio} at ${factor} λ`);
    }
  }
});

Deno.test("the cross-validated estimate beats the true groups' means", async () => {
  const means = { labels: truth.labels, centroids: meanNetworks(nets, truth.labels) };
  const errors = [];
  for (const nuclear of [0, "cv"]) {
    const found = await gc.solve(nets, { lambda: "cv", nuclear });
    assertEquals(found.nuclear > 0, nuclear === "cv");
    errors.push(gc.centroidError(found, truth));
  }
  assert(errors[1] < errors[0] && errors[0] < gc.centroidError(means, truth), `${errors}`);
  const counted = await gc.solve(nets, { k: 2, nuclear: "cv" });
  assert(counted.k === 2 && counted.nuclear > 0);
});

Deno.test("the choice is seeded, lies on its curve, and scales with the data", async () => {
  const curveAt = async (data, options) => await gc.solve(data, { lambda: "cv", ...options });
  const first = await curveAt(nets), { crossValidation: curve } = first;
  assertEquals((await curveAt(nets, { threads: 2 })).crossValidation, curve);
  assert((await curveAt(nets, { seed: 2 })).crossValidation[0].error !== curve[0].error);
  const own = curve.find(({ lambda }) => lambda === first.lambda);
  assert(curve.every(({ error, standardError }) => standardError > 0 && own.error < 1.01 * error));
  assert(curve.every(({ risk }) => own.risk <= risk));
  assertAlmostEquals(Math.sqrt(own.risk) / gc.centroidError(first, truth), 1, 0.25);
  const scaled = gc.networks(nets.ids.map((_, t) => nets.matrix(t).mul(1e-6)));
  assertAlmostEquals((await curveAt(scaled)).lambda / first.lambda, 1e-6, 1e-9);
  assertEquals((await gc.solve(nets, { lambda: first.lambda })).objective, first.objective);
});

Deno.test("held-out entries are observed, hidden from training, and in one fold each", () => {
  for (const directed of [false, true]) {
    const data = gc.hideNodes(draw({ directed }).networks, { share: 0.2 }),
      p = 24,
      seen = new Set();
    for (const { training, heldOut } of hideEntries(data, seededRandom())) {
      heldOut.forEach(({ sources, targets, weights }, t) => {
        const [before, after] = [data, training].map((one) => observedMask(one, t));
        sources.forEach((i, e) => {
          const j = targets[e], key = `${t} ${i} ${j}`;
          assert(i !== j && !seen.has(key) && seen.add(key));
          assertEquals([before[i * p + j], after[i * p + j], after[j * p + i]], [1, 0, 0]);
          assertEquals([data.matrix(t).get(i, j), training.matrix(t).get(i, j)], [weights[e], 0]);
        });
      });
    }
    const observed = data.count * 19 * 18 / (directed ? 1 : 2);
    assertAlmostEquals(seen.size / observed, 0.3, 0.04);
  }
});

Deno.test("a split by pairs counts its entries exactly", () => {
  for (const directed of [false, true]) {
    const ones = Array.from({ length: 13 }, () => new Array(13).fill(1));
    const full = gc.networks([ones], { directed });
    for (const { training, heldOut, entries } of splitPairs(full, seededRandom())) {
      assertEquals([heldOut.matrix(0).sum(), training.matrix(0).sum()], [entries, 169 - entries]);
    }
  }
});

Deno.test("once all are fused, q = 2 predicts an edge by its mean in the other networks", async () => {
  const options = { q: 2, weights: gc.timeWeights }, weights = gc.timeWeights(nets), T = nets.count;
  const estimator = await Estimator.of(nets, weights, options, { certified: true }, new Control());
  const [fold] = await foldsOf(estimator, options);
  const [{ heldOut, entries }] = splitPairs(nets, seededRandom());
  const mean = meanNetworks(heldOut, new Array(T).fill(0)).matrix(0);
  const squares = nets.ids.reduce((sum, _, t) => sum + heldOut.matrix(t).sub(mean).norm() ** 2, 0);
  const { error, fused } = await fold({ lambda: 1e4, nuclear: 0 });
  assert(fused);
  assertAlmostEquals(error, squares * (T / (T - 1)) ** 2 / (T * entries), 1e-9);
});

Deno.test("weights are learned again without the held-out edges", async () => {
  for (const q of [1, 2]) {
    const totals = [];
    const weights = (data) => (totals.push(data.matrix(0).sum()), gc.rbfWeights(data));
    const given = await gc.solve(nets, { q, lambda: "cv", weights });
    assertEquals(totals.map((total) => total < totals[0]), [false, true, true, true]);
    const byDefault = await gc.solve(nets, { q, lambda: "cv" });
    assertEquals(byDefault.crossValidation, given.crossValidation);
  }
});

Deno.test("searches report their progress, and stop when they are told to", async () => {
  for (const options of [{ lambda: "cv" }, { k: 5 }]) {
    const reports = [];
    await gc.solve(nets, { ...options, onProgress: (report) => reports.push(report) });
    assert(reports.every(({ fraction }) => fraction >= 0 && fraction <= 1));
    assertEquals(reports.at(-1).fraction, 1);
    const stop = new AbortController();
    let left = Math.ceil(reports.length / 2);
    const onProgress = () => --left === 0 && stop.abort(new Error("enough"));
    const run = () => gc.solve(nets, { ...options, signal: stop.signal, onProgress });
    await assertRejects(run, Error, "enough");
    assertEquals(left, 0);
  }
});

Deno.test("what cannot be tuned is refused before any solving", async () => {
  const stages = [], onProgress = ({ stage }) => stages.push(stage);
  const refused = [
    [nets, {}, "lambda is missing"],
    [nets, { k: 2, lambda: 1 }, "Give one"],
    [nets, { k: 17 }, "from 1 to 16"],
    [nets, { lambda: "CV" }, '"cv"'],
    [nets, { lambda: 1, weights: () => "time" }, "their function"],
    [nets.select([0]), { lambda: "cv" }, "no two networks"],
    [pairs([1, 2]), { lambda: "cv" }, "too few pairs"],
    // One solve fits in this, but not the folds.
    [nets, { lambda: "cv", memoryLimit: 0.003 }, "GiB"],
  ];
  for (const [data, options, text] of refused) {
    await assertRejects(() => gc.solve(data, { ...options, onProgress }), gc.InputError, text);
  }
  assert(!stages.includes("Closing the duality gap"));
  await gc.solve(nets, { lambda: 1, memoryLimit: 0.003 });
});

Deno.test("equal, empty or single networks are tuned without a NaN", async () => {
  const zeros = gc.networks([0, 1, 2].map(() => nets.matrix(0).mul(0)));
  const cases = [
    [nets.select([0, 0, 0]), { lambda: "cv" }],
    [nets.select([0, 0, 0]), { lambda: "cv", q: 2 }],
    [zeros, { lambda: "cv", nuclear: "cv" }],
    [nets.select([0]), { lambda: 0, nuclear: "cv" }],
  ];
  for (const [data, options] of cases) {
    const { k, status, crossValidation } = await gc.solve(data, options);
    assertEquals([k, status], [1, "converged"]);
    assert(crossValidation.flatMap(Object.values).every(Number.isFinite));
  }
});
