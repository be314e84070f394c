import { assertEquals } from "@std/assert";
import { readdirSync } from "node:fs";

const LIB = new URL("../lib/", import.meta.url);

/** The folders of lib that the files of one of them import. */
function importsOf(folder) {
  const home = new URL(`${folder}/`, LIB);
  const files = readdirSync(home, { recursive: true }).filter((name) => name.endsWith(".ts"));
  const targets = files.flatMap((name) => {
    const file = new URL(name, home), code = Deno.readTextFileSync(file);
    return [...code.matchAll(/from "(\.[^"]*)"/g)].map(([, to]) => new URL(to, file).href);
  });
  return [...new Set(targets.map((href) => href.slice(LIB.href.length).split("/")[0]))].sort();
}

Deno.test("the paper's method imports nothing from the automatic fit", () => {
  assertEquals(importsOf("base"), ["base"]);
  assertEquals(importsOf("networks"), ["base", "networks"]);
  assertEquals(importsOf("convex"), ["base", "convex", "networks"]);
});
