import type { Logarithm } from "./logarithm.ts";
import { runTasks } from "./pool.ts";
import { logarithmTask } from "./tasks.ts";

/** A batch has about this many entries in all, but enough matrices to keep the threads busy. */
const BATCH_ENTRIES = 2 ** 20, SMALLEST_BATCH = 8;

/**
 * The logarithms of `matrixAt(0)` to `matrixAt(count − 1)`, in order. They are found a batch at a
 * time on the pool's threads, with the same bits however many there are.
 */
export function* logarithms(
  map: Logarithm,
  count: number,
  matrixAt: (t: number) => Float64Array,
  threads?: number,
): Generator<Float64Array, void> {
  const entries = map.size ** 2,
    batch = Math.max(SMALLEST_BATCH, Math.floor(BATCH_ENTRIES / entries));
  for (let first = 0; first < count; first += batch) {
    const tasks = Array.from(
      { length: Math.min(batch, count - first) },
      (_, n) => logarithmTask(map, matrixAt(first + n), new Float64Array(entries)),
    );
    runTasks(tasks, threads);
    for (const { output } of tasks) yield output!;
  }
}
