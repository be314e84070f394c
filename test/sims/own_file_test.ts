// A study in a user's own folder.
import { assert, assertEquals, assertMatch, assertNotEquals, assertRejects } from "@std/assert";
import { InputError } from "../../mod.ts";
import { runStudy } from "../../sims/mod.ts";
import { latexText } from "../../sims/report/latex.ts";
import { fingerprint } from "../../sims/runner/fingerprint.ts";
import { inFolder, simsIn } from "./helpers.ts";

const STUDY = `
import { networks } from "@grasscarp/grasscarp";
import { LEVEL } from "./level.ts";

const labels = [0, 0, 1, 1];
const draw = (size: number) => () => ({ labels, networks: networks(labels.map(() => [[size]])) });
export default {
  name: "../mine",
  sweep: { label: "Signal", facet: "Nodes" },
  settings: [10, 20].flatMap((p) => [1, 2].map((x) => ({ name: String(p), x, draw: draw(p + x) }))),
  methods: {
    "a_b & 5%": () => [0, 1, 2, 3],
    "=x|<b>": (_, { seed }) => seed % 4 === 0 ? [] : labels,
  },
  metrics: [{
    name: "cost/unit",
    lowerIsBetter: true,
    score: (answer, truth) => LEVEL * answer.centroids.count * truth.networks.matrix(0).sum(),
  }],
  replicates: 12,
};`;

function writeAll(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    Deno.mkdirSync(`${folder}/${name}`.replace(/[^/]*$/, ""), { recursive: true });
    Deno.writeTextFileSync(`${folder}/${name}`, text);
  }
}

Deno.test("shards of a file give a report of two parameters, with its failures", () =>
  inFolder(async (folder) => {
    writeAll(folder, { "mine.ts": STUDY, "level.ts": "export const LEVEL = 1;" });
    for (const shard of ["1/2", "2/2"]) {
      assertEquals((await simsIn(folder, "mine.ts", "--shard", shard)).code, 0);
    }
    const { code, text } = await simsIn(folder, "mine.ts", "--merge");
    assertEquals(code, 0, text);
    const read = (name) => Deno.readTextFileSync(`${folder}/results/${name}`);
    const failures = read("failures.csv").trim().split("\n").slice(1), failed = failures.length / 4;
    assert(failed >= 1 && failed <= 6 && failures.every((line) => line.split(",")[7] % 4 === 0));

    const lines = read("tables.md").split("\n").filter((line) => line.startsWith("|"))
      .map((line) => line.split(/(?<!\\)\|/).slice(1, -1).map((cell) => cell.trim()));
    assertEquals(lines[0], ["Nodes", "Signal", "a_b & 5%", "=x\\|\\<b>"]);
    assertEquals(lines[5], ["20", "2", "88.000 ± 0.000", `44.000 ± 0.000 (${failed} failed)`]);
    const losses = lines.filter((cells) => cells.at(-1) === "yes").map((cells) => cells[1]);
    assertEquals(losses, [10, 20].flatMap((p) => [1, 2].map((x) => `Nodes: ${p}, Signal: ${x}`)));

    assertMatch(read("tables.tex"), /a\\_b \\& 5\\%[^]*20 & 2 & 88.000 .* & \\textbf\{44.000\}/);
    assertMatch(read("replicates.csv"), /,"'=x\|<b>",/);
    assertMatch(read("report.html"), />Nodes: 10<[^]*>Nodes: 20</);
    assert(!read("report.html").includes("<b>"));
    assertEquals([...Deno.readDirSync(folder)].length, 3);
  }));

Deno.test("runStudy shares the command's cache, resumes after an abort, and sees each edit", () =>
  inFolder(async (folder) => {
    const log = JSON.stringify(`${folder}/log`), data = JSON.stringify(`${folder}/data.txt`);
    const level = (value) => `export const LEVEL = ${value} * Deno.readTextFileSync(${data});`;
    const logged = STUDY.replace(
      "() => [0, 1, 2, 3]",
      `() => (Deno.writeTextFileSync(${log}, "x", { append: true }), [0, 1, 2, 3])`,
    );
    writeAll(folder, { "mine.ts": logged, "level.ts": level(1), "data.txt": "1" });
    const options = {
      cache: `${folder}/results`,
      methods: ["a_b & 5%"],
      replicates: 2,
      threads: 1,
    };
    const run = (more) => runStudy(`${folder}/mine.ts`, { ...options, ...more });
    const runs = () => Deno.readTextFileSync(`${folder}/log`).length;

    const stop = new AbortController(),
      onProgress = ({ fraction }) => fraction >= 0.5 && stop.abort();
    const { rows: half } = await assertRejects(
      () => run({ signal: stop.signal, onProgress }),
      DOMException,
    );
    const rows = await run();
    assertEquals([half, rows.length, runs()], [rows.slice(0, 4), 8, 8]);
    await simsIn(folder, "mine.ts", "--replicates", "2");
    assertEquals([await run(), runs()], [rows, 8]);

    writeAll(folder, { "level.ts": level(2) });
    assertEquals((await run())[0].value, 2 * rows[0].value);
    writeAll(folder, { "data.txt": "3" });
    assertEquals((await run({ fresh: true }))[0].value, 6 * rows[0].value);
    writeAll(folder, { "level.ts": level(1) });
    assertEquals((await run())[0].value, 3 * rows[0].value);
  }));

Deno.test("the fingerprint follows every kind of import, and nothing else", () =>
  inFolder((folder) => {
    const imported = {
      "mine.ts": `import a from './a.ts'; export * from /* why */ "./sub/b.js"; import "tool";
        import table from "./table.json" with { type: "json" }; await import(\n"./lazy.ts");`,
      "a.ts": `import "./mine.ts"; require("./old.cjs");`,
      "old.cjs": "",
      "lazy.ts": "",
      "table.json": "[]",
      "sub/b.js": "await import(`./models/${name}.ts`);",
      "sub/models/ring.ts": "",
      "node_modules/tool/index.js": `import "./inner.js";`,
      "node_modules/tool/inner.js": "",
    };
    const files = { ...imported, "other.ts": "", "sub/notes.md": "" },
      now = () => fingerprint(`${folder}/mine.ts`);
    writeAll(folder, files);
    const first = now();
    for (const [name, text] of Object.entries(files)) {
      writeAll(folder, { [name]: `${text} ` });
      (name in imported ? assertNotEquals : assertEquals)(now(), first, name);
      writeAll(folder, { [name]: text });
    }
    writeAll(`${folder}/elsewhere`, files);
    assertEquals(fingerprint(`${folder}/elsewhere/mine.ts`), first);
  }));

Deno.test("a file that is malformed is refused before any work, by its field", () =>
  inFolder(async (folder) => {
    const study = (changes) =>
      `const draw = () => Deno.writeTextFileSync(${JSON.stringify(`${folder}/ran`)}, "");
      const study = { name: "s", settings: [{ name: "a", draw }], methods: { draw }, metrics: ["ari"], replicates: 1 };
      export default ${changes};`;
    const faults = [
      ["undefined", "exports no study"],
      ["study study", "Cannot load"],
      ["[study, study]", "the studies apart"],
      ["[study, { ...study, name: undefined }]", "name is missing"],
      ["{ ...study, settings: [{ name: 'a', draw }, { name: 'b' }] }", "settings[1].draw"],
      ["{ ...study, settings: [{ name: 'a', draw }, { name: 'a', draw }] }", "the settings of"],
      ["{ ...study, sweep: { label: 'x' } }", "settings[0].x"],
      ["{ ...study, metrics: ['ari', { name: 'm' }] }", "metrics[1].score"],
      ["{ ...study, methods: {} }", "methods is"],
      ["{ ...study, replicates: { full: 2 } }", "replicates.default"],
    ];
    for (const [n, [changes, text]] of faults.entries()) {
      writeAll(folder, { [`${n}.ts`]: study(changes) });
      await assertRejects(() => runStudy(`${folder}/${n}.ts`), InputError, text);
    }
    await assertRejects(() => runStudy(`${folder}/none.ts`), InputError, "no such file");
    assertEquals([...Deno.readDirSync(folder)].length, faults.length);
  }));

Deno.test("a replicate that kills its thread does not end the run", () =>
  inFolder(async (folder) => {
    const fatal =
      `(_, { seed }) => seed % 4 ? labels : new Promise(() => setTimeout(() => null.late))`;
    const text = STUDY.replace(/\(_, \{ seed \}\) => .*labels/, fatal).replace("[10, 20]", "[10]")
      .replace("[1, 2]", "[1]");
    writeAll(folder, { "mine.ts": text, "level.ts": "export const LEVEL = 1;" });
    const { code, text: printed } = await simsIn(folder, "mine.ts");
    assertEquals(code, 0, printed);
    assertMatch(printed, /22.000 ± 0.000 \(\d failed\)[^]*thread died/);
  }));

Deno.test("LaTeX's own signs stay text", () => {
  assertEquals(
    latexText("\\input{x}~^#$"),
    String.raw`\textbackslash{}input\{x\}\textasciitilde{}\textasciicircum{}\#\$`,
  );
  assertEquals(latexText("[λ≤Ω]\n\na--b"), "{[}$\\lambda$$\\le$$\\Omega${]} a-{}-b");
});
