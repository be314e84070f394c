import type { Control } from "../../base/control.ts";
import type { Steps } from "../../base/steps.ts";
import type { Source } from "../bytes/source.ts";

const STAGE = "Reading";
/** The share of the work that goes into the bytes. The rest is joining the networks. */
const IN_BYTES = 0.8;

/** Reports progress through the stored bytes of all the files, and heeds the caller's signal. */
export class Meter {
  #total = 0;
  #done = 0;
  #started = false;

  constructor(readonly control: Control) {}

  watch(source: Source): Source {
    this.#total += source.size;
    let furthest = 0;
    // A file may be read again from its start, which is no progress.
    const reach = (position: number): Promise<void> => {
      this.#done += Math.max(0, position - furthest);
      furthest = Math.max(furthest, position);
      if (!this.#started) return this.control.pause();
      return this.control.report(STAGE, IN_BYTES * Math.min(1, this.#done / this.#total));
    };
    async function* chunks(): AsyncGenerator<Uint8Array> {
      let position = 0;
      for await (const chunk of source.chunks()) {
        await reach(position += chunk.length);
        yield chunk;
      }
    }
    return { ...source, chunks };
  }

  /** Progress is reported only once all the files, and so their sizes, are known. */
  start(): void {
    this.#started = true;
  }

  finish(): Promise<void> {
    return this.control.report(STAGE, 1);
  }
}

/** Runs a part of the reading that has no bytes to count, with pauses in which it can be stopped. */
export async function paced<Result>(steps: Steps<Result>, control: Control): Promise<Result> {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    if (!control.due) continue;
    await (step.value
      ? control.report(STAGE, IN_BYTES + (1 - IN_BYTES) * step.value)
      : control.pause());
  }
}
