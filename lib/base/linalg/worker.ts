import type * as Threads from "node:worker_threads";
import { CLOSED, Mailbox, POSTED, READY, SLOTS, TAKEN } from "./mailbox.ts";

/** A worker that is started on this module with this name as its data serves the pool. */
export const WORKER = { url: import.meta.url, name: "grasscarp pool" };

/** Undefined in a browser. Asked for at run time, so that a bundler never sees the import. */
export const threads: typeof Threads | undefined = globalThis.process?.getBuiltinModule?.(
  "node:worker_threads",
);

function serve(mailbox: Mailbox): void {
  for (;;) {
    const seen = Atomics.load(mailbox.flags, POSTED);
    if (Atomics.load(mailbox.flags, CLOSED)) return;
    for (let slot = 0; slot < SLOTS; slot++) {
      if (mailbox.move(slot, READY, TAKEN)) mailbox.work(slot);
    }
    mailbox.wait(POSTED, seen, Infinity);
  }
}

if (threads?.workerData === WORKER.name) {
  threads.parentPort!.on("message", (buffer: SharedArrayBuffer) => serve(new Mailbox(buffer)));
}
