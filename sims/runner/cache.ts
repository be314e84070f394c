import { createHash, randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Job } from "../jobs.ts";
import type { Row } from "../study.ts";

/** Code that only reads files or shows results, and so cannot change a score. */
const NO_BEARING = /^(lib\/(cli|explorer|io|plot)|sims\/(bench|report))\//;

/** A hash of everything under `root` that a score depends on. */
export function fingerprint(root: string): string {
  const inside = (folder: string): string[] =>
    readdirSync(join(root, folder), { withFileTypes: true })
      .filter(({ name }) => !name.startsWith("."))
      .flatMap((entry) => {
        const path = `${folder}/${entry.name}`;
        return entry.isDirectory() ? inside(path) : [path];
      });
  const hash = createHash("sha256");
  for (const path of ["deno.lock", ...inside("lib"), ...inside("sims")].sort()) {
    if (!NO_BEARING.test(path)) hash.update(`${path}\0`).update(readFileSync(join(root, path)));
  }
  return hash.digest("hex").slice(0, 16);
}

/** One file for each finished job, so any number of runs may share a folder, or be stopped. */
export class Cache {
  constructor(readonly folder: string) {
    mkdirSync(folder, { recursive: true });
  }

  /** The job's rows, unless its file is missing or damaged. */
  read(job: Job): Row[] | undefined {
    try {
      const rows = JSON.parse(readFileSync(this.#path(job), "utf8"));
      return Array.isArray(rows) ? rows : undefined;
    } catch (error) {
      if (error instanceof SyntaxError || (error as { code?: string }).code === "ENOENT") return;
      throw error;
    }
  }

  write(job: Job, rows: Row[]): void {
    const draft = join(this.folder, `${randomUUID()}.tmp`);
    writeFileSync(draft, JSON.stringify(rows));
    renameSync(draft, this.#path(job));
  }

  #path({ study, setting, replicate, seed }: Job): string {
    return join(this.folder, `${study}.${setting}.${replicate}.seed${seed}.json`);
  }
}
