import { integerIn } from "../lib/base/options.ts";
import { completeAnswer, completeTruth, pointsOf } from "./answers.ts";
import { metricNames, metricOf } from "./metrics.ts";
import { nthSeed } from "./populations.ts";
import {
  type AnyMethod,
  type Failure,
  labelOf,
  type Row,
  type Study,
  type Truth,
} from "./study.ts";

/** One replicate of one setting: the unit that is run, cached and shared out. */
export interface Job {
  study: string;
  /** The index of the setting in its study. */
  setting: number;
  replicate: number;
  /** The seed of the whole run. */
  seed: number;
  /** The names of the methods to run. */
  methods: string[];
}

/** What came of one method in one job. */
export interface Result {
  method: string;
  rows: Row[];
  failures: Failure[];
}

/** How much of a study to run. */
export interface Scope {
  /** The publication run: the slow settings too, and more replicates. */
  full?: boolean;
  replicates?: number;
  seed?: number;
  /** The names of the methods to run, if not all. */
  methods?: string[];
}

export const REPLICATES = integerIn(1, 10_000);

export function replicatesOf({ replicates: own }: Study, { full, replicates }: Scope): number {
  return replicates ?? (typeof own === "object" ? own?.[full ? "full" : "default"] : own!);
}

export function listJobs(study: Study, scope: Scope): Job[] {
  const { full, seed = 1, methods: asked } = scope;
  return study.settings.flatMap(({ slow, methods: own = study.methods }, setting) => {
    const methods = asked
      ? Object.keys({ ...own, ...study.formerMethods })
        .filter((name) => asked.includes(name) || asked.includes(labelOf(name, study)))
      : Object.keys(own);
    return Array.from(
      { length: slow && !full ? 0 : replicatesOf(study, scope) },
      (_, replicate) => ({ study: study.name, setting, replicate, seed, methods }),
    );
  });
}

/** Without a listener, each call would show a progress bar of its own in a notebook. */
function stayQuiet(): void {}

/**
 * Runs the job's methods on one draw. The results depend on the job alone, not on what ran before it.
 * Whatever goes wrong is recorded, and costs only the scores that it touches.
 */
export async function runJob(study: Study, job: Job, signal?: AbortSignal): Promise<Result[]> {
  const { draw, methods = study.methods } = study.settings[job.setting];
  const { seed, replicate, ...place } = placeOf(study, job), results: Result[] = [];
  let truth: Truth;
  try {
    truth = completeTruth(await draw(seed));
  } catch (error) {
    return failedJob(study, job, `The draw failed: ${messageOf(error)}`);
  }
  for (const method of job.methods) {
    const result: Result = { method, rows: [], failures: [] };
    for (const [tuning, run] of tuningsOf({ ...study.formerMethods, ...methods }[method])) {
      const names = { ...place, method, ...tuning !== undefined && { tuning } };
      const attempt = async <Value>(work: () => Value, metric?: string) => {
        try {
          return await work();
        } catch (error) {
          signal?.throwIfAborted();
          const failure = { ...names, ...metric && { metric }, replicate, seed };
          result.failures.push({ ...failure, message: messageOf(error) });
        }
      };
      const given = { k: truth.k, seed, signal, onProgress: stayQuiet };
      const answer = await attempt(async () =>
        completeAnswer(method, await run(truth.networks, given), truth.networks)
      );
      for (const metric of answer ? metricNames(study) : []) {
        const score = () => metricOf(metric, study).score(answer!, truth);
        for (const point of await attempt(() => pointsOf(method, metric, score), metric) ?? []) {
          const { x, value } = point;
          result.rows.push({ ...names, ...x !== undefined && { x }, metric, replicate, value });
        }
      }
    }
    results.push(result);
  }
  return results;
}

/** The results of a job in which no method could run. */
export function failedJob(study: Study, job: Job, message: string): Result[] {
  return job.methods.map((method) => (
    { method, rows: [], failures: [{ ...placeOf(study, job), method, message }] }
  ));
}

function placeOf(study: Study, job: Job): Omit<Failure, "method" | "message"> {
  const { name: setting, x } = study.settings[job.setting], { replicate } = job;
  return {
    study: study.name,
    setting,
    ...x !== undefined && { x },
    replicate,
    seed: nthSeed(job.seed, replicate),
  };
}

function tuningsOf(entry: Study["methods"][string]): [string | undefined, AnyMethod][] {
  return typeof entry === "function" ? [[undefined, entry]] : Object.entries(entry);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message || error.name : String(error);
}
