import { assert, assertAlmostEquals, assertEquals, assertNotEquals } from "@std/assert";
import { assertMatch, assertRejects, assertStringIncludes, assertThrows } from "@std/assert";
import { centroidError, InputError, networks } from "../../mod.ts";
import { listJobs } from "../../sims/jobs.ts";
import { plotStudy, runStudy, STUDIES, summariseRows } from "../../sims/mod.ts";
import { updateSections } from "../../sims/report/markdown.ts";
import { readArguments } from "../../sims/runner/arguments.ts";
import { Cache } from "../../sims/runner/cache.ts";
import { runJobs } from "../../sims/runner/pool.ts";
import { openSource } from "../../sims/runner/source.ts";
import {
  clearWinner,
  findLosses,
  keepBestTunings,
  meanOverSettings,
} from "../../sims/summaries.ts";
import { inFolder, sims } from "./helpers.ts";

const [PAPER] = STUDIES;

const scores = (method, values) =>
  values.map((value, replicate) => (
    { study: "paper", setting: "s", method, metric: "ari", replicate, value }
  ));

Deno.test("shards and a merge give the scores of one run", () =>
  inFolder(async (out) => {
    const args = ["paper", "--replicates", "2", "--seed", "7", "--threads", "1", "--out", out];
    assertEquals((await sims(...args, "--shard", "2/2")).code, 0);
    const early = await sims(...args, "--merge");
    assertEquals(early.code, 1);
    assertStringIncludes(early.text, "2 of 4 replicates");
    await sims(...args, "--shard", "1/2");
    assertStringIncludes((await sims(...args, "--merge")).text, "| k-means, spectra ");

    const rows = await runStudy("paper", { replicates: 2, seed: 7 });
    const lines = Deno.readTextFileSync(`${out}/replicates.csv`).trim().split("\n").slice(1);
    assertEquals(lines.map((line) => Number(line.split(",").at(-1))), rows.map((row) => row.value));
    const page = Deno.readTextFileSync(`${out}/report.html`);
    const places = ["figure-1", "figure-2", "figure-3", "paper-ari"]
      .map((name) => page.indexOf(Deno.readTextFileSync(`${out}/${name}.svg`)));
    assert(places.every((place, n) => place > (places[n - 1] ?? 0)));
  }));

Deno.test("every setting draws networks with their truth, which the seed decides", () => {
  for (const { settings } of STUDIES) {
    assertEquals(new Set(settings.map(({ name, x }) => `${name} ${x}`)).size, settings.length);
    for (const { draw } of settings.filter((setting) => !setting.slow)) {
      const { networks, labels, k, centroids } = draw(1);
      assertEquals([labels.length, new Set(labels).size, centroids.count], [networks.count, k, k]);
      assertNotEquals(draw(2).networks.edges(0), networks.edges(0));
    }
  }
});

Deno.test("a study can be cut down to some methods", async () => {
  const rows = await runStudy("signal", { replicates: 1, methods: ["k-means, edges"] });
  assertEquals(rows.map((row) => row.x), [0.08, 0.12, 0.16, 0.2, 0.24, 0.32]);
  await assertRejects(() => runStudy("signal", { methods: ["k"] }), InputError, "grasscarp");
  await assertRejects(() => runStudy("papr"), InputError, "paper, estimation");
});

Deno.test("the cache serves no entry that is damaged, or of another seed or other code", () =>
  inFolder((folder) => {
    const cache = new Cache(folder, "mine", "a"),
      [job] = listJobs(STUDIES[0], {}),
      rows = scores("a", [0.1]);
    cache.write(job, rows);
    assertEquals([cache.read(job), cache.read({ ...job, seed: 2 })], [rows, []]);
    assertEquals(new Cache(folder, "mine", "b").read(job), []);
    const [{ name }] = Deno.readDirSync(cache.folder);
    Deno.truncateSync(`${cache.folder}/${name}`, 9);
    assertEquals(cache.read(job), []);
  }));

Deno.test("scores are not filed under other code than the workers loaded", async () => {
  const jobs = listJobs(STUDIES[0], {}).slice(-1), filed = [];
  const source = { ...await openSource(), code: "older" };
  const run = () => runJobs(source, jobs, { threads: 1 }, (job) => filed.push(job));
  await assertRejects(run, InputError, "code changed");
  assertEquals(filed, []);
});

Deno.test("a loss is to the best rival, and is measured in pairs", () => {
  const rows = [...scores("ours", [0, 0.8]), ...scores("b", [0, 0]), ...scores("c", [0.2, 1])];
  const [{ rival, lead }] = findLosses(rows, "ours", PAPER);
  assertEquals(rival.method, "c");
  assertAlmostEquals(lead.low, 0.2);
  assertEquals(findLosses(rows.slice(0, 4), "ours", PAPER), []);
});

Deno.test("a winner must beat every rival in pairs, on the replicates that both have", () => {
  const winner = (...lists) =>
    clearWinner(lists.flatMap((values, n) => scores("abc"[n], values)), PAPER);
  // The spread between draws is large, but that of the differences is small.
  assertEquals(winner([0.1, 0.5, 0.9], [0.05, 0.44, 0.86]), "a");
  assertEquals(winner([0.1, 0.5, 0.9], [0.05, 0.44, 0.86], [0.3, 0.2, 0.8]), undefined);
  assertEquals([winner([1], [0]), winner([1, 1, 1], [0, 0, 0])], [undefined, undefined]);
  assertEquals(winner(Array(6).fill(0), Array(6).fill(1)), "b");
  assertEquals(winner(Array(9).fill(0.1 + 0.2), Array(9).fill(0.3)), undefined);
  // b failed on the one hard draw, which flatters its mean.
  const rows = [...scores("a", [0, 0.9, 0.8, 0.85]), ...scores("b", [0, 0.8, 0.71, 0.74]).slice(1)];
  assertEquals([clearWinner(rows, PAPER), findLosses(rows, "a", PAPER)], [undefined, []]);
});

Deno.test("the mean over settings has the interval of its replicates", () => {
  const other = scores("a", [1, 0]).map((row) => ({ ...row, setting: "t" }));
  const [row, ...rest] = summariseRows(meanOverSettings([...scores("a", [0, 1]), ...other], "all"));
  assertEquals([row.setting, row.count, row.low, row.high, rest], ["all", 2, 0.5, 0.5, []]);
});

Deno.test("a rival keeps the tuning with the best mean, not the best of each replicate", () => {
  const tuned = (tuning, values) => scores("b", values).map((row) => ({ ...row, tuning }));
  const rows = [...scores("a", [0, 0]), ...tuned("x", [1, 0]), ...tuned("y", [0.6, 0.6])];
  assertEquals(keepBestTunings(rows, PAPER).map((row) => row.value), [0, 0, 0.6, 0.6]);
});

Deno.test("refreshing a page changes only the tables that were measured", () =>
  inFolder((folder) => {
    const marked = (name) => `<!-- study: ${name} -->\nold\n<!-- end -->\n`,
      file = `${folder}/a.md`;
    const rest = `Between.\n${marked("weak")}${marked("losses")}`;
    Deno.writeTextFileSync(file, marked("paper") + rest);
    const run = { studies: [STUDIES[0]], seed: 1 };
    run.rows = scores("grasscarp", [0.5, 0.5]).map((row) => ({
      ...row,
      setting: PAPER.settings[0].name,
    }));
    assertEquals(updateSections(run, file), 1);
    assertStringIncludes(Deno.readTextFileSync(file), "| 0.50 ± 0.00 ");
    assert(Deno.readTextFileSync(file).endsWith(rest));
  }));

Deno.test("bad arguments are refused", () => {
  const cases = ["--shard 0/2", "--shard 3/2", "--seed x", "--replicates 0", "--ful", "--seed"];
  for (const line of [...cases, "--shard 1/2 --merge", "--shard 1/2 --fresh", "nothing"]) {
    assertThrows(() => readArguments(line.split(" ")), InputError);
  }
});

Deno.test("a family of studies goes by the first part of their names", () => {
  const names = readArguments(["variation", "paper"]).studies.map((study) => study.name);
  assertEquals(names, ["paper", "variation-given", "variation-chosen", "variation-none"]);
});

/** Networks of one edge, in two groups whose true weights are 1 and 5. */
function ownStudy(changes) {
  const edge = (w) => [[0, w], [w, 0]], labels = [0, 0, 1, 1];
  const truth = {
    k: 2,
    labels,
    networks: networks([1, 3, 5, 7].map(edge)),
    centroids: networks([1, 5].map(edge)),
  };
  const settings = [{ name: "One edge", draw: () => truth }], replicates = { default: 1, full: 1 };
  return {
    name: "own",
    title: "Own",
    settings,
    methods: { rival: () => labels },
    metrics: ["ari"],
    replicates,
    ...changes,
  };
}

Deno.test("a rival that gives only labels gets the means of its groups", async () => {
  const methods = {
    bare: () => [7, 7, 3, 3],
    named: () => Promise.resolve({ labels: ["b", "b", "a", "a"] }),
  };
  const study = ownStudy({ methods, metrics: ["ari", "centroidError"] }),
    truth = study.settings[0].draw();
  const error = centroidError({
    labels: truth.labels,
    centroids: networks([2, 6].map((w) => [[0, w], [w, 0]])),
  }, truth);
  assert(error > 0);
  assertEquals((await runStudy(study)).map(({ value }) => value), [1, error, 1, error]);
});

Deno.test("a study takes a metric of its own, which ranks tunings and labels its chart", async () => {
  const groups = {
    name: "groups",
    label: "Groups found",
    lowerIsBetter: true,
    score: ({ centroids }) => centroids.count,
  };
  const methods = { rival: { fine: () => [0, 1, 2, 3], coarse: () => [0, 0, 1, 1] } };
  const study = ownStudy({ methods, metrics: [groups] }), rows = await runStudy(study);
  assertEquals(rows.map(({ metric, tuning, value }) => [metric, tuning, value]), [[
    "groups",
    "coarse",
    2,
  ]]);
  assertStringIncludes(plotStudy(rows, { study }).svg, "Groups found");
  assertEquals(plotStudy(rows).svg, plotStudy(rows, { study }).svg);
  assertThrows(() => plotStudy([...rows]), InputError, "{ study }");
});

Deno.test("a fault in a study of one's own is named", async () => {
  for (
    const [changes, reason] of [
      [{ metrics: ["nmi"] }, /"nmi".*one of ari/],
      [{ metrics: [() => 1] }, /metrics.*name, score/],
      [{ metrics: ["width"] }, /"rival" by "width"/],
      [{ metrics: [{ name: "odd", score: () => NaN }] }, /"odd": the score is NaN/],
      [{ methods: { short: () => [0, 1] } }, /"short".*each of the 4 networks/],
      [{ methods: { silent() {} } }, /"silent"/],
      [{ methods: { rival: 3 } }, /methods\["rival"\] is 3/],
      [{ settings: [{ name: "none" }] }, /draw/],
      [{ replicates: undefined }, /replicates is missing/],
    ]
  ) {
    assertMatch(
      (await assertRejects(() => runStudy(ownStudy(changes)), InputError)).message,
      reason,
    );
  }
});

Deno.test("a failure costs only its own scores, and its seed repeats it", async () => {
  const shaky = (_, { seed }) => seed % 3 === 0 ? [0] : seed % 3 === 1 ? null.labels : [0, 0, 1, 1];
  const methods = { shaky, steady: () => [0, 0, 1, 1] }, { warn } = console, warnings = [];
  console.warn = (text) => warnings.push(text);
  const rows = await runStudy(ownStudy({ methods }), { replicates: 12 }).finally(() =>
    console.warn = warn
  );
  const count = (name) => rows.filter(({ method }) => method === name).length;
  assertEquals([count("steady"), count("shaky") + rows.failures.length, warnings.length], [
    12,
    12,
    1,
  ]);
  assertEquals(new Set(rows.failures.map(({ seed }) => seed % 3)), new Set([0, 1]));
});

Deno.test("an abort keeps the finished rows", async () => {
  const stop = new AbortController(),
    onProgress = ({ fraction }) => fraction >= 0.3 && stop.abort();
  const run = () => runStudy(ownStudy(), { replicates: 10, signal: stop.signal, onProgress });
  assertEquals(
    (await assertRejects(run, DOMException)).rows,
    await runStudy(ownStudy(), { replicates: 3 }),
  );
});

Deno.test("a study that is an object is never cached", async () => {
  await assertRejects(() => runStudy(ownStudy(), { cache: "results" }), InputError, "from a file");
});
