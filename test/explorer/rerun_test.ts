import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { assert, assertEquals, assertStringIncludes } from "@std/assert";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

function notebookOf(...sources) {
  const cells = sources.map((source) => ({ cell_type: "code", metadata: {}, outputs: [], source }));
  return JSON.stringify({ cells, metadata: {}, nbformat: 4, nbformat_minor: 5 });
}

/** Runs the task on the given files, in a small copy of the project, with no Deno on the PATH. */
async function rerun(files, ...flags) {
  const project = await Deno.makeTempDir(), folder = join(project, "notebooks");
  try {
    await Deno.mkdir(folder);
    for (const file of ["deno.json", "deno.lock", "notebooks/deno.json"]) {
      await Deno.copyFile(join(ROOT, file), join(project, file));
    }
    for (const [name, text] of Object.entries(files)) {
      await Deno.writeTextFile(join(folder, name), text);
    }
    const { code, stdout, stderr } = await new Deno.Command(Deno.execPath(), {
      args: ["run", "-A", join(ROOT, "notebooks/tasks/rerun.ts"), ...flags, ...Object.keys(files)],
      env: { PATH: "", INIT_CWD: folder },
    }).output();
    const read = (name) => Deno.readTextFileSync(join(folder, name));
    return {
      code,
      printed: new TextDecoder().decode(stdout) + new TextDecoder().decode(stderr),
      files: Object.fromEntries(Object.keys(files).map((name) => [name, read(name)])),
      lock: read("../deno.lock"),
    };
  } finally {
    await Deno.remove(project, { recursive: true });
  }
}

Deno.test("a rerun stores every output, the same each time, and leaves the lock file alone", async () => {
  const show = (text, update) =>
    `await Deno.jupyter.display({ "text/plain": "${text}" }, { raw: true, display_id: id, update: ${update} });`;
  const first = await rerun({
    "a.ipynb": notebookOf(
      'import { Matrix } from "ml-matrix"; Matrix.eye(3).trace()',
      'import { distance } from "npm:fastest-levenshtein@1.0.16"; distance("λ", "μν")',
      'for (let n = 0; n < 500; n++) console.log(n); "last"',
      `let id = "kept"; ${show("old", false)} ${show("new", true)}
       id = "emptied"; ${show("50%", false)} ${show("", true)}`,
    ),
  });
  assertEquals(first.code, 0, first.printed);
  const shown = JSON.parse(first.files["a.ipynb"]).cells.map(({ outputs }) =>
    outputs.map((output) => (output.text ?? output.data["text/plain"]).join(""))
  );
  const counting = Array.from({ length: 500 }, (_, n) => `${n}\n`).join("");
  assertEquals(shown, [["3"], ["2"], [counting, '"last"'], ["new"]]);
  assertEquals(first.lock, await Deno.readTextFile(join(ROOT, "deno.lock")));
  assertEquals((await rerun(first.files)).files, first.files);
});

Deno.test("--check leaves a notebook unchanged", async () => {
  const files = { "a.ipynb": notebookOf("1 + 1") };
  const result = await rerun(files, "--check");
  assertEquals([result.code, result.files], [0, files]);
});

Deno.test("any error fails a rerun, says why, and loses nothing", async () => {
  const reasons = {
    'throw new Error("thrown")': "Error: thrown",
    'void Promise.reject(new Error("not awaited"))': "Error: not awaited",
    "const x = ;": "Check the cell's syntax",
    "Deno.exit(0)": "In cell [2]:\n  | Deno.exit(0)",
  };
  const files = Object.fromEntries(
    Object.keys(reasons).map((source, n) => [`${n}.ipynb`, notebookOf("1", source)]),
  );
  const result = await rerun(files);
  assertEquals([result.code, result.files], [1, files]);
  assertStringIncludes(result.printed, "0 passed, 4 failed");
  for (const reason of Object.values(reasons)) assertStringIncludes(result.printed, reason);
});

Deno.test("a file that is no notebook is refused in one line", async () => {
  const { code, printed } = await rerun({ "a.ipynb": "[1, 2]" });
  assertEquals(code, 2);
  assert(/^Cannot rerun .*a\.ipynb: it is not a notebook.*\n$/.test(printed), printed);
});
