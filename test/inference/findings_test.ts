import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertMatch,
  assertRejects,
  assertStringIncludes,
} from "@std/assert";
import { gunzipSync } from "node:zlib";
import { VERSION } from "../../lib/base/version.ts";
import { findings } from "../../lib/inference/findings.ts";
import * as gc from "../../mod.ts";
import { fixture, inFolder } from "../io/helpers.ts";
import { labelled, range } from "./fits.ts";

const open = (name: string) => gc.loadResult(fixture(`saved/${name}.json.gz`));
const tested = (pValue: number, changes?: object[]) => ({
  significance: { pValue, changes } as never,
});

Deno.test("findings give intervals in clock time, doubts, finer levels and weak changes", () => {
  const times = range(6).map((t) => new Date(Date.UTC(2024, 6, 1, 9, 20 * t)));
  const fit = {
    ...labelled([0, 0, 0, 1, 1, 1], "changepoints", { times, timeZone: "Europe/Paris" }),
    changes: [{ index: 3, interval: [2, 3] }],
    probabilities: [1, 1, 0.6, 0, 0, 0].map((chance) => [chance, 1 - chance]),
    levels: [{ k: 2 }, { k: 4 }],
  } as gc.AnalysisResult;
  const text = findings(fit, tested(0.01, [{ index: 3, pValue: 0.2 }])).join("\n");
  assertStringIncludes(text, "at 2024-07-01 12:00 (2024-07-01 11:40 to 12:00)");
  assertMatch(
    text,
    /does change \(p = 0.01[^]*not significant[^]*11:40 \(0.60\)[^]*4 segments/,
  );
  assertMatch(findings(fit, tested(0.4)).join(), /may be noise/);
});

Deno.test("a methods paragraph has the version, options, adjustments, seed and reference", async () => {
  const { path: { networks: nets } } = await open("changepoints_v2");
  const fit = await gc.cluster(nets, { k: 2, seed: 7, adjustFor: ["volume"] });
  const text = gc.methodsText(fit, { associations: gc.associations(fit) });
  const parts = [`grasscarp ${VERSION}`, "k = 2", "overall volume.", "seed was 7", "set by us"];
  for (const part of [...parts, "(for term)", "arXiv:2111.01273"]) assertStringIncludes(text, part);
  const plain = gc.methodsText(await gc.cluster(nets, { k: 2, plain: true }));
  assertMatch(plain, /No adjustment.*Schatten 1-norm, and cut at one level/);
});

for (const name of ["clusters", "changepoints", "states"]) {
  Deno.test(`${name} of format 1 can be explained, and nothing is invented`, async () => {
    const fit = await open(`${name}_v1`), differences = await gc.differences(fit);
    const lacking = ["scores", "levels", "probabilities", "adjustedFor"];
    assertEquals(lacking.filter((field) => field in fit), []);
    const { group, against, edges: [{ source, target, mean, otherMean }] } = differences;
    const [i, j] = [source, target].map((node) => fit.centroids.nodes.indexOf(node));
    assertAlmostEquals(mean, fit.centroids.matrix(group).get(i, j), 1e-9);
    assertAlmostEquals(otherMean, fit.centroids.matrix(against[0]).get(i, j), 1e-9);
    const associations = gc.associations(fit, range(9).map((t) => ({ away: t >= 3 && t < 6 })));
    assertAlmostEquals(associations.rows[0].effect, 1, 1e-9);
    assertEquals(gc.occupancy(fit).states[1].meanDwellTime, 3 * 86_400);
    assertEquals(Object.keys(gc.networkRows(fit)[0]), ["index", "id", "time", "label", "outlier"]);
    if (fit.kind === "changepoints") assert(!("firstIndex" in gc.changeRows(fit)[0]));
    const made = { differences, associations };
    const text = [...findings(fit, made), gc.methodsText(fit, made)].join("\n");
    assert(!/undefined|NaN|probability|interval|adjust|grasscarp \d/.test(text), text);
  });
}

// This file stands for what users have saved. Never remake it: add others beside it.
Deno.test("a fit of format 2 opens with all that says how sure it is", async () => {
  const fit = await open("changepoints_v2") as gc.ChangepointResult;
  assertEquals([fit.changepoints, fit.adjustedFor, fit.levels![0].k], [[8], ["volume"], 2]);
  assertEquals([fit.scores!.length, fit.probabilities![15].length], [16, 2]);
  const [{ interval, timeInterval }] = fit.changes, { times } = fit.path.networks;
  assertEquals(timeInterval, interval!.map((t) => times![t]));
  assertEquals(gc.networkRows(fit)[8].term, true);
  assertMatch((await gc.differences(fit)).notices.join(), /node attribute "class"/);

  const text = gunzipSync(await Deno.readFile(fixture("saved/changepoints_v2.json.gz"))).toString();
  await inFolder(async (folder) => {
    for (const field of ["probabilities", "interval"]) {
      await Deno.writeTextFile(`${folder}/fit.json`, text.replace(`"${field}":[`, "$&99,"));
      await assertRejects(() => gc.loadResult(`${folder}/fit.json`), gc.InputError, "damaged");
    }
  });
});

Deno.test("a fit that looked past its recordings is saved, loaded and described", () =>
  inFolder(async (folder) => {
    const weights = range(24).map((t) => 10 * (t / 8 | 0) + 3 * (t / 2 & 1) + Math.sin(t) / 9 + 1);
    const nets = gc.networks(weights.map((w) => [[0, w, 1], [w, 0, 2], [1, 2, 0]]), {
      sequences: range(24).map((t) => `s${t / 8 | 0}`),
    });
    const fit = await gc.detectStates(nets, { k: 2, adjustFor: ["recordings"] });
    await gc.saveResult(`${folder}/fit.json`, fit);
    const loaded = await gc.loadResult(`${folder}/fit.json`);
    assertEquals([loaded.adjustedFor, Deno.inspect(loaded)], [["recordings"], Deno.inspect(fit)]);
    assertStringIncludes(gc.methodsText(loaded), "each recording's own mean network");
  }));
