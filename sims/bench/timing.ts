/** The least time, in seconds, of several runs. */
export async function bestTime(repeats: number, run: () => unknown): Promise<number> {
  let best = Infinity;
  for (let n = 0; n < repeats; n++) {
    const start = performance.now();
    await run();
    best = Math.min(best, (performance.now() - start) / 1000);
  }
  return best;
}

export function showTime(seconds: number | undefined): string {
  if (seconds === undefined) return "–";
  const [value, unit] = seconds < 1e-3
    ? [seconds * 1e6, "µs"]
    : seconds < 1
    ? [seconds * 1e3, "ms"]
    : [seconds, "s"];
  return `${Number(value.toPrecision(3))} ${unit}`;
}

export function showRatio(theirs: number | undefined, ours: number): string {
  return theirs === undefined ? "–" : `${(theirs / ours).toFixed(1)}×`;
}

/** A Markdown table, printed a row at a time as the rows are measured. */
export interface Benchmark {
  title: string;
  header: string[];
  rows(): AsyncGenerator<string[]>;
}
