import type { Control } from "../core/control.ts";
import { type Job, runJob, type RunJobs } from "./jobs.ts";
import { SLOTS } from "./mailbox.ts";
import { type Task, WorkerHandle, workersAllowed } from "./worker_handle.ts";

/** A worker starts on its own core, at little cost to this thread. Short calls never need one. */
const MILLISECONDS_ALONE = 40;
/** A smaller matrix is decomposed in less time than it takes to hand over. */
const LEAST_SHARED_SIZE = 12;
const MOST_DEFAULT_THREADS = 16;

const workers: WorkerHandle[] = [];
let timeAlone = 0, busy = false, allowed: boolean | undefined;

/**
 * Runs jobs on up to `threads` threads, this one among them. A job gives the same bits wherever it
 * runs. The workers serve one call at a time; any other call works alone meanwhile. Without
 * `threads`, they start only once there has been enough work to pay for them.
 */
export function jobRunner(control: Control, threads?: number): RunJobs {
  return async (jobs) => {
    const tasks = jobs.map((job) => ({ job, answer: NaN })), start = performance.now();
    const worthwhile = !busy && threads !== 1 && jobs.length > 1 && jobs.some(isHeavy);
    const mayStart = (): boolean =>
      threads !== undefined || timeAlone + performance.now() - start > MILLISECONDS_ALONE;
    const queue = tasks.toReversed();
    while (queue.length > 0 && !(worthwhile && mayStart() && !busy)) {
      perform(queue.pop()!);
      if (control.due) await control.pause();
    }
    if (worthwhile) timeAlone += performance.now() - start;
    if (queue.length > 0) await share(queue, hire(threads), control);
    return tasks.map(({ answer }) => answer);
  };
}

function isHeavy({ norm: { q, shape } }: Job): boolean {
  return q !== 2 && shape.size >= LEAST_SHARED_SIZE;
}

function perform(task: Task): void {
  task.answer = runJob(task.job);
}

function hire(threads = Math.min(coreCount(), MOST_DEFAULT_THREADS)): WorkerHandle[] {
  allowed ??= workersAllowed();
  const wanted = allowed ? Math.min(threads, 4 * coreCount()) - 1 : 0;
  while (workers.length < wanted) workers.push(new WorkerHandle());
  return workers.slice(0, wanted).filter(({ failed }) => !failed);
}

function coreCount(): number {
  return globalThis.navigator?.hardwareConcurrency ??
    globalThis.process?.getBuiltinModule?.("node:os").availableParallelism() ?? 1;
}

/** Keeps each worker's mailbox full, and works through the same queue in between. */
async function share(queue: Task[], crew: WorkerHandle[], control: Control): Promise<void> {
  busy = true;
  try {
    for (const worker of crew) worker.prepare(queue[0].job.point.length);
    for (;;) {
      for (const worker of crew) worker.collect();
      for (let level = 1; level <= SLOTS; level++) {
        for (const worker of crew) {
          if (queue.length > 1 && !worker.failed && worker.load < level) worker.give(queue.pop()!);
        }
      }
      let task = queue.pop();
      for (const worker of crew) task ??= worker.takeBack();
      const working = crew.find(({ load }) => load > 0);
      if (task) perform(task);
      else if (working) working.wait();
      else return;
      if (control.due) await control.pause();
    }
  } finally {
    busy = false;
  }
}
