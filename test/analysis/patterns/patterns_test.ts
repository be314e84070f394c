import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { Regression } from "../../../lib/analysis/adjust/mod.ts";
import { seededRandom } from "../../../lib/base/random.ts";
import { finish } from "../../../lib/base/steps.ts";
import { EdgeTable } from "../../../lib/networks/table.ts";
import { applyPatterns, findPatterns, shapeOfVolumes } from "../../../lib/analysis/patterns/mod.ts";
import { mean, normalDraws, variance } from "../../../lib/base/statistics/mod.ts";
import * as gc from "../../../mod.ts";
import { blocks } from "../populations.ts";

const patternsOf = (nets, wanted = 0) =>
  finish(
    findPatterns(finish(EdgeTable.of(nets)), {
      wanted,
      most: 30,
      amounts: true,
      nuisance: new Regression([], [0, nets.count]),
    }),
  );
const sides = (scores, labels) => [0, 1].map((c) => scores.filter((_, t) => labels[t] === c));

Deno.test("k groups have k − 1 patterns, by the Gram matrix and by Lanczos's method", () => {
  for (const count of [40, 440]) {
    for (const k of [1, 2, 4]) {
      assertEquals(patternsOf(gc.simulateClusters(blocks(k), { count }).networks).real, k - 1);
    }
  }
});

Deno.test("what was learned gives the fitted networks their own scores again", () => {
  for (const count of [30, 440]) {
    const { networks } = gc.simulateClusters(blocks(3), { count });
    for (const nets of [networks, gc.hideNodes(networks, { share: 0.1 })]) {
      const found = patternsOf(nets), again = finish(applyPatterns(found.learn(), nets));
      found.axes.slice(0, 2).forEach(({ scores }, a) => {
        const shift = mean(again[a]) - mean(scores);
        scores.forEach((score, t) =>
          assertAlmostEquals(again[a][t] - shift, score, nets.complete ? 1e-4 : 0.1)
        );
      });
    }
  }
});

Deno.test("scores are in units of the noise", () => {
  const { networks, labels } = gc.simulateClusters(blocks(2), { count: 300 });
  for (const side of sides(patternsOf(networks).axes[0].scores, labels)) {
    assertAlmostEquals(variance(side), 1, 0.35);
  }
});

Deno.test("a denoised pattern sets new networks about as far apart as its own", () => {
  const models = blocks(2, { p: 50, within: 0.58, between: 0.42 });
  const [own, later] = [1, 2].map((seed) => gc.simulateClusters(models, { count: 24, seed }));
  const found = patternsOf(own.networks, 1),
    gap = (scores) => sides(scores, own.labels).map(mean).reduce((a, b) => a - b);
  assertEquals(found.axes[0].selfShare, 0);
  assertAlmostEquals(
    gap(finish(applyPatterns(found.learn(), later.networks))[0]) / gap(found.axes[0].scores),
    1,
    0.35,
  );
});

Deno.test("volume falls into groups if it has two peaks or a step, and not for one far network", () => {
  const noise = normalDraws(60, seededRandom(2)), plain = new Regression([], [0, 60]);
  const shape = (of, inOrder = false) =>
    shapeOfVolumes(noise.map(of), plain, { noise: 0.01, inOrder, removed: true });
  const gaussian = Array.from({ length: 200 }, (_, seed) => {
    const draws = normalDraws(60, seededRandom(seed));
    return shape((_, t) => draws[t]).grouped;
  });
  assert(!gaussian.includes("clearly") && gaussian.filter((one) => one !== "no").length < 30);
  assertEquals(shape((x, t) => x + 8 * (t % 2)).grouped, "clearly");
  assertEquals(shape((x, t) => x + 2.5 * Number(t > 35), true).grouped, "somewhat");
  const odd = shape((x, t) => t === 9 ? 40 : x);
  assertEquals([odd.grouped, odd.extremes], ["no", [9]]);
  assert(!shape((x) => x / 10).varies);
});
