import { randomUUID } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Job } from "../jobs.ts";
import type { Row } from "../study.ts";

/** One file for each finished job, so any number of runs may share a folder, or be stopped. */
export class Cache {
  readonly folder: string;

  /** Each fingerprint of the `code` has a folder of its own under `root`. */
  constructor(root: string, readonly code: string) {
    this.folder = join(root, code);
    mkdirSync(this.folder, { recursive: true });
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
