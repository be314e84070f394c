import { FUNCTION, rule, type Rules } from "./options.ts";

/** How far a long call has come. */
export interface Progress {
  /** What is being done, such as "Fusing networks". */
  stage: string;
  /** The share of this stage that is done, from 0 to 1. Each stage ends by reporting 1. */
  fraction: number;
}

/** The options that every long call takes. */
export interface ControlOptions {
  /** Stops the call, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called now and then with the current stage and how much of it is done. */
  onProgress?: (progress: Progress) => void;
}

export const CONTROL_RULES: Rules<ControlOptions> = {
  signal: rule("an AbortSignal", (value) => value instanceof AbortSignal),
  onProgress: FUNCTION,
};

const MILLISECONDS_BETWEEN_PAUSES = 100;

let makeDefaultListener: (() => (progress: Progress) => void) | undefined;

/** Gives a listener to each call that brings none. Notebooks show their progress this way. */
export function setDefaultProgress(factory: typeof makeDefaultListener): void {
  makeDefaultListener = factory;
}

/** Lets a long computation report its progress, and be stopped. */
export class Control {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  #lastPause = performance.now();

  constructor({ signal, onProgress }: ControlOptions = {}) {
    signal?.throwIfAborted();
    this.signal = signal;
    this.onProgress = onProgress ?? makeDefaultListener?.();
  }

  /** Whether `pause` would yield. Hot loops ask first, since even an idle `await` has a cost. */
  get due(): boolean {
    return performance.now() - this.#lastPause > MILLISECONDS_BETWEEN_PAUSES;
  }

  /** Now and then yields to the event loop, without which no timer or key could fire the signal. */
  async pause(): Promise<void> {
    if (this.due) {
      await new Promise((resume) => setTimeout(resume));
      this.#lastPause = performance.now();
    }
    this.signal?.throwIfAborted();
  }

  /** For work within a stage: it can be stopped like this one, and reports nothing. */
  quiet(): Control {
    return new Control({ signal: this.signal, onProgress(): void {} });
  }

  /** Reports progress, then pauses. */
  report(stage: string, fraction: number): Promise<void> {
    this.onProgress?.({ stage, fraction });
    return this.pause();
  }
}
