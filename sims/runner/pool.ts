import { InputError } from "../../lib/base/errors.ts";
import type { Job } from "../jobs.ts";
import type { Row } from "../study.ts";
import type { Reply } from "./worker.ts";

/**
 * Runs the jobs on up to `threads` workers, each of which takes the next job when it is free.
 * `code` is the fingerprint that the results will be filed under.
 */
export async function runJobs(
  jobs: readonly Job[],
  { threads, code }: { threads: number; code: string },
  onDone: (job: Job, rows: Row[]) => void,
): Promise<void> {
  const queue = jobs.values(), url = new URL("./worker.ts", import.meta.url);
  const workers = jobs.slice(0, threads).map(() => new Worker(url, { type: "module" }));
  try {
    await Promise.all(workers.map(async (worker) => {
      for (const job of queue) {
        const reply = await ask(worker, job);
        if ("failure" in reply) throw new Error(`${JSON.stringify(job)} failed: ${reply.failure}`);
        if (reply.code !== code) {
          throw new InputError("The code changed while the run was starting. Run it again.");
        }
        onDone(job, reply.rows);
      }
    }));
  } finally {
    for (const worker of workers) worker.terminate();
  }
}

function ask(worker: Worker, job: Job): Promise<Reply> {
  return new Promise((resolve) => {
    worker.onmessage = ({ data }: MessageEvent<Reply>) => resolve(data);
    worker.postMessage(job);
  });
}
