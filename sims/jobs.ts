import { integerIn } from "../lib/base/options.ts";
import { completeAnswer, pointsOf } from "./answers.ts";
import { metricNames, metricOf } from "./metrics.ts";
import { nthSeed } from "./populations.ts";
import type { AnyMethod, Methods, Row, Study } from "./study.ts";

/** One replicate of one setting: the unit that is run, cached and shared out. */
export interface Job {
  study: string;
  /** The index of the setting in its study. */
  setting: number;
  replicate: number;
  seed: number;
}

/** How much of a study to run. */
export interface Scope {
  /** The publication run: the slow settings too, and more replicates. */
  full?: boolean;
  replicates?: number;
  seed?: number;
}

export const REPLICATES = integerIn(1, 10_000);

export function replicatesOf(study: Study, { full, replicates }: Scope): number {
  return replicates ?? study.replicates[full ? "full" : "default"];
}

export function listJobs(study: Study, scope: Scope): Job[] {
  const { full, seed = 1 } = scope;
  return study.settings.flatMap(({ slow }, setting) => {
    const length = slow && !full ? 0 : replicatesOf(study, scope);
    return Array.from(
      { length },
      (_, replicate) => ({ study: study.name, setting, replicate, seed }),
    );
  });
}

/** Without a listener, each call would show a progress bar of its own in a notebook. */
function stayQuiet(): void {}

/** Runs every method on one draw. The rows depend on the job alone, not on what ran before it. */
export async function runJob(study: Study, job: Job, signal?: AbortSignal): Promise<Row[]> {
  const { name: setting, x: place, draw, methods = study.methods } = study.settings[job.setting];
  const { replicate } = job, seed = nthSeed(job.seed, replicate);
  const truth = draw(seed), rows: Row[] = [];
  for (const { run, ...names } of listTunings(methods)) {
    const reply = await run(truth.networks, { k: truth.k, seed, signal, onProgress: stayQuiet });
    const answer = completeAnswer(names.method, reply, truth.networks);
    for (const metric of metricNames(study)) {
      const { score } = metricOf(metric, study);
      for (const point of pointsOf(names.method, metric, () => score(answer, truth))) {
        const { x, value } = { x: place, ...point };
        rows.push({ study: study.name, setting, x, ...names, metric, replicate, value });
      }
    }
  }
  return rows;
}

function listTunings(methods: Methods): { method: string; tuning?: string; run: AnyMethod }[] {
  return Object.entries(methods).flatMap(([method, entry]) =>
    typeof entry === "function"
      ? [{ method, run: entry }]
      : Object.entries(entry).map(([tuning, run]) => ({ method, tuning, run }))
  );
}
