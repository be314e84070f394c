import { assert, assertAlmostEquals, assertEquals, assertNotEquals } from "@std/assert";
import { assertMatch, assertRejects, assertStringIncludes, assertThrows } from "@std/assert";
import { fileURLToPath } from "node:url";
import { centroidError, InputError, networks } from "../../mod.ts";
import { listJobs } from "../../sims/jobs.ts";
import { plotStudy, runStudy, STUDIES, summariseRows } from "../../sims/mod.ts";
import { updateSections } from "../../sims/report/markdown.ts";
import { readArguments } from "../../sims/runner/arguments.ts";
import { Cache } from "../../sims/runner/cache.ts";
import { fingerprint } from "../../sims/runner/fingerprint.ts";
import { runJobs } from "../../sims/runner/pool.ts";
import { findLosses, keepBestTunings, meanOverSettings } from "../../sims/summaries.ts";

async function inFolder(action) {
  const folder = Deno.makeTempDirSync();
  try {
    await action(folder);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

async function sims(...args) {
  const main = fileURLToPath(new URL("../../sims/main.ts", import.meta.url));
  const command = new Deno.Command(Deno.execPath(), { args: ["run", "-A", main, ...args] });
  const { code, stdout, stderr } = await command.output(), decoder = new TextDecoder();
  return { code, text: decoder.decode(stdout) + decoder.decode(stderr) };
}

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

Deno.test("the cache outlives a change to the charts, but none that could move a score", () =>
  inFolder((root) => {
    const edit = (path) => {
      Deno.mkdirSync(`${root}/${path}`.replace(/[^/]*$/, ""), { recursive: true });
      Deno.writeTextFileSync(`${root}/${path}`, "x", { append: true });
    };
    const scoring = ["deno.lock", "mod.ts", "lib/convex/path.ts", "sims/studies/paper.ts"];
    scoring.forEach(edit);
    for (const path of [...scoring, "lib/plot/scores.ts"]) {
      const before = fingerprint(root);
      edit(path);
      assertEquals(fingerprint(root) !== before, scoring.includes(path));
    }
  }));

Deno.test("the cache serves no entry that is damaged, or of another seed or other code", () =>
  inFolder((folder) => {
    const cache = new Cache(folder, "a"),
      [job] = listJobs(STUDIES[0], {}),
      rows = scores("a", [0.1]);
    cache.write(job, rows);
    assertEquals([cache.read(job), cache.read({ ...job, seed: 2 })], [rows, undefined]);
    assertEquals(new Cache(folder, "b").read(job), undefined);
    const [{ name }] = Deno.readDirSync(cache.folder);
    Deno.truncateSync(`${cache.folder}/${name}`, 9);
    assertEquals(cache.read(job), undefined);
  }));

Deno.test("scores are not filed under other code than the workers loaded", async () => {
  const jobs = listJobs(STUDIES[0], {}).slice(-1), filed = [];
  const run = () => runJobs(jobs, { threads: 1, code: "older" }, (job) => filed.push(job));
  await assertRejects(run, InputError, "code changed");
  assertEquals(filed, []);
});

Deno.test("a loss is to the best rival, and is measured in pairs", () => {
  const rows = [...scores("ours", [0, 0.8]), ...scores("b", [0, 0]), ...scores("c", [0.2, 1])];
  const [{ rival, lead }] = findLosses(rows);
  assertEquals(rival.method, "c");
  assertAlmostEquals(lead.low, 0.2);
  assertEquals(findLosses(rows.slice(0, 4)), []);
});

Deno.test("the mean over settings has the interval of its replicates", () => {
  const other = scores("a", [1, 0]).map((row) => ({ ...row, setting: "t" }));
  const [row, ...rest] = summariseRows(meanOverSettings([...scores("a", [0, 1]), ...other], "all"));
  assertEquals([row.setting, row.count, row.low, row.high, rest], ["all", 2, 0.5, 0.5, []]);
});

Deno.test("a rival keeps the tuning with the best mean, not the best of each replicate", () => {
  const tuned = (tuning, values) => scores("b", values).map((row) => ({ ...row, tuning }));
  const rows = [...scores("a", [0, 0]), ...tuned("x", [1, 0]), ...tuned("y", [0.6, 0.6])];
  assertEquals(keepBestTunings(rows).map((row) => row.value), [0, 0, 0.6, 0.6]);
});

Deno.test("refreshing a page changes only the tables that were measured", () =>
  inFolder((folder) => {
    const marked = (name) => `<!-- study: ${name} -->\nold\n<!-- end -->\n`,
      file = `${folder}/a.md`;
    const rest = `Between.\n${marked("weak")}${marked("losses")}`;
    Deno.writeTextFileSync(file, marked("paper") + rest);
    const run = { studies: [STUDIES[0]], rows: scores("ours", [0.5, 0.5]), seed: 1 };
    assertEquals(updateSections(run, file), 1);
    assertStringIncludes(Deno.readTextFileSync(file), "| 0.50 ± 0.00 |");
    assert(Deno.readTextFileSync(file).endsWith(rest));
  }));

Deno.test("bad arguments are refused", () => {
  const cases = ["--shard 0/2", "--shard 3/2", "--seed x", "--replicates 0", "--ful", "--seed"];
  for (const line of [...cases, "--shard 1/2 --merge", "nothing"]) {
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
  assertThrows(() => plotStudy(rows), InputError, "{ study }");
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
      [{ methods: { rival: 3 } }, /an object of functions/],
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
