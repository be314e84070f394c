import { Control, CONTROL_RULES, type ControlOptions } from "../lib/base/control.ts";
import {
  BOOLEAN,
  checkOptions,
  checkValue,
  FUNCTION,
  LIST,
  oneOf,
  rule,
  SEED,
  TEXT,
} from "../lib/base/options.ts";
import { listJobs, REPLICATES, runJob, type Scope } from "./jobs.ts";
import { metricNames, metricOf } from "./metrics.ts";
import { findStudy } from "./studies/mod.ts";
import { labelOf, type Methods, type Row, type Study } from "./study.ts";
import { keepBestTunings } from "./summaries.ts";

/** Options of {@link runStudy}. */
export interface RunOptions extends Scope, ControlOptions {
  /** The names of the methods to run, if not all. */
  methods?: string[];
}

const RULES = {
  full: BOOLEAN,
  replicates: REPLICATES,
  seed: SEED,
  methods: LIST,
  ...CONTROL_RULES,
};

/**
 * Runs one study, by name or of your own, on this thread and with no cache. Its rows are those
 * that `deno task sims` gives for the same seed.
 */
export async function runStudy(which: string | Study, options: RunOptions = {}): Promise<Row[]> {
  checkOptions("run the study", options, RULES);
  const whole = typeof which === "object" ? which : findStudy(which);
  checkStudy(whole, options);
  const study = options.methods ? keepMethods(whole, options.methods) : whole;
  const control = new Control(options), jobs = listJobs(study, options), rows: Row[] = [];
  for (const [n, job] of jobs.entries()) {
    rows.push(...await runJob(study, job, options.signal));
    await control.report(study.title ?? "Running the study", (n + 1) / jobs.length);
  }
  return keepBestTunings(rows, [study]);
}

function checkStudy(study: Study, scope: Scope): void {
  const check = checkValue.bind(null, "run the study");
  const listOf = (expected: string, accepts: (item: Record<string, unknown>) => boolean) =>
    rule(
      `an array of ${expected}`,
      (value) => Array.isArray(value) && value.length > 0 && value.every(accepts),
    );
  check(
    "settings",
    study?.settings,
    listOf("{ name, draw(seed) }", (item) => FUNCTION.accepts(item?.draw)),
  );
  check(
    "metrics",
    study.metrics,
    listOf(
      "names, or of { name, score(answer, truth) }",
      (item) => TEXT.accepts(item) || TEXT.accepts(item?.name) && FUNCTION.accepts(item.score),
    ),
  );
  const runs = Object.values(study.methods ?? {}).flatMap((entry) =>
    typeof entry === "object" ? Object.values(entry ?? [null]) : [entry]
  );
  check(
    "methods",
    study.methods,
    rule("an object of functions", (value) => Boolean(value) && runs.every(FUNCTION.accepts)),
  );
  check(
    "replicates",
    scope.replicates ?? study.replicates?.[scope.full ? "full" : "default"],
    REPLICATES,
  );
  for (const name of metricNames(study)) metricOf(name, study);
}

function keepMethods(study: Study, names: string[]): Study {
  const all = Object.keys({ ...study.methods, ...study.formerMethods });
  const known = oneOf(...new Set([...all, ...all.map((name) => labelOf(name, study))]));
  for (const name of names) checkValue("run the study", "a method", name, known);
  const isKept = (name: string) => names.includes(name) || names.includes(labelOf(name, study));
  const keep = (methods: Methods) =>
    Object.fromEntries(Object.entries(methods).filter(([name]) => isKept(name)));
  const settings = study.settings.map((own) => ({
    ...own,
    methods: keep({ ...own.methods ?? study.methods, ...study.formerMethods }),
  }));
  return { ...study, settings };
}
