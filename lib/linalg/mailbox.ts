import { type Job, runJob } from "./jobs.ts";
import type { Shape } from "./shape.ts";

/** Enough that a worker has its next job while the main thread is busy with its own. */
export const SLOTS = 3;

/** A slot goes round these states. The main thread may also take back a job that is still READY. */
export const EMPTY = 0, READY = 1, TAKEN = 2, DONE = 3;

/** After the slots' states come two counters, of jobs posted and jobs done, and a closing flag. */
export const POSTED = SLOTS, FINISHED = SLOTS + 1, CLOSED = SLOTS + 2;

const LAYOUTS: Shape["layout"][] = ["symmetric", "square", "vector"];
const FLAG_BYTES = 64, HEADER = 8, ANSWER = HEADER - 1;

/** Long enough to bridge the pause between two short jobs, which is less than waking up takes. */
const SPIN_MILLISECONDS = 0.25;

/** The shared memory through which the main thread and one worker pass jobs. */
export class Mailbox {
  readonly flags: Int32Array;
  /** The longest point that fits. */
  readonly capacity: number;
  readonly #slots: Float64Array[];

  static withCapacity(capacity: number): Mailbox {
    return new Mailbox(new SharedArrayBuffer(FLAG_BYTES + 8 * SLOTS * (HEADER + capacity)));
  }

  constructor(readonly buffer: SharedArrayBuffer) {
    const length = (buffer.byteLength - FLAG_BYTES) / 8 / SLOTS;
    this.flags = new Int32Array(buffer, 0, CLOSED + 1);
    this.capacity = length - HEADER;
    this.#slots = Array.from(
      { length: SLOTS },
      (_, slot) => new Float64Array(buffer, FLAG_BYTES + 8 * slot * length, length),
    );
  }

  /** Moves a slot between states, and says whether it was in the first. */
  move(slot: number, from: number, to: number): boolean {
    return Atomics.compareExchange(this.flags, slot, from, to) === from;
  }

  /** Advances a counter, and wakes the other thread. */
  ring(counter: number): void {
    Atomics.add(this.flags, counter, 1);
    Atomics.notify(this.flags, counter);
  }

  /** Blocks until a counter has left the value `seen`, or the time is up. */
  wait(counter: number, seen: number, milliseconds: number): void {
    for (const end = performance.now() + SPIN_MILLISECONDS; performance.now() < end;) {
      if (Atomics.load(this.flags, counter) !== seen) return;
    }
    Atomics.wait(this.flags, counter, seen, milliseconds);
  }

  /** Puts a job in an empty slot. */
  post(slot: number, { norm: { q, shape, accuracy }, point, prox }: Job): void {
    const layout = LAYOUTS.indexOf(shape.layout), threshold = prox?.threshold ?? -1;
    this.#slots[slot].set([q, layout, shape.size, accuracy, threshold, point.length]);
    this.#slots[slot].set(point, HEADER);
    this.move(slot, EMPTY, READY);
    this.ring(POSTED);
  }

  /** The worker's side: does the job in a slot that it has taken. The result replaces the point. */
  work(slot: number): void {
    const numbers = this.#slots[slot], [q, layout, size, accuracy, threshold, length] = numbers;
    const norm = { q, shape: { layout: LAYOUTS[layout], size }, accuracy };
    const point = numbers.subarray(HEADER, HEADER + length);
    try {
      const prox = threshold < 0 ? undefined : { threshold, result: point };
      numbers[ANSWER] = runJob({ norm, point, prox });
    } catch {
      // The main thread will do the job again, and so meet the error itself.
      numbers[ANSWER] = NaN;
    }
    this.move(slot, TAKEN, DONE);
    this.ring(FINISHED);
  }

  /** Copies out a finished job's result, and gives its number. */
  collect(slot: number, { prox }: Job): number {
    const numbers = this.#slots[slot];
    prox?.result.set(numbers.subarray(HEADER, HEADER + prox.result.length));
    return numbers[ANSWER];
  }
}
