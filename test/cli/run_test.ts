import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { fileURLToPath } from "node:url";
import { seededRandom } from "../../lib/base/random.ts";
import { loadResult, readNetworks } from "../../mod.ts";
import { assertRefused, edgeList, grasscarp, json, LABELS, testWithFile } from "./helpers.ts";

testWithFile("cluster prints each network's cluster, and says what it read", async (file) => {
  const { code, stdout, stderr } = await grasscarp(`cluster ${file} --undirected --k 2`);
  assertEquals(code, 0);
  assertMatch(stderr, /12 undirected networks on 10 nodes/);
  const rows = stdout.trim().split("\n").slice(-12).map((line) => line.split(/ +/));
  assertEquals(rows, LABELS.map((label, t) => [`2024-03-${10 + t}`, `${label}`]));
  assertEquals((await grasscarp(`cluster ${file} --undirected -k 2 --quiet`)).stderr, "");
});

testWithFile("changepoints and states print their stretches of time", async (file) => {
  const changes = (await grasscarp(`changepoints ${file} --undirected`)).stdout;
  assertMatch(changes, /^2 changepoints[^]*\n4 +2024-03-14 [^]*\n8 +2024-03-18 /);
  assertMatch(changes, /\n2024-03-18 +2024-03-21 +4 +2\n/);
  const states = (await grasscarp(`states ${file} --undirected`)).stdout;
  assertMatch(states, /^2 states[^]*\n0 +2 +4.0 /);
  assertMatch(states, /\n2024-03-18 +2024-03-21 +4 +0\n/);
});

testWithFile("--json holds the result and its settings", async (file) => {
  const fit = await json(`cluster ${file} --undirected --q inf --seed=7 --stability`);
  assertEquals([fit.k, fit.labels, fit.ids[0]], [2, LABELS, "2024-03-10"]);
  assertEquals([fit.settings.q, fit.settings.seed], ["Infinity", 7]);
  assertEquals(fit.stability.networks.length, 12);
  assertEquals((await json(`changepoints ${file} --undirected --count 2`)).changepoints, [4, 8]);
  assertEquals((await json(`states ${file} --undirected --k 2`)).dwellTimes, [[4, 4], [4]]);
});

testWithFile("each method flag reaches the analysis", async (file, folder) => {
  const fit = async (flags: string) => {
    const saved = `${folder}/fit.json`;
    const { labels } = await json(`cluster ${file} --undirected --k 2 --save ${saved} ${flags}`);
    assertEquals(labels, LABELS);
    return loadResult(saved);
  };
  const { path, settings } = await fit("--plain --weights uniform --method exact --q 2");
  assertEquals([settings.plain, settings.weights, path.settings.method], [
    true,
    "uniform",
    "exact",
  ]);
  assertEquals(path.settings.weights.length, 12 * 11 / 2);
  assertEquals((await fit("--rank 4")).path.approximation?.rank, 4);
  assertEquals((await fit("--refit denoised --threads 1")).settings.refit, "denoised");
  const { permutations } = await json(`cluster ${file} --undirected --k 1 --align=n0,n9`);
  assert(permutations.every((order: number[]) => order[0] === 0 && order[9] === 9));
});

testWithFile("transforms apply in the order given", async (file, folder) => {
  const centroid = async (flags: string) => {
    const saved = `${folder}/fit.json`;
    await json(`cluster ${file} --directed --k 1 --save ${saved} ${flags}`);
    return (await loadResult(saved)).centroids.matrix(0);
  };
  assertEquals((await centroid("--log1p --binarise")).max(), 1);
  assertEquals((await centroid("--binarise --log1p")).max().toFixed(6), Math.LN2.toFixed(6));
  assertEquals((await centroid("--normalise=total")).sum().toFixed(6), "1.000000");
  const small = await centroid("--symmetrise --active-nodes 4");
  assertEquals([small.rows, small.isSymmetric()], [4, true]);
  const { notices } = await json(`cluster ${file} --k 1 --log1p --active-nodes 4`);
  assertMatch(notices.join(), /Applied --log1p --active-nodes=4, which left .* on 4 nodes/);
});

testWithFile("results are written as files that read back", async (file, folder) => {
  const outputs =
    `--labels ${folder}/l.csv --centroids ${folder}/c.npy --report ${folder}/new/r.html`;
  await json(`states ${file} ${outputs}`);
  const rows = Deno.readTextFileSync(`${folder}/l.csv`).trim().split(/\r?\n/).slice(1);
  assertEquals(rows.map((row) => Number(row.split(",")[2])), LABELS);
  assertEquals((await readNetworks(`${folder}/c.npy`)).count, 2);
  const page = Deno.readTextFileSync(`${folder}/new/r.html`);
  for (const part of ["<svg", "12 undirected networks", "Pass --directed", "grasscarp states"]) {
    assertStringIncludes(page, part);
  }
});

testWithFile("an input is never overwritten, under any of its names", async (file, folder) => {
  const before = Deno.readTextFileSync(file);
  Deno.symlinkSync(file, `${folder}/link.csv`);
  await assertRefused(`cluster ${file} --labels ${folder}/./days.csv`, 2, "also an input");
  await assertRefused(`cluster ${folder}/link.csv --centroids ${file}`, 2, "also an input");
  await assertRefused(`cluster ${folder} --labels ${file}`, 2, "an input");
  assertEquals(Deno.readTextFileSync(file), before);
});

testWithFile("a bad file gives one line with its name, the line and a cure", async (file) => {
  const withWeight = (cell: string) =>
    Deno.writeTextFileSync(file, edgeList("AABB").replace(/(n0,n2,)[\d.]+/, `$1${cell}`));
  withWeight("heavy");
  await assertRefused(`cluster ${file} --undirected`, 1, "days.csv", "line 3", '"heavy"');
  withWeight("NA");
  await assertRefused(`cluster ${file} --undirected`, 1, "line 3", "--missing unobserved");
  const { labels } = await json(`cluster ${file} --undirected --k 2 --missing unobserved`);
  assertEquals(labels, [0, 0, 1, 1]);
  await assertRefused(`cluster ${file}.gone`, 1, "days.csv.gone");
});

testWithFile("a lone network is refused with a cure, unless it is to be denoised", async (file) => {
  const merged = `${file} --columns skip,source,target,weight`;
  await assertRefused(`changepoints ${merged} --quiet`, 1, "only one network", "time=NAME");
  await assertRefused(`states ${file} --bin 1y --quiet`, 1, "narrower --bin");
  assertEquals((await grasscarp(`solve ${merged} --lambda 0 --nuclear 1`)).code, 0);
});

testWithFile(
  "a weekly cycle is pointed out, and its cure finds the lasting change",
  async (file) => {
    const random = seededRandom(), rows = ["Sent,From,To,Subject"];
    for (let day = 0; day < 70; day++) {
      const date = new Date(Date.UTC(2024, 0, day + 1, 9)).toISOString();
      for (let n = 0; n < (day % 7 > 4 ? 25 : 200); n++) {
        const from = Math.floor(12 * random()), other = Math.floor(6 * random());
        const to = day < 38 ? from - from % 6 + other : 2 * other + from % 2;
        rows.push(`${date},n${from},n${to},Re: hello`);
      }
    }
    Deno.writeTextFileSync(file, rows.join("\n"));
    const line = `changepoints ${file} --bin 1d --no-inference`, { stderr } = await grasscarp(line);
    assertMatch(stderr, /cycle of 1w.* --period 1w\./);
    const { changepoints, notices } = await json(`${line} --period 1w`);
    assertEquals([changepoints, /has a cycle/.test(notices.join())], [[38], false]);
  },
);

testWithFile("a pipe is read like a file", async (file) => {
  const piped = await grasscarp("cluster - --k 2", { piped: Deno.readTextFileSync(file) });
  assertEquals([piped.code, piped.stdout], [0, (await grasscarp(`cluster ${file} --k 2`)).stdout]);
});

testWithFile(
  "patterns expand in natural order, and a shell's order is noted",
  async (_, folder) => {
    const days = [8, 9, 10, 11].map((day) => `${folder}/day(${day}).csv`);
    days.forEach((day, t) =>
      Deno.writeTextFileSync(day, `source,target\na,${t < 2 ? "b" : "c"}\n`)
    );
    const { ids, notices } = await json(`changepoints ${folder}/day(*).cs? --count 1`);
    assertEquals(ids, ["day(8)", "day(9)", "day(10)", "day(11)"]);
    assert(!notices.join().includes("order given"));
    const { stderr } = await grasscarp(`changepoints ${days.toSorted().join(" ")} --count 1`);
    assertMatch(stderr, /order given, with \S+day\(10\).csv before \S+day\(8\).csv/);
    await assertRefused(`cluster ${folder}/night*.csv`, 1, "night*.csv");
  },
);

testWithFile("progress shows on a terminal only, and is cleared", async (file) => {
  const line = `cluster ${file} --undirected --k 2`;
  assert(!(await grasscarp(line)).stderr.includes("\r"));
  const { stderr } = await grasscarp(line, { isTTY: true });
  assertStringIncludes(stderr, "100%");
  assert(!stderr.split("\r").at(-1)!.includes("%"));
});

testWithFile("names cannot send commands to the terminal", async (file) => {
  Deno.writeTextFileSync(file, "layer,source,target\n\x1b[2Ja,x,y\nb,x,z\n");
  const { stdout } = await grasscarp(`cluster ${file} --undirected --k 2`);
  assertStringIncludes(stdout, "\\x1b[2Ja");
});

testWithFile("the task takes paths from the folder it was run in", async (_, folder) => {
  const config = fileURLToPath(new URL("../../deno.json", import.meta.url));
  const { INIT_CWD: _outer, ...env } = Deno.env.toObject();
  const task = (line: string) =>
    new Deno.Command(Deno.execPath(), {
      args: ["task", "--quiet", "--config", config, "grasscarp", ...line.split(" ")],
      cwd: folder,
      env,
      clearEnv: true,
    }).output();
  const { code, stderr } = await task("cluster days.csv --undirected --k 2 --labels labels.csv");
  assertEquals(code, 0, new TextDecoder().decode(stderr));
  assert(Deno.statSync(`${folder}/labels.csv`).isFile);
  assertEquals((await task("cluster gone.csv")).code, 1);
});
