// `deno task sims`, and `grasscarp sims`.
import { mkdirSync } from "node:fs";
import process from "node:process";
import { InputError, quote } from "../lib/base/errors.ts";
import { counted } from "../lib/base/summary.ts";
import { checkReplicates, refuseRepeats } from "./check_study.ts";
import { listJobs, type Result } from "./jobs.ts";
import { allTables, checkMarked, updateSections } from "./report/markdown.ts";
import { reproduceFigures } from "./report/paper/mod.ts";
import { writeReport } from "./report/write.ts";
import { HELP, readArguments, type Request } from "./runner/arguments.ts";
import { progressBar } from "./runner/progress.ts";
import { completeJobs, openSource } from "./runner/source.ts";
import { scoreSets } from "./sets/score.ts";
import { paper } from "./studies/paper.ts";
import { failureSentence, gather } from "./summaries.ts";

/** Gives the exit code. `home` is the user's folder, if the task runner has left it. */
export async function runCommand(args: string[], home?: string): Promise<number> {
  try {
    const request = readArguments(args);
    if (home && request.files.length > 0) process.chdir(home);
    if (request.help) console.log(HELP);
    else if (request.sets) { for await (const line of scoreSets(request.sets)) console.log(line); }
    else await runStudies(request);
    return 0;
  } catch (error) {
    const fromSystem = error instanceof Error &&
      ("syscall" in error || error.name === "NotCapable");
    if (!(error instanceof InputError || fromSystem)) throw error;
    console.error(error.message);
    return 1;
  }
}

async function runStudies(request: Request): Promise<void> {
  const { out, shard, update } = request, parts = [];
  if (update) checkMarked(update);
  if (request.studies.length > 0) {
    parts.push({ source: await openSource(), studies: request.studies });
  }
  for (const file of request.files) {
    const source = await openSource(file);
    parts.push({ source, studies: source.studies });
  }
  const studies = parts.flatMap((part) => part.studies), names = studies.map(({ name }) => name);
  refuseRepeats("the studies", names.map(quote), names);
  for (const study of studies) checkReplicates(study, request);
  mkdirSync(out, { recursive: true });

  const done: Result[] = [];
  let dealt = 0, ran = 0;
  for (const { source, studies } of parts) {
    const jobs = studies.flatMap((study) => listJobs(study, request))
      .filter(() => !shard || dealt++ % shard.count === shard.index - 1);
    const results: Result[][] = [];
    let advance: (label: string) => void;
    const onCached = (count: number): void => {
      if (count > 0) {
        console.error(`Found ${count} of ${counted(jobs.length, "replicate")} cached.`);
      }
      advance = progressBar(jobs.length, count);
    };
    await completeJobs(source, jobs, { ...request, onCached }, (n, own, wasCached) => {
      results[n] = own;
      if (!wasCached) advance(jobs[n].study);
    });
    for (const own of results) done.push(...own);
    ran += jobs.length;
  }

  const { rows, failures } = gather(done, studies);
  if (shard) {
    console.log(`Shard ${shard.index}/${shard.count}: ${counted(ran, "replicate")} in ${out}`);
  } else if (rows.length === 0) {
    throw new InputError(
      failures[0] ? failureSentence(failures) : "Every setting is slow. Pass --full.",
    );
  } else {
    const figures = studies.includes(paper) ? await reproduceFigures(request.seed) : undefined;
    const run = { ...request, studies, rows, failures, figures };
    const page = await writeReport(run, out);
    console.log(`${allTables(run)}\n\nReport: ${page}`);
    if (update) {
      console.log(`Refreshed ${counted(updateSections(run, update), "section")} in ${update}`);
    }
  }
  if (failures.length > 0) console.error(failureSentence(failures));
}
