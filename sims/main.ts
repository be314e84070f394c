import { join } from "node:path";
import { counted } from "../lib/base/summary.ts";
import { InputError } from "../mod.ts";
import { type Job, listJobs } from "./jobs.ts";
import { allTables, checkMarked, updateSections } from "./report/markdown.ts";
import { reproduceFigures } from "./report/paper/mod.ts";
import { writeReport } from "./report/write.ts";
import { HELP, readArguments, type Request } from "./runner/arguments.ts";
import { Cache } from "./runner/cache.ts";
import { fingerprint } from "./runner/fingerprint.ts";
import { runJobs } from "./runner/pool.ts";
import { progressBar } from "./runner/progress.ts";
import { scoreSets } from "./sets/score.ts";
import { paper } from "./studies/paper.ts";
import { keepBestTunings } from "./summaries.ts";

async function main(request: Request): Promise<void> {
  const { studies, out, shard, update } = request;
  if (update) checkMarked(update);
  const cache = new Cache(join(out, "cache"), fingerprint());
  const jobs = studies.flatMap((study) => listJobs(study, request))
    .filter((_, n) => !shard || n % shard.count === shard.index - 1);
  await completeJobs(jobs, cache, request);
  if (shard) {
    const ran = counted(jobs.length, "replicate");
    return console.log(`Shard ${shard.index}/${shard.count}: ${ran} in ${cache.folder}`);
  }
  const rows = keepBestTunings(jobs.flatMap((job) => cache.read(job)!));
  const figures = studies.includes(paper) ? await reproduceFigures(request.seed) : undefined;
  const run = { ...request, rows, figures };
  console.log(allTables(run));
  console.log(`\nReport: ${writeReport(run, out)}`);
  if (update) {
    console.log(`Refreshed ${counted(updateSections(run, update), "section")} in ${update}`);
  }
}

async function completeJobs(jobs: Job[], cache: Cache, { merge, threads }: Request): Promise<void> {
  const pending = jobs.filter((job) => !cache.read(job)), cached = jobs.length - pending.length;
  if (merge && pending.length > 0) {
    throw new InputError(
      `Cannot merge: ${pending.length} of ${counted(jobs.length, "replicate")} are not in ` +
        `${cache.folder}. Run every shard with this code and these options, and copy its cache here.`,
    );
  }
  if (cached > 0) console.error(`Found ${cached} of ${counted(jobs.length, "replicate")} cached.`);
  const advance = progressBar(jobs.length, cached);
  await runJobs(pending, { threads, code: cache.code }, (job, rows) => {
    cache.write(job, rows);
    advance(job.study);
  });
}

try {
  const request = readArguments(Deno.args);
  if (request.help) console.log(HELP);
  else if (request.sets) { for await (const line of scoreSets(request.sets)) console.log(line); }
  else await main(request);
} catch (error) {
  const fromFileSystem = error instanceof Error && "syscall" in error;
  if (!(error instanceof InputError || fromFileSystem)) throw error;
  console.error(error.message);
  Deno.exitCode = 1;
}
