import type { Progress } from "../base/control.ts";

/** Where the command prints: `process.stdout`, or anything like it. */
export interface Stream {
  write(text: string): unknown;
  isTTY?: boolean;
  columns?: number;
}

const BAR_WIDTH = 24;
const CLEAR_LINE = "\r\x1b[K";

/** One line that redraws itself on a terminal, and prints nothing to a file or pipe. */
export class ProgressLine {
  #shown = "";

  constructor(readonly stream: Stream) {}

  readonly show = ({ stage, fraction }: Progress): void => {
    if (!this.stream.isTTY) return;
    const bar = "█".repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, "░");
    const percent = `${Math.floor(fraction * 100)}%`.padStart(4);
    // A line that wrapped could not be cleared.
    this.#draw(`${bar} ${percent} ${stage}`.slice(0, (this.stream.columns || 80) - 1));
  };

  clear(): void {
    this.#draw("");
  }

  #draw(line: string): void {
    if (line !== this.#shown) this.stream.write(CLEAR_LINE + line);
    this.#shown = line;
  }
}
