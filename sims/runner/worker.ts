// Loads a file of studies on a thread of its own, and runs the jobs that it is sent. A new thread reads
// the file afresh, where a notebook's own import would give the code as it first was.
import module from "node:module";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { parentPort, workerData } from "node:worker_threads";
import { InputError, quote } from "../../lib/base/errors.ts";
import { checkNames, checkStudy, refuseRepeats } from "../check_study.ts";
import { type Job, messageOf, type Result, runJob } from "../jobs.ts";
import type { Study } from "../study.ts";
import { fingerprint } from "./fingerprint.ts";
import { HOOKS } from "./typescript.ts";

/** A worker that is started on this module with this name in its data serves a run. */
export const WORKER = { url: import.meta.url, name: "grasscarp study" };

/** What a file holds, without its functions, and the fingerprint of the code that was loaded. */
export interface Loaded {
  studies: Study[];
  code: string;
}

/** The first message of a worker, and each later one. */
export type Greeting = Loaded | { refusal: string };
export type Reply = Result[];

async function load(file: string): Promise<Study[]> {
  // Deno reads TypeScript, as does Node from version 22.18.
  if (!process.versions.deno && !Object(process.features).typescript) module.register(HOOKS);
  const exports = await import(pathToFileURL(file).href).catch((error) => {
    throw new InputError(`Cannot load ${file}: ${messageOf(error)}`);
  });
  const studies: Study[] = [exports.default ?? []].flat();
  if (studies.length === 0) {
    throw new InputError(
      `Cannot run ${file}: it exports no study. End it with "export default study".`,
    );
  }
  for (const study of studies) checkStudy(study), checkNames(study);
  const names = studies.map(({ name }) => name);
  refuseRepeats("the studies", names.map(quote), names);
  return studies;
}

/** Plain data in the shape of a study, which is all that listing its jobs and reporting on it take. */
function outlineOf(study: Study): Study {
  const { name, title, description, sweep, variants, averaged, replicates, methodLabels } = study;
  const namesOf = (methods?: object) =>
    methods && Object.fromEntries(Object.keys(methods).map((name) => [name, {}]));
  return {
    ...{ name, title, description, sweep, variants, averaged, replicates, methodLabels },
    settings: study.settings.map(({ name, x, slow, methods }) => ({
      name,
      x,
      slow,
      methods: namesOf(methods),
    })),
    methods: namesOf(study.methods),
    formerMethods: namesOf(study.formerMethods),
    metrics: study.metrics.map((metric) =>
      typeof metric === "string" ? metric : Object.fromEntries(
        Object.entries(metric).filter(([, value]) => typeof value !== "function"),
      )
    ),
  } as Study;
}

async function serve(file: string, port: NonNullable<typeof parentPort>): Promise<void> {
  try {
    const studies = await load(file);
    port.on("message", async (job: Job) => {
      port.postMessage(await runJob(studies.find(({ name }) => name === job.study)!, job));
    });
    // Taken once the imports have loaded, so it shows an edit that came after the run began.
    port.postMessage({ studies: studies.map(outlineOf), code: fingerprint(file) });
  } catch (error) {
    port.postMessage({ refusal: messageOf(error) });
  }
}

// Not awaited: the study's own imports may lead back to this module.
if (workerData?.name === WORKER.name) serve(workerData.file, parentPort!);
