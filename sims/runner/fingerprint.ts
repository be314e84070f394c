import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const PROJECT = fileURLToPath(new URL("../..", import.meta.url));

/** Code that only reads files or shows results, and so cannot change a score. */
const NO_BEARING = /^(lib\/(cli|explorer|io|plot)|sims\/(bench|report))\//;

/** A hash of everything under `root` that a score depends on. */
export function fingerprint(root: string = PROJECT): string {
  const inside = (folder: string): string[] =>
    readdirSync(join(root, folder), { withFileTypes: true })
      .filter(({ name }) => !name.startsWith("."))
      .flatMap((entry) => {
        const path = `${folder}/${entry.name}`;
        return entry.isDirectory() ? inside(path) : [path];
      });
  const hash = createHash("sha256");
  for (const path of ["deno.lock", "mod.ts", ...inside("lib"), ...inside("sims")].sort()) {
    if (!NO_BEARING.test(path)) hash.update(`${path}\0`).update(readFileSync(join(root, path)));
  }
  return hash.digest("hex").slice(0, 16);
}
