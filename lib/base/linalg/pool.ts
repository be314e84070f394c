// Shares tasks among up to `threads` threads, this one among them. A task gives the same bits
// wherever it runs. The workers serve one call at a time; any other call works alone meanwhile.
// Without `threads`, they start only once there has been enough work to pay for them.
import type { Control } from "../control.ts";
import { coreCount } from "../runtime.ts";
import type { RunJobs } from "./jobs.ts";
import { SLOTS } from "./mailbox.ts";
import { inputLength, perform, schattenTask, type Task } from "./tasks.ts";
import { WorkerHandle, workersAllowed } from "./worker_handle.ts";

/** A few times as long as it takes to start a worker, which then saves a third of the time or more. */
const MILLISECONDS_ALONE = 60;
/** A batch of fewer milliseconds gains less from a worker, so its time counts for less. */
const LONG_BATCH = 5;
/** A worker that takes this many times as long as this thread has lost its core, so its task is redone. */
const PATIENCE = 2;
const MOST_DEFAULT_THREADS = 16;

const workers: WorkerHandle[] = [];
let timeAlone = 0, busy = false, allowed: boolean | undefined;

/** Runs the solver's jobs, with a pause now and then. */
export function jobRunner(control: Control, threads?: number): RunJobs {
  return async (jobs) => {
    const tasks = jobs.map(schattenTask);
    for (const _ of schedule(tasks, threads)) if (control.due) await control.pause();
    return tasks.map(({ answer }) => answer);
  };
}

/** Returns once every task is done. */
export function runTasks(tasks: Task[], threads?: number): void {
  for (const _ of schedule(tasks, threads));
}

/** Yields whenever this thread has done a task, or has waited for one. */
function* schedule(tasks: Task[], threads?: number): Generator<void> {
  const queue = tasks.toReversed(), start = performance.now();
  const worthwhile = !busy && threads !== 1 && tasks.length > 1 && tasks.some(({ heavy }) => heavy);
  const mayStart = (): boolean =>
    threads !== undefined || timeAlone + performance.now() - start > MILLISECONDS_ALONE;
  while (queue.length > 0 && !(worthwhile && mayStart() && !busy)) yield perform(queue.pop()!);
  const elapsed = performance.now() - start;
  if (worthwhile) timeAlone += elapsed * Math.min(1, elapsed / LONG_BATCH);
  if (queue.length > 0) yield* share(queue, hire(threads));
}

function hire(threads = Math.min(coreCount(), MOST_DEFAULT_THREADS)): WorkerHandle[] {
  allowed ??= workersAllowed();
  const wanted = allowed ? Math.min(threads, 4 * coreCount()) - 1 : 0;
  while (workers.length < wanted) workers.push(new WorkerHandle());
  return workers.slice(0, wanted).filter(({ failed }) => !failed);
}

/** Keeps each worker's mailbox full, and works through the same queue in between. */
function* share(queue: Task[], crew: WorkerHandle[]): Generator<void> {
  busy = true;
  try {
    const room = queue.reduce(
      (most, task) => Math.max(most, inputLength(task), task.output?.length ?? 0),
      0,
    );
    for (const worker of crew) worker.prepare(room);
    for (let usual = 0;;) {
      for (const worker of crew) worker.collect();
      for (let level = 1; level <= SLOTS; level++) {
        for (const worker of crew) {
          if (queue.length > 1 && !worker.failed && worker.slotsUsed < level) {
            worker.give(queue.pop()!);
          }
        }
      }
      let task = queue.pop();
      for (const worker of crew) task ??= worker.takeBack();
      const working = crew.find(({ load }) => load > 0);
      if (!task && !working) return;
      task ??= working!.wait(PATIENCE * usual);
      if (task) {
        const start = performance.now();
        perform(task);
        usual = performance.now() - start;
      }
      yield;
    }
  } finally {
    busy = false;
  }
}
