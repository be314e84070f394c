import { assert, assertEquals } from "@std/assert";
import deno from "../../deno.json" with { type: "json" };
import npm from "../../package.json" with { type: "json" };
import { VERSION } from "../../lib/base/version.ts";

const ROOT = new URL("../../", import.meta.url);
const SPECIFIER = /(?:[\w}*] from |^import |\bimport\()"([^"]+)"[;),]/gm;

/** The packages that the code behind `entries` imports. */
function importedPackages(entries: string[]): string[] {
  const modules = new Set(entries.map((entry) => new URL(entry, ROOT).href));
  const packages = new Set<string>();
  for (const module of modules) {
    const code = Deno.readTextFileSync(new URL(module)).replace(/^\s*(\/\/|\/?\*).*/gm, "");
    for (const [, name] of code.matchAll(SPECIFIER)) {
      if (name.startsWith(".")) modules.add(new URL(name, module).href);
      else if (!name.startsWith("node:")) packages.add(name.match(/^(@[^/]+\/)?[^/]+/)![0]);
    }
  }
  return [...packages].sort();
}

Deno.test("deno.json, package.json and --version describe one package", () => {
  assertEquals([npm.name, npm.version, VERSION], [deno.name, deno.version, deno.version]);
  const built = Object.entries(deno.exports)
    .map(([name, source]) => [name, source.replace(/^\.(.*)\.ts$/, "./dist$1.js")]);
  assertEquals(npm.exports, Object.fromEntries(built));
});

Deno.test("tasks name their variables in capitals, since Windows finds no others", () => {
  const names = Object.values(deno.tasks).join(" ").match(/(?<=\$)\w+/g)!;
  assertEquals(names, names.map((name) => name.toUpperCase()));
});

Deno.test("package.json lists just the packages that its code imports, at deno.json's versions", () => {
  const imported = importedPackages([...Object.values(deno.exports), "lib/cli/main.ts"]);
  assertEquals(Object.keys(npm.dependencies), imported);
  const pinned: Record<string, string> = deno.imports;
  for (const [name, version] of Object.entries(npm.dependencies)) {
    assertEquals(`npm:${name}@${version}`, pinned[name]);
  }
  assert(!("devDependencies" in npm), "Deno would download them for every task");
});
