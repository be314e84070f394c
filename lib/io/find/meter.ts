import type { Control } from "../../core/control.ts";
import type { Source } from "../bytes/source.ts";

const STAGE = "Reading";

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
      return this.control.report(STAGE, 0.95 * Math.min(1, this.#done / this.#total));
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
