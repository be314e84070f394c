import { Control, CONTROL_RULES, type ControlOptions } from "../lib/base/control.ts";
import { InputError } from "../lib/base/errors.ts";
import {
  BOOLEAN,
  checkOptions,
  checkValue,
  integerIn,
  LIST,
  oneOf,
  SEED,
  TEXT,
} from "../lib/base/options.ts";
import { checkReplicates, checkStudy } from "./check_study.ts";
import { listJobs, REPLICATES, type Result, runJob, type Scope } from "./jobs.ts";
import { findStudy } from "./studies/mod.ts";
import { type Failure, isStudyFile, labelOf, type Row, type Study } from "./study.ts";
import { failureSentence, gather } from "./summaries.ts";

/** Options of {@link runStudy}. The last three need a study's file, or the name of one of ours. */
export interface RunOptions extends Scope, ControlOptions {
  /** The folder that keeps finished replicates, as `--out` does: "results" shares the command's. */
  cache?: string;
  /** Empties the study's cache first, as is needed once a data file has changed. */
  fresh?: boolean;
  /** How many replicates to run at once. For a file or with a cache, the default is one a core. */
  threads?: number;
}

/** A row for each score. */
export interface StudyRows extends Array<Row> {
  /** Each time that a draw, a method or a metric went wrong. */
  failures: Failure[];
  /** The studies that were run. Those from a file hold their names and labels, and no code. */
  studies: Study[];
}

const RULES = {
  full: BOOLEAN,
  replicates: REPLICATES,
  seed: SEED,
  methods: LIST,
  cache: TEXT,
  fresh: BOOLEAN,
  threads: integerIn(1),
  ...CONTROL_RULES,
};

/**
 * Runs a study: an object, the name of one of ours, or the path of a file that exports one or several.
 * Its rows are those that `deno task sims` gives for the same seed. If it is aborted, the reason that it
 * rejects with has the finished `rows`.
 */
export async function runStudy(
  which: string | URL | Study,
  options: RunOptions = {},
): Promise<StudyRows> {
  checkOptions("run the study", options, RULES);
  const control = new Control(options), { cache, fresh, threads, signal } = options;
  const isFile = which instanceof URL || typeof which === "string" && isStudyFile(which);
  const inWorkers = isFile || cache !== undefined || fresh || threads !== undefined;
  if (inWorkers && !isFile && typeof which !== "string") {
    throw new InputError(
      "Cannot cache or share out a study that is an object: nothing tells when its code has changed. " +
        'Export it by default from a file, and pass that path, as in runStudy("mine.ts", options).',
    );
  }
  // Loaded late, since it needs a file system and a study that is an object does not.
  const runner = inWorkers ? await import("./runner/source.ts") : undefined;
  const source = await runner?.openSource(isFile ? which as string | URL : undefined);
  const studies = isFile
    ? source!.studies
    : [typeof which === "object" ? which as Study : findStudy(which)];
  if (!isFile) checkStudy(studies[0]);
  for (const study of studies) checkReplicates(study, options);
  checkAsked(studies, options.methods ?? []);

  const jobs = studies.flatMap((study) => listJobs(study, options)), done: Result[][] = [];
  const stage = studies[0].title ?? "Running the study";
  let count = 0;
  const onDone = (n: number, results: Result[]): void => {
    done[n] = results;
    control.onProgress?.({ stage, fraction: ++count / jobs.length });
  };
  try {
    if (source) {
      await runner!.completeJobs(source, jobs, { out: cache, fresh, threads, signal }, onDone);
    } else {
      for (const [n, job] of jobs.entries()) {
        onDone(n, await runJob(studies[0], job, signal));
        await control.pause();
      }
    }
  } catch (error) {
    if (error instanceof Object) Reflect.set(error, "rows", rowsOf(done, studies));
    throw error;
  }
  const rows = rowsOf(done, studies), [first] = rows.failures;
  if (first && rows.length === 0) throw new InputError(failureSentence(rows.failures));
  if (first) console.warn(`${failureSentence(rows.failures)} The rows' \`failures\` lists each.`);
  return rows;
}

function checkAsked(studies: Study[], asked: string[]): void {
  const names = studies.flatMap((study) =>
    [study.methods, study.formerMethods, ...study.settings.map(({ methods }) => methods)]
      .flatMap((methods) => Object.keys(methods ?? {}))
      .flatMap((name) => [name, labelOf(name, study)])
  );
  for (const name of asked) checkValue("run the study", "a method", name, oneOf(...new Set(names)));
}

/** The two further fields stay out of sight, so that the rows print and compare as a plain array. */
function rowsOf(done: Result[][], studies: Study[]): StudyRows {
  const { rows, failures } = gather(done.flat(), studies);
  const fields = { failures: { value: failures }, studies: { value: studies } };
  return Object.defineProperties(rows, fields) as StudyRows;
}
