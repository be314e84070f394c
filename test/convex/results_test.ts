// Solutions and cuts go wherever a fit does.
import { assert, assertAlmostEquals, assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as plot from "../../lib/plot/mod.ts";
import * as gc from "../../mod.ts";
import { fixture } from "../io/helpers.ts";

const model = gc.blockModel({ p: 16, within: 0.8, between: 0.2 });
const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
const nets = truth.networks, path = await gc.clusterPath(nets);
const frobenius = {
  name: "<b>",
  value: (d) => d.norm(),
  prox: (d, step) => d.mul(Math.max(1 - step / d.norm(), 0)),
};
const RESULTS = [
  await gc.solve(nets, { k: 2, penalty: frobenius }),
  await gc.solve(nets, { lambda: "cv", nuclear: "cv", weights: gc.timeWeights }),
  await gc.solve(nets, { lambda: 0.1, q: Infinity }),
  path.cut({ k: 2 }),
  (await gc.detectChangepoints(nets)).path.cut({ k: 2 }),
];
const shown = (lambda) => `λ = ${Number(lambda.toPrecision(3))}`;

Deno.test("solutions, cuts and plain fits state their λ", async () => {
  const fits = [{ k: 2 }, {}].map((count) => gc.cluster(nets, { plain: true, ...count }));
  for (const result of [...RESULTS, ...await Promise.all(fits)]) {
    for (const text of [Deno.inspect(result), gc.methodsText(result)]) {
      assert(text.includes(shown(result.lambda)), text);
    }
    if (result.path) assertEquals(result.path.labels({ lambda: result.lambda }), result.labels);
  }
  for (let k = 1; k <= nets.count; k++) {
    assertEquals(path.cut({ lambda: path.cut({ k }).lambda }).k, k);
  }
});

Deno.test("only a cut of an approximate path warns that solve may differ", async () => {
  const exact = await gc.clusterPath(nets, { method: "exact" });
  assertEquals([path, exact].map((one) => one.cut({ lambda: 2 }).notices.length), [1, 0]);
});

Deno.test("q and rank shape only the tree of an automatic fit, which says so", async () => {
  const automatic = await gc.cluster(nets);
  for (const options of [{ q: 1 }, { rank: 4 }]) {
    const { labels, notices } = await gc.cluster(nets, options);
    assertEquals(labels, automatic.labels);
    assert(
      notices.some((notice) => notice.includes(`${Object.keys(options)} shapes only the tree`)),
    );
  }
  const { notices } = await gc.cluster(nets, { q: 2, plain: true });
  assert(!notices.some((notice) => notice.includes("only the tree")));
});

Deno.test("each has charts and a report, and saves whole or without its data", async () => {
  const folder = await Deno.makeTempDir();
  const page = (result) => plot.htmlPage("", plot.resultBlocks(result));
  for (const result of RESULTS) {
    for (const draw of [plot.plotTimeline, plot.plotChangepoints, plot.plotCentroids]) {
      assert(!/NaN|undefined/.test(draw(result).svg.replace(/href="[^"]*"/g, "")));
    }
    assert(page(result).includes(shown(result.lambda)) && !page(result).includes("<b>"));
    for (const name of ["whole.zip", "whole.json"]) {
      await gc.saveResult(`${folder}/${name}`, result);
      const loaded = await gc.loadResult(`${folder}/${name}`);
      assertEquals([Deno.inspect(loaded), page(loaded)], [Deno.inspect(result), page(result)]);
    }
    for (let again = result, n = 0; n < 2; n++) {
      await gc.saveResult(`${folder}/bare.zip`, again, { data: n > 0 });
      again = await gc.loadResult(`${folder}/bare.zip`);
      assertEquals([again.labels, again.lambda], [result.labels, result.lambda]);
      assertThrows(() => again.networks, gc.InputError, "data: false");
    }
  }
  await gc.saveResult(`${folder}/path.zip`, await gc.clusterPath(nets, { penalty: frobenius }));
  const loaded = await gc.loadResult(`${folder}/path.zip`);
  await assertRejects(() => gc.fusionPaths(loaded), gc.InputError, "<b>");
  await Deno.remove(folder, { recursive: true });
});

Deno.test("a solution and a cut of format 3 open, and save again", async () => {
  const folder = await Deno.makeTempDir();
  for (const name of ["solution", "cut"]) {
    const old = await gc.loadResult(fixture(`saved/${name}_v3.json.gz`));
    await gc.saveResult(`${folder}/again.zip`, old);
    for (const one of [old, await gc.loadResult(`${folder}/again.zip`)]) {
      assertEquals(one.labels, [0, 0, 1, 1, 0]);
      assert(Deno.inspect(one).startsWith("2 clusters of 5 networks"));
      plot.plotCentroids(one);
    }
    assertThrows(() => gc.methodsText(old), gc.InputError);
    if (name === "cut") assertAlmostEquals(old.centroids.matrix(1).get(0, 1), 5.15);
  }
  await Deno.remove(folder, { recursive: true });
});

Deno.test("a score that is only drawn has no say in the tree, and keeps its number", async () => {
  const { path, scores } = await gc.cluster(nets, { k: 2 });
  assertEquals([scores[0].length, path.settings.dimensions], [2, 1]);
  // On one axis, every cluster of the tree is an interval.
  const order = [...scores.keys()].sort((s, t) => scores[s][0] - scores[t][0]);
  for (const k of [2, 3, 4]) {
    const labels = path.labels({ k });
    assertEquals(order.filter((t, n) => labels[t] !== labels[order[n - 1]]).length, k);
  }
  // The widest scores of this path are its second and third.
  const wide = scores.map(([a, b]) => [b / 100, b, a]);
  const other = new path.constructor(nets, path.merges, path.settings, [], undefined, wide);
  const { axes, steps: [{ coordinates }] } = await gc.fusionPaths(other);
  assertEquals(axes, ["Score 2", "Score 3"]);
  assertAlmostEquals(coordinates[0][1] - coordinates[1][1], wide[0][2] - wide[1][2]);
});
