import { Worker } from "node:worker_threads";
import { InputError } from "../../lib/base/errors.ts";
import { isPermitted } from "../../lib/base/runtime.ts";
import { failedJob, type Job, messageOf, type Result } from "../jobs.ts";
import { type Greeting, type Loaded, type Reply, WORKER } from "./worker.ts";

/** A worker that has a file of studies loaded. */
export class StudyThread {
  readonly #worker: Worker;
  #waiting?: { resolve(message: never): void; reject(error: Error): void };
  #death?: Error;
  /** What the file holds. It rejects if the file is refused. */
  readonly loaded: Promise<Loaded>;

  constructor(file: string) {
    const workerData = { name: WORKER.name, file };
    // A worker copies the environment, for which Deno would stop to ask.
    const environment = isPermitted({ name: "env" }) ? {} : { env: {} };
    this.#worker = new Worker(new URL(WORKER.url), { workerData, ...environment });
    this.#worker.on("message", (message) => this.#waiting?.resolve(message as never));
    this.#worker.on("error", (error) => this.#die(messageOf(error)));
    this.#worker.on("exit", (code) => this.#die(`it exited with code ${code}`));
    this.loaded = this.#next<Greeting>().then((greeting) => {
      if ("refusal" in greeting) throw new InputError(greeting.refusal);
      return greeting;
    }, (error) => {
      throw new InputError(`Cannot load ${file}: ${messageOf(error)}`);
    });
  }

  /** Rejects if the thread dies, after which it is of no more use. */
  run(job: Job): Promise<Reply> {
    if (!this.#death) this.#worker.postMessage(job);
    return this.#next();
  }

  stop(): void {
    this.#die("it was stopped");
    this.#worker.terminate();
  }

  #next<Message>(): Promise<Message> {
    return new Promise((resolve, reject) => {
      if (this.#death) reject(this.#death);
      this.#waiting = { resolve, reject };
    });
  }

  #die(cause: string): void {
    this.#death ??= new Error(cause);
    this.#waiting?.reject(this.#death);
  }
}

/**
 * Runs the jobs on up to `threads` workers, each of which takes the next job when it is free. `source`
 * is the code that the results will be filed under.
 */
export async function runJobs(
  source: Loaded & { file: string },
  jobs: readonly Job[],
  { threads, signal }: { threads: number; signal?: AbortSignal },
  onDone: (job: Job, results: Result[]) => void,
): Promise<void> {
  const queue = jobs.values(), running = new Set<StudyThread>();
  let isOver = false;
  const stopAll = (): void => {
    isOver = true;
    for (const thread of running) thread.stop();
  };
  const start = async (): Promise<StudyThread> => {
    const thread = new StudyThread(source.file);
    running.add(thread);
    if ((await thread.loaded).code === source.code) return thread;
    throw new InputError("The code changed during the run. Run it again.");
  };
  const work = async (): Promise<void> => {
    let thread: StudyThread | undefined;
    for (const job of queue) {
      if (isOver) return;
      thread ??= await start();
      const results = await thread.run(job).catch((error) => {
        thread!.stop();
        thread = undefined;
        const study = source.studies.find(({ name }) => name === job.study)!;
        return failedJob(study, job, `The replicate's thread died: ${messageOf(error)}`);
      });
      if (!isOver) onDone(job, results);
    }
  };
  signal?.throwIfAborted();
  signal?.addEventListener("abort", stopAll);
  try {
    await Promise.all(jobs.slice(0, threads).map(work));
  } finally {
    signal?.removeEventListener("abort", stopAll);
    stopAll();
    // An abort stops the workers, and is the cause of whatever they then throw.
    signal?.throwIfAborted();
  }
}
