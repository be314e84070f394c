import process from "node:process";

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
  if (theirs === undefined) return "–";
  const ratio = theirs / ours;
  return `${ratio < 1 ? ratio.toPrecision(2) : ratio.toFixed(1)}×`;
}

/** What a call returned, and the seconds that it took. */
export async function timed<Result>(
  run: () => Promise<Result>,
): Promise<{ result: Result; seconds: number }> {
  const start = performance.now(), result = await run();
  return { result, seconds: (performance.now() - start) / 1000 };
}

/** The most memory that this process has held, Deno and the data included. */
export function showPeakMemory(): string {
  return `${(process.resourceUsage().maxRSS / 2 ** 20).toFixed(2)} GiB`;
}
