// A file of studies, and the running of its jobs through the cache.
import { createHash } from "node:crypto";
import { basename, extname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../../lib/base/errors.ts";
import { coreCount } from "../../lib/base/runtime.ts";
import { counted } from "../../lib/base/summary.ts";
import type { Job, Result } from "../jobs.ts";
import { STUDIES, STUDIES_URL } from "../studies/mod.ts";
import { Cache, fileName } from "./cache.ts";
import { fingerprint, isFile } from "./fingerprint.ts";
import { runJobs, StudyThread } from "./pool.ts";
import type { Loaded } from "./worker.ts";

export interface Source extends Loaded {
  file: string;
  /** Names its folder in the cache. */
  name: string;
}

/** Reads and checks the studies of a file. With no file, it gives the project's own. */
export async function openSource(path?: string | URL): Promise<Source> {
  if (path === undefined) {
    const file = fileURLToPath(STUDIES_URL);
    return { file, name: "grasscarp", code: fingerprint(file), studies: STUDIES };
  }
  const file = path instanceof URL || path.startsWith("file:")
    ? fileURLToPath(path)
    : resolve(path);
  if (!isFile(file)) throw new InputError(`Cannot run ${file}: there is no such file.`);
  const code = fingerprint(file), thread = new StudyThread(file);
  try {
    const { studies } = await thread.loaded;
    return { file, name: fileName(basename(file, extname(file))), code, studies };
  } finally {
    thread.stop();
  }
}

export interface Plan {
  /** The folder whose `cache` keeps the results. Without it, none is kept. */
  out?: string;
  fresh?: boolean;
  /** Whether every job must be in the cache already. */
  merge?: boolean;
  threads?: number;
  signal?: AbortSignal;
  /** Told how many jobs need no work, before any starts. */
  onCached?(count: number): void;
}

/** Gives `onDone` the results of each job, from the cache if it can. A method that failed is tried again. */
export async function completeJobs(
  source: Source,
  jobs: readonly Job[],
  plan: Plan,
  onDone: (index: number, results: Result[], wasCached: boolean) => void,
): Promise<void> {
  const { out, fresh, merge, signal, threads = coreCount() } = plan;
  const cache = out === undefined
    ? undefined
    : new Cache(join(out, "cache"), source.name, keyOf(source));
  if (fresh) cache?.clear([...new Set(jobs.map(({ study }) => study))]);
  const states = jobs.map((job, index) => {
    const kept = (cache?.read(job) ?? []).filter(({ failures }) => merge || failures.length === 0);
    const methods = job.methods.filter((name) => !kept.some(({ method }) => method === name));
    return { index, kept, rest: { ...job, methods } };
  });
  const pending = new Map(
    states.filter(({ rest }) => rest.methods.length > 0).map((state) => [state.rest, state]),
  );
  if (merge && pending.size > 0) {
    throw new InputError(
      `Cannot merge: ${pending.size} of ${counted(jobs.length, "replicate")} are not in ` +
        `${
          cache!.folder
        }. Run every shard with this code and these options, and copy its cache here.`,
    );
  }
  const finish = (index: number, results: Result[], wasCached: boolean): void =>
    onDone(
      index,
      jobs[index].methods.map((name) => results.find(({ method }) => method === name)!),
      wasCached,
    );
  plan.onCached?.(jobs.length - pending.size);
  for (const { index, kept, rest } of states) if (!pending.has(rest)) finish(index, kept, true);
  await runJobs(source, [...pending.keys()], { threads, signal }, (job, results) => {
    const { index, kept } = pending.get(job)!, all = [...kept, ...results];
    cache?.write(job, all);
    finish(index, all, false);
  });
}

/** A study may build its settings from a file or a variable, so their names count as well as its code. */
function keyOf({ code, studies }: Source): string {
  const shape = studies.map((
    { name, settings, metrics },
  ) => [name, settings.map(({ name, x }) => [name, x]), metrics]);
  return createHash("sha256").update(JSON.stringify([code, shape])).digest("hex").slice(0, 16);
}
