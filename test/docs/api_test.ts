import { assertEquals, assertStringIncludes } from "@std/assert";
import { apiPage, listExports } from "../../docs/tools/api.ts";
import { read } from "../../docs/tools/project.ts";
import { VERSION } from "../../lib/base/version.ts";

const exports = await listExports();

Deno.test("docs/api.md is what `deno task docs` writes", async () => {
  assertEquals(read("docs/api.md"), await apiPage(exports));
});

Deno.test("every exported function has an example", () => {
  const bare = exports.filter(({ kind, jsDoc }) =>
    kind === "function" && !jsDoc?.tags?.some((tag) => tag.kind === "example")
  );
  assertEquals(bare.map(({ name }) => name), []);
});

Deno.test("CITATION.cff gives this version", () => {
  assertStringIncludes(read("CITATION.cff"), `\nversion: ${VERSION}\n`);
});
