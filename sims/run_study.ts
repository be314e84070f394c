import { Control, CONTROL_RULES, type ControlOptions } from "../lib/core/control.ts";
import { BOOLEAN, checkOptions, checkValue, LIST, oneOf, SEED } from "../lib/core/options.ts";
import { listJobs, REPLICATES, runJob, type Scope } from "./jobs.ts";
import { findStudy } from "./studies/mod.ts";
import type { Methods, Row, Study } from "./study.ts";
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
  const study = options.methods ? keepMethods(whole, options.methods) : whole;
  const control = new Control(options), jobs = listJobs(study, options), rows: Row[] = [];
  for (const [n, job] of jobs.entries()) {
    rows.push(...await runJob(study, job, options.signal));
    await control.report(study.title, (n + 1) / jobs.length);
  }
  return keepBestTunings(rows);
}

function keepMethods(study: Study, names: string[]): Study {
  const known = oneOf(...Object.keys(study.methods));
  for (const name of names) checkValue("run the study", "a method", name, known);
  const keep = (methods: Methods) =>
    Object.fromEntries(Object.entries(methods).filter(([name]) => names.includes(name)));
  const settings = study.settings.map((own) => ({
    ...own,
    methods: keep(own.methods ?? study.methods),
  }));
  return { ...study, settings };
}
