import type { Worker } from "node:worker_threads";
import { isPermitted } from "../runtime.ts";
import { CLOSED, DONE, EMPTY, FINISHED, Mailbox, POSTED, READY, SLOTS } from "./mailbox.ts";
import { perform, type Task } from "./tasks.ts";
import { threads, WORKER } from "./worker.ts";

/** Whether this thread may start workers. A bundle has no module of ours to start them on. */
export function workersAllowed(): boolean {
  if (!threads?.isMainThread || !/^file:.*\/linalg\/worker\.[jt]s$/.test(WORKER.url)) return false;
  // Without leave to read the module, Deno would stop to ask for it.
  return isPermitted({ name: "read", path: new URL(WORKER.url) });
}

/** The main thread's handle on one worker. If the worker fails, its tasks come back undone. */
export class WorkerHandle {
  failed = false;
  #worker?: Worker;
  #mailbox = Mailbox.withCapacity(0);
  #tasks: (Task | undefined)[] = [];
  /** The slots that the worker still holds, although their tasks were given up on. */
  #abandoned = new Set<number>();
  #finishedSeen = 0;

  constructor() {
    try {
      // Copying the environment would need a permission of its own.
      const options = { workerData: WORKER.name, env: {} };
      this.#worker = new threads!.Worker(new URL(WORKER.url), options);
      this.#worker.on("error", () => this.failed = true).on("exit", () => this.failed = true);
      this.#worker.unref();
    } catch {
      this.failed = true;
    }
  }

  /** How many tasks it holds. */
  get load(): number {
    return this.#tasks.reduce((count, task) => count + (task ? 1 : 0), 0);
  }

  /** How many slots are in use. */
  get slotsUsed(): number {
    return this.load + this.#abandoned.size;
  }

  /** Makes room for arrays of this length, and forgets the tasks of a call that was aborted. */
  prepare(length: number): void {
    if (length <= this.#mailbox.capacity && this.load === 0) return;
    Atomics.store(this.#mailbox.flags, CLOSED, 1);
    this.#mailbox.ring(POSTED);
    this.#mailbox = Mailbox.withCapacity(length);
    this.#tasks = [];
    this.#abandoned.clear();
    this.#worker?.postMessage(this.#mailbox.buffer);
  }

  /** Hands over a task. A slot must be free. */
  give(task: Task): void {
    let slot = 0;
    while (this.#tasks[slot] || this.#abandoned.has(slot)) slot++;
    this.#tasks[slot] = task;
    this.#mailbox.post(slot, task);
  }

  /** Records the answers of the tasks that are done. */
  collect(): void {
    this.#finishedSeen = Atomics.load(this.#mailbox.flags, FINISHED);
    for (const slot of this.#abandoned) {
      if (this.#mailbox.move(slot, DONE, EMPTY)) this.#abandoned.delete(slot);
    }
    this.#tasks.forEach((task, slot) => {
      if (!task || !this.#mailbox.move(slot, DONE, EMPTY)) return;
      this.#tasks[slot] = undefined;
      task.answer = this.#mailbox.collect(slot, task);
      if (Number.isNaN(task.answer)) perform(task);
    });
  }

  /** A task that the worker has not begun, or will never finish. */
  takeBack(): Task | undefined {
    for (let slot = SLOTS - 1; slot >= 0; slot--) {
      const task = this.#tasks[slot];
      if (!task || !(this.failed || this.#mailbox.move(slot, READY, EMPTY))) continue;
      this.#tasks[slot] = undefined;
      return task;
    }
  }

  /**
   * Blocks until there is something new to collect. If the time runs out first, it gives up on the
   * task in hand, and returns it undone.
   */
  wait(milliseconds: number): Task | undefined {
    if (this.#mailbox.wait(FINISHED, this.#finishedSeen, milliseconds)) return undefined;
    const slot = this.#tasks.findIndex(Boolean), task = this.#tasks[slot];
    this.#tasks[slot] = undefined;
    this.#abandoned.add(slot);
    return task;
  }
}
