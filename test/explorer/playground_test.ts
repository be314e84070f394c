import { join } from "node:path";
import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { parseHTML } from "linkedom";
import { explore, playground } from "../../lib/cli/explore.ts";
import { InputError } from "../../lib/base/errors.ts";
import { canonicalLabels, membersOf } from "../../lib/base/labels.ts";
import { seededRandom } from "../../lib/base/random.ts";
import { detectStates } from "../../lib/analysis/mod.ts";
import { fromAddress, toAddress } from "../../lib/explorer/address.ts";
import { FIELDS } from "../../lib/explorer/fields.ts";
import { parseOptions } from "../../lib/explorer/literal.ts";
import { simulateGroups } from "../../lib/explorer/simulation.ts";
import { unpack } from "../../lib/explorer/stored.ts";
import { compute } from "../../lib/explorer/compute.ts";
import { LambdaScale } from "../../lib/explorer/lambda_scale.ts";
import { playgroundFrame, playgroundPage } from "../../lib/explorer/page.ts";
import { postable, revived } from "../../lib/explorer/postable.ts";
import { stateOf, withSettings } from "../../lib/explorer/state/state.ts";
import { Scene } from "../../lib/explorer/scene.ts";
import { completeOptions, DEFAULTS } from "../../lib/explorer/settings.ts";
import { ALONE, shadesAt } from "../../lib/explorer/shades.ts";
import { serveRequests } from "../../lib/explorer/worker.ts";

const SMALL = { ...DEFAULTS, p: 10, count: 8 };

/** Small settings that between them use every entry of every menu. */
const random = seededRandom(5), pick = (name, n) => FIELDS[name].choices.at(n)[0];
const scenes = [];
for (let n = 0; n < 10; n++) {
  const [model, q, weights] = [pick("model", n % 2), pick("q", n % 6), pick("weights", n % 5)];
  const signal = Math.round(4 * random()) / 4, count = 8 + Math.floor(8 * random());
  const settings = {
    ...SMALL,
    mode: pick("mode", n % 3),
    find: "true",
    model,
    q,
    weights,
    signal,
    count,
    k: 2 + n % 3,
    seed: n + 1,
  };
  scenes.push(new Scene(revived(structuredClone(postable(await compute(settings))))));
}

Deno.test("the slider runs from every network alone to all of them fused, in order", () => {
  for (const { scale, path } of scenes) {
    const positions = Array.from({ length: 101 }, (_, n) => n / 100);
    const counts = positions.map((at) => new Set(path.labels({ lambda: scale.lambda(at) })).size);
    assertEquals([counts[0], counts.at(-1)], [path.networks.count, 1]);
    assertEquals(counts, counts.toSorted((a, b) => b - a));
  }
});

Deno.test("the slider gives room to crowded fusions", () => {
  const lambdas = [1, 1.01, 1.02, 1.03, 500];
  const scale = new LambdaScale(lambdas.map((lambda) => ({ lambda })));
  assert(scale.position(1.02) - scale.position(1.01) > 0.1);
  for (const lambda of [0, 0.3, ...lambdas]) {
    assertAlmostEquals(scale.lambda(scale.position(lambda)), lambda);
  }
  const tight = new LambdaScale([1, 1.000001, 1.000002].map((lambda) => ({ lambda })));
  assert(tight.lambda(0.4) > 1 && tight.lambda(0.4) < 1.000001);
});

Deno.test("the slider rests where the path has as many groups as the answer, unless fusions tie", () => {
  for (const scene of scenes) {
    const { merges } = scene.path, { k } = scene.fit;
    const tied = merges.at(-k).lambda === merges.at(1 - k).lambda;
    assertEquals(scene.path.cut({ lambda: scene.grouping({}).lambda }).k === k, !tied);
  }
});

Deno.test("shades tell the clusters apart, and change only where clusters fuse", () => {
  for (const { path } of scenes) {
    const seen = new Map();
    for (const { lambda } of [{ lambda: 0 }, ...path.merges]) {
      const labels = path.labels({ lambda }), shades = shadesAt(path, lambda);
      assertEquals(canonicalLabels(shades.map((s, t) => s === ALONE ? `${t}` : s)), labels);
      for (const members of membersOf(labels)) {
        const shade = shades[members[0]];
        assertEquals(shade === ALONE, members.length === 1);
        assertEquals(seen.get(`${members}`) ?? shade, shade);
        seen.set(`${members}`, shade);
      }
    }
  }
});

Deno.test("the worker skips to the latest request, and outlives a failure", async () => {
  const reports = [], request = serveRequests((report) => report.progress || reports.push(report));
  await request({ id: 0, settings: { ...SMALL, q: 0 } });
  await Promise.all([1, 2, 3].map((seed) => request({ id: seed, settings: { ...SMALL, seed } })));
  assertStringIncludes(reports[0].failure, "“Schatten norm, q” is 0");
  const [{ outcome }, { inferred }] = reports.slice(1);
  assertEquals([reports.map(({ id }) => id), outcome.settings.seed], [[0, 3, 3], 3]);
  assert(inferred.made.significance.pValue > 0);
});

Deno.test("a page keeps its options and its script, also inside a frame", () => {
  const script = `return ["</script>", "<!--", '&amp;']`, options = { q: Infinity, lambda: 0.5 };
  const parse = (html) => parseHTML(html).document, page = playgroundPage(script, options);
  assertEquals(parse(playgroundFrame(page)).querySelector("iframe").getAttribute("srcdoc"), page);
  const body = parse(page).querySelector("[data-options]");
  assertEquals(fromAddress(body.dataset.options), { ...DEFAULTS, ...options });
  assertEquals(
    new Function(body.querySelector("script:not([id])").textContent)(),
    new Function(script)(),
  );
});

Deno.test("options that the controls cannot show are refused", () => {
  assertThrows(() => completeOptions({ p: 500 }), InputError, "from 10 to 100");
  assertThrows(() => completeOptions({ signal: 0.123 }), InputError, "in steps of 0.01");
  assertThrows(() => completeOptions({ weights: "knn" }), InputError, '"rbf" or');
  assertThrows(() => completeOptions({ signl: 1 }), InputError, 'Did you mean "signal"?');
});

Deno.test("the playground saves as one small file", async () => {
  const folder = await Deno.makeTempDir(), file = join(folder, "new", "page.html");
  try {
    const page = await playground();
    await page.save(file);
    assertEquals(await Deno.readTextFile(file), page.html);
    assert(page.html.length < 2.5e6);
    await assertRejects(() => page.save(folder), InputError, "it is a folder");
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
});

const GROUPS = [
  { graphon: "x < 0.5 && y < 0.5 ? 0.9 : 0.1", size: 7 },
  { blocks: [[0.2, 1], [1, 0]], reorder: 0.5, size: 2 },
];

Deno.test("each group has its own model and size, in every mode", () => {
  const settings = completeOptions({ groups: GROUPS, p: 10 }), truth = simulateGroups(settings);
  assertEquals(truth.labels.join(""), "000000011");
  assertEquals([truth.models[0].expected(0, 4), truth.models[0].expected(0, 5)], [0.9, 0.1]);
  assertEquals(simulateGroups({ ...settings, mode: "states" }).labels.join(""), "000100100");
  const sizes = (change) =>
    withSettings(stateOf(settings), change).settings.groups.map(({ size }) => size);
  assertEquals([sizes({ count: 90 }), sizes({ k: 1 })], [[70, 20], [9]]);
  assertEquals(sizes({ k: 6 }).filter((size) => size >= 1).reduce((a, b) => a + b), 9);
  for (
    const [group, reason] of [
      [{ graphon: "x + y" }, "from 0 to 1"],
      [{ graphon: "sqrt(x - y)" }, "undefined at"],
      [{ graphon: "x" }, "not symmetric"],
      [{ blocks: [[0, 1]] }, "square table"],
      [{}, "either graphon or blocks"],
      [{ graphon: "1", size: 1e9 }, "sum of the sizes"],
    ]
  ) assertThrows(() => completeOptions({ groups: [{ size: 9, ...group }] }), InputError, reason);
});

Deno.test("an address gives back its settings, wherever the page starts", () => {
  const all = [
    {},
    { groups: GROUPS, q: Infinity, find: "true", adjust: false, lambda: 0, network: 0 },
    { count: 50, k: 3, find: 4, mode: "states", reading: 'bin: "1d" & #', level: 2, drift: 0.35 },
  ].map(completeOptions);
  for (const start of all) {
    for (const options of all) assertEquals(fromAddress(toAddress(options, start), start), options);
  }
  assertEquals(toAddress(all[0]), "");
  for (const bad of ["p=1e9", "groups=[null]", "groups={", "__proto__=1", "mode=constructor"]) {
    assertThrows(() => fromAddress(bad), InputError);
  }
});

Deno.test("reading options are typed as error messages suggest them", () => {
  const expected = { bin: "a: b", columns: { source: "it's" }, directed: false };
  assertEquals(parseOptions(`bin: 'a: b', columns: { source: "it's" }, directed: false`), expected);
  assertEquals([parseOptions(JSON.stringify(expected)), parseOptions(" ")], [expected, {}]);
  assertThrows(() => parseOptions("bin: alert(1)"), InputError, "write them as");
});

Deno.test("explore stores a fit in the page, also one that lacks the later fields", async () => {
  const { networks } = simulateGroups(SMALL), fit = await detectStates(networks, { k: 2 });
  const { levels: _a, scores: _b, probabilities: _c, adjustedFor: _d, ...released } = fit;
  const { html } = await explore(released);
  const { fit: stored } = await unpack(/id="stored"[^>]*>([^<]*)/.exec(html)[1]);
  assertEquals([stored.kind, stored.labels, stored.levels], ["states", fit.labels, undefined]);
  assertEquals([stored.path.merges, stored.path.networks.edges(3)], [
    fit.path.merges,
    networks.edges(3),
  ]);
  await assertRejects(() => explore(networks), InputError, "the result of cluster");
});
