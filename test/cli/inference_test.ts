import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { clusterPath, hybridWeights, readNetworks, solve } from "../../mod.ts";
import { assertRefused, grasscarp, json, LABELS, testWithFile } from "./helpers.ts";

const lines = (path: string) => Deno.readTextFileSync(path).trim().split("\n");

function writeAttributes(folder: string): string {
  const rows = LABELS.map((label, t) => `2024-03-${10 + t},${label ? "wet" : "dry"}\n`);
  Deno.writeTextFileSync(`${folder}/weather.csv`, `day,weather\n${rows.join("")}`);
  return `${folder}/weather.csv`;
}

testWithFile(
  "the text, the JSON and the report lead with the same findings",
  async (file, folder) => {
    const line = `states ${file} --undirected --attributes ${writeAttributes(folder)}`;
    const found = await json(`${line} --report ${folder}/r.html`);
    assertEquals(Object.keys(found)[0], "findings");
    assertMatch(found.findings.join("\n"), /^2 states[^]*one state \(p[^]*weather[^]*differs/);
    assert((await grasscarp(line)).stdout.startsWith(found.findings.join("\n")));
    const page = Deno.readTextFileSync(`${folder}/r.html`);
    for (const part of [found.findings[0], "arXiv"]) assertStringIncludes(page, part);
    assertEquals(page.split(">Methods<").length, 2);
    assertEquals([found.associations.rows[0].attribute, found.differences[0].group], [
      "weather",
      1,
    ]);

    const bare = await json(`${line} --no-inference`);
    assertEquals(["significance", "differences", "associations"].filter((key) => key in bare), []);
  },
);

testWithFile("each result can be written as a table", async (file, folder) => {
  const write = async (command: string, flags: string[]) => {
    const outputs = flags.map((flag) => `--${flag} ${folder}/out/${flag}.csv`).join(" ");
    await json(
      `${command} ${file} --undirected --attributes ${writeAttributes(folder)} ${outputs}`,
    );
    return flags.map((flag) => lines(`${folder}/out/${flag}.csv`).length - 1);
  };
  const ofStates = ["rows", "significance", "associations", "occupancy", "transitions"];
  assertEquals(await write("states", ofStates), [12, 1, 1, 2, 4]);
  assertEquals(await write("changepoints", ["changes", "significance"]), [2, 3]);
  await write("cluster --top 2", ["differences"]);
  const parts = lines(`${folder}/out/differences.csv`).map((row) => row.split(",")[2]);
  assertMatch(parts.join(), /^part,volume,(block,)+node,node,edge,edge$/);
  assertEquals(await write("cluster --k 1", ["differences", "associations"]), [0, 0]);
});

testWithFile("a test that cannot be made is a notice, and the fit still prints", async (file) => {
  const { significance, notices, k } = await json(`cluster ${file} --undirected --k 2 --align`);
  assertEquals([significance, k], [undefined, 2]);
  assertMatch(notices.join(), /Cannot test significance/);
});

testWithFile("a strength that has no noise to go by is put in words", async (file) => {
  const { stdout } = await grasscarp(`changepoints ${file} --undirected --count 11`);
  assert(stdout.includes("noise unknown") && !stdout.includes("1000000"), stdout);
});

testWithFile("a wrong attribute's name is refused before the analysis", async (file) => {
  await assertRefused(
    `cluster ${file} --quiet --k 1 --blocks lobe`,
    1,
    '"lobe"',
    "--node-attributes",
  );
  await assertRefused(`cluster ${file} --quiet --k 1 --subject who`, 1, '"who"');
  await assertRefused(`cluster ${file} --quiet --k 1 --categories site`, 1, '"site"');
});

testWithFile("tables that are read are never overwritten", async (file, folder) => {
  const table = writeAttributes(folder);
  for (const flag of ["attributes", "node-attributes", "times"]) {
    await assertRefused(`cluster ${file} --${flag} ${table} --labels ${table}`, 2, "also an input");
  }
});

testWithFile("solve chooses λ, and writes a report and the estimates", async (file, folder) => {
  const nets = await readNetworks(file, { directed: false }), line = `solve ${file} --undirected`;
  assertEquals((await json(`${line} --k 2 --methods ${folder}/m.txt`)).labels, LABELS);
  const expected = await solve(nets, { lambda: "cv", weights: hybridWeights });
  const outputs = `--report ${folder}/r.html --estimates ${folder}/u.npy`;
  assertEquals(
    (await json(`${line} --weights hybrid --lambda cv ${outputs}`)).lambda,
    expected.lambda,
  );
  const written = await readNetworks(`${folder}/u.npy`);
  assertEquals(written.matrix(3), expected.centroids.matrix(expected.labels[3]));
  assertMatch(Deno.readTextFileSync(`${folder}/r.html`), /Error on held-out edges/);
  assertMatch(Deno.readTextFileSync(`${folder}/m.txt`), /gave 2 clusters/);
});

testWithFile("solve and path give the library's answers", async (file, folder) => {
  const nets = await readNetworks(file, { directed: false });
  const solved = await json(`solve ${file} --undirected --lambda 0.5 --nuclear 2`);
  assertEquals(solved.objective, (await solve(nets, { lambda: 0.5, nuclear: 2 })).objective);
  const stopped = await grasscarp(`solve ${file} --undirected --lambda 0.5 --max-iterations 1`);
  assertMatch(stopped.stdout + stopped.stderr, /Stopped after 1 iteration[^]*--max-iterations/);

  const { merges } = await clusterPath(nets, { q: 2 }), line = `path ${file} --undirected --q 2`;
  assertEquals((await json(line)).merges, merges);
  assertMatch((await grasscarp(line)).stdout, /^A path of \d+ fusions[^]*\n1 +[\d.]+ +2024-03/);
  assertEquals((await json(`${line} --k 2 --labels ${folder}/l.csv`)).labels, LABELS);
  assertEquals(lines(`${folder}/l.csv`)[5], "2024-03-14,2024-03-14,1");
});
