import { assertEquals } from "@std/assert";
import { runStudy, STUDIES } from "../../sims/mod.ts";
import { inFolder, ROOT } from "./helpers.ts";

const page = (name) => Deno.readTextFileSync(`${ROOT}/docs/${name}`);

Deno.test("the docs name every study", () => {
  const text = page("study.md");
  assertEquals(STUDIES.map(({ name }) => name).filter((name) => !text.includes(`\`${name}\``)), []);
});

Deno.test("the docs' own study runs", () =>
  inFolder(async (folder) => {
    Deno.writeTextFileSync(
      `${folder}/mine.ts`,
      /```ts\n([^]*?)```/.exec(page("experiments.md"))[1],
    );
    const rows = await runStudy(`${folder}/mine.ts`, { replicates: 1, threads: 1 });
    assertEquals([rows.length, rows.failures, rows.at(-2).value], [12, [], 1]);
  }));
