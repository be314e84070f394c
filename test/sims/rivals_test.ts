import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { Matrix } from "ml-matrix";
import * as gc from "../../mod.ts";
import * as choose from "../../sims/rivals/components.ts";
import * as fix from "../../sims/rivals/corrections.ts";
import { after, thinned } from "../../sims/rivals/informed.ts";

const matricesOf = (nets) => nets.ids.map((_, t) => nets.matrix(t));
const blocks = gc.blockModel({ p: 24, within: 0.8, between: 0.2 });
const models = [0, 1, 2].map((seed) => gc.permutedModel(blocks, { seed }));

Deno.test("the innovations of persistent edges have no memory", () => {
  const { networks } = gc.simulateClusters([blocks], { count: 60, persistence: 0.7 });
  const lagOne = (matrices) => {
    const mean = matrices.reduce((sum, x) => Matrix.add(sum, x)).div(matrices.length);
    const centred = matrices.map((x) => Matrix.sub(x, mean));
    const product = (lag) => centred.slice(lag).reduce((sum, x, t) => sum + x.dot(centred[t]), 0);
    return product(1) / product(0);
  };
  assert(lagOne(matricesOf(networks)) > 0.55);
  assertAlmostEquals(lagOne(matricesOf(fix.corrected(networks, [fix.innovations]))), 0, 0.1);
});

Deno.test("both kinds of detrending make a linear trend of rank one constant", () => {
  const v = Matrix.columnVector([1, -1, 2]), pattern = v.mmul(v.transpose());
  const nets = gc.networks([0, 1, 2, 3].map((t) => Matrix.mul(pattern, -t).add(5)));
  for (const detrend of [fix.entryDetrending, fix.patternDetrending]) {
    const [first, ...rest] = matricesOf(fix.corrected(nets, [detrend]));
    for (const x of rest) assertAlmostEquals(x.sub(first).norm(), 0, 1e-9);
  }
});

Deno.test("centring removes a signal that all nodes share, and each subject's own mean", () => {
  const x = new Matrix([[0, 1, 2], [1, 0, 5], [2, 5, 0]]), y = Matrix.add(x, 3);
  const [a, b] = fix.doubleCentring([x, y]);
  assertAlmostEquals(a.sub(b).norm(), 0, 1e-12);
  const centred = fix.subjectCentring([x, y, y], { sequences: [0, 0, 1] });
  assertEquals(centred.map((m) => m.get(0, 1)), [-1.5, 1.5, 0]);
});

Deno.test("Pearson residuals let k-means see past volume and activity", async () => {
  const counts = models.slice(1).map((model) => gc.countModel(model, { scale: 3 }));
  const truth = gc.simulateClusters(counts, { count: 20, volume: 1, activity: 0.5 });
  const score = async (method) =>
    gc.adjustedRandIndex((await method(truth.networks, { k: 2 })).labels, truth.labels);
  assert(await score(gc.pcaKMeans) < 0.5);
  assertEquals(await score(after(fix.pearsonResiduals(0), fix.unitLength)(gc.pcaKMeans)), 1);
});

Deno.test("the rivals' rules find three clear groups, and one where they can", async () => {
  const scores = (models) =>
    choose.principalScores(gc.simulateClusters(models, { count: 36 }).networks, 2);
  const three = scores(models), one = scores([blocks]), size = (labels) => new Set(labels).size;
  for (const rule of [choose.groupsByGap, choose.segmentsByBic]) {
    assertEquals([size(await rule(three, 1)), size(await rule(one, 1))], [3, 1]);
  }
  assertEquals(size(choose.groupsBySilhouette(three, 1)), 3);
});

Deno.test("a thinned fit sees every nth network, and labels them all", async () => {
  const truth = gc.simulateClusters(models, { count: 24 }), seen = [];
  const watched = (nets, given) => (seen.push(nets.count), gc.pcaKMeans(nets, given));
  const fit = await thinned(4, after())(watched)(truth.networks, { k: 3 });
  assertEquals([seen, fit.labels], [[6], truth.labels]);
});
