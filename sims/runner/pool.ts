import type { Job } from "../jobs.ts";
import type { Row } from "../study.ts";
import type { Reply } from "./worker.ts";

/** Runs the jobs on up to `threads` workers, each of which takes the next job when it is free. */
export async function runJobs(
  jobs: readonly Job[],
  threads: number,
  onDone: (job: Job, rows: Row[]) => void,
): Promise<void> {
  const queue = jobs.values(), url = new URL("./worker.ts", import.meta.url);
  const workers = jobs.slice(0, threads).map(() => new Worker(url, { type: "module" }));
  try {
    await Promise.all(workers.map(async (worker) => {
      for (const job of queue) onDone(job, await ask(worker, job));
    }));
  } finally {
    for (const worker of workers) worker.terminate();
  }
}

function ask(worker: Worker, job: Job): Promise<Row[]> {
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ("rows" in data) resolve(data.rows);
      else reject(new Error(`The job ${JSON.stringify(job)} failed: ${data.failure}`));
    };
    worker.postMessage(job);
  });
}
