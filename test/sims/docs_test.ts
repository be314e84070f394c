import { assertEquals } from "@std/assert";
import { runStudy, STUDIES } from "../../sims/mod.ts";

const PAGE = new URL("../../docs/study.md", import.meta.url);
const text = Deno.readTextFileSync(PAGE);

Deno.test("the docs name every study", () => {
  assertEquals(STUDIES.filter(({ name }) => !text.includes(`\`${name}\``)), []);
});

Deno.test("the docs' own study runs", async () => {
  const code = /```ts\n([^]*?)console\.table/.exec(text)[1]
    .replace(/"(\.\.\/.*?)"/g, (_, path) => `"${new URL(path, PAGE)}"`);
  const source = encodeURIComponent(`${code}\nexport { study };`);
  const { study } = await import(`data:application/typescript,${source}`);
  const rows = await runStudy(study, { replicates: 1 });
  assertEquals(rows.map((row) => row.method), ["grasscarp", "PCA + k-means"]);
});
