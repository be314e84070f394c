import { createHash, randomUUID } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import type { Job, Result } from "../jobs.ts";

/** One file for each finished job, so any number of runs may share a folder, or be stopped. */
export class Cache {
  readonly folder: string;

  /** Under `root`, each file of studies has a folder by its `name` for each `key` that it has had. */
  constructor(readonly root: string, readonly name: string, key: string) {
    this.folder = join(root, name, key);
  }

  /** What is known of the job. A file that is missing or damaged holds nothing. */
  read(job: Job): Result[] {
    try {
      const results = JSON.parse(readFileSync(this.#path(job), "utf8"));
      return Array.isArray(results) ? results : [];
    } catch (error) {
      if (error instanceof SyntaxError || (error as { code?: string }).code === "ENOENT") return [];
      throw error;
    }
  }

  write(job: Job, results: Result[]): void {
    mkdirSync(this.folder, { recursive: true });
    const draft = join(this.folder, `${randomUUID()}.tmp`);
    writeFileSync(draft, JSON.stringify(results));
    renameSync(draft, this.#path(job));
  }

  /** Forgets these studies under every key, so that undoing an edit brings no old score back. */
  clear(studies: readonly string[]): void {
    const home = join(this.root, this.name), starts = studies.map((name) => `${fileName(name)}.`);
    for (const folder of existsSync(home) ? readdirSync(home) : []) {
      if (!/^[0-9a-f]+$/.test(folder)) continue;
      for (const file of readdirSync(join(home, folder))) {
        if (starts.some((start) => file.startsWith(start))) {
          rmSync(join(home, folder, file), { force: true });
        }
      }
    }
  }

  #path({ study, setting, replicate, seed }: Job): string {
    return join(this.folder, `${fileName(study)}.${setting}.${replicate}.seed${seed}.json`);
  }
}

/** A name that is safe on any file system. One that has to change gets a hash, so that no two collide. */
export function fileName(name: string): string {
  if (/^[a-z0-9][\w-]{0,60}$/.test(name)) return name;
  const hash = createHash("sha256").update(name).digest("hex").slice(0, 6);
  return `${name.replace(/[^\w-]+/g, "_").slice(0, 40)}-${hash}`;
}
