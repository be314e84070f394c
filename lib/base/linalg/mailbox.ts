import { gather, MOST_PARAMETERS, type Task, work } from "./tasks.ts";

/** Enough that a worker has its next task while the main thread is busy with its own. */
export const SLOTS = 3;

/** A slot goes round these states. The main thread may also take back a task that is still READY. */
export const EMPTY = 0, READY = 1, TAKEN = 2, DONE = 3;

/** After the slots' states come two counters, of tasks posted and tasks done, and a closing flag. */
export const POSTED = SLOTS, FINISHED = SLOTS + 1, CLOSED = SLOTS + 2;

const FLAG_BYTES = 64;
/** A slot starts with a task's parameters and the lengths of its two arrays. An answer replaces one. */
const INPUT_LENGTH = MOST_PARAMETERS, OUTPUT_LENGTH = INPUT_LENGTH + 1, ANSWER = INPUT_LENGTH;
const HEADER = MOST_PARAMETERS + 2;

/** Long enough to bridge the pause between two short tasks, which is less than waking up takes. */
const SPIN_MILLISECONDS = 0.25;

/** The shared memory through which the main thread and one worker pass tasks. */
export class Mailbox {
  readonly flags: Int32Array;
  /** The longest input or output that fits. */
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

  /** Blocks until a counter has left the value `seen`, and says whether it did so in time. */
  wait(counter: number, seen: number, milliseconds: number): boolean {
    const spin = Math.min(milliseconds, SPIN_MILLISECONDS);
    for (const end = performance.now() + spin; performance.now() < end;) {
      if (Atomics.load(this.flags, counter) !== seen) return true;
    }
    if (milliseconds > spin) Atomics.wait(this.flags, counter, seen, milliseconds - spin);
    return Atomics.load(this.flags, counter) !== seen;
  }

  /** Puts a task in an empty slot. */
  post(slot: number, task: Task): void {
    const numbers = this.#slots[slot];
    numbers.set(task.parameters);
    numbers[INPUT_LENGTH] = gather(task, numbers.subarray(HEADER)).length;
    numbers[OUTPUT_LENGTH] = task.output?.length ?? 0;
    this.move(slot, EMPTY, READY);
    this.ring(POSTED);
  }

  /** The worker's side: does the task in a slot that it has taken. The output replaces the input. */
  work(slot: number): void {
    const numbers = this.#slots[slot];
    const input = numbers.subarray(HEADER, HEADER + numbers[INPUT_LENGTH]);
    const output = numbers.subarray(HEADER, HEADER + numbers[OUTPUT_LENGTH]);
    try {
      numbers[ANSWER] = work(numbers, input, output);
    } catch {
      // The main thread will do the task again, and so meet the error itself.
      numbers[ANSWER] = NaN;
    }
    this.move(slot, TAKEN, DONE);
    this.ring(FINISHED);
  }

  /** Copies out a finished task's result, and gives its number. */
  collect(slot: number, { output }: Task): number {
    const numbers = this.#slots[slot];
    if (!Number.isNaN(numbers[ANSWER])) {
      output?.set(numbers.subarray(HEADER, HEADER + output.length));
    }
    return numbers[ANSWER];
  }
}
