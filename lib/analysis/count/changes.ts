import { membersOf } from "../../base/labels.ts";
import { seededRandom } from "../../base/random.ts";
import type { Steps } from "../../base/steps.ts";
import { pointsOf } from "../../base/linalg/vectors.ts";
import { mean, RunningSums } from "../../base/statistics/mod.ts";
import { testMemory } from "./memory.ts";
import { largestShift, reordered } from "./order.ts";
import type { Subject, TestOptions } from "./structure.ts";

/**
 * The p-value of each segment's start. Its shift is compared with the largest shift anywhere in the
 * residuals, in random orders, and with what their memory would give. So it needs no correction.
 */
export function* testChanges(
  subject: Subject,
  labels: number[],
  options: TestOptions,
): Steps<Map<number, number>> {
  const { axes, nuisance } = subject, count = labels.length;
  const segments = membersOf(labels), starts = segments.slice(1).map(([start]) => start);
  if (axes.length === 0 || starts.length === 0) return new Map(starts.map((start) => [start, 1]));
  const sums = new RunningSums(pointsOf(axes, count)), ends = [0, ...starts, count];
  const shifts = starts.map((start, c) => sums.gain(ends[c], start, ends[c + 2]));
  // Each change was fitted in both its size and its place, which makes the residuals too small.
  const inflation = Math.sqrt(count / Math.max(count - 2 * segments.length, 1));
  const residuals = axes.map((axis) => {
    const means = segments.map((members) => mean(members.map((t) => axis[t])));
    return axis.map((value, t) => inflation * (value - means[labels[t]]));
  });
  const random = seededRandom(options.seed, 2), reached = shifts.map(() => 1);
  for (let made = 0; made < options.replicates; made++) {
    const largest = largestShift(reordered(residuals, nuisance.ends, random));
    shifts.forEach((shift, c) => reached[c] += Number(largest >= shift));
    yield made % 10 === 0 ? made / options.replicates : undefined;
  }
  const memory = testMemory(subject, labels);
  const pValues = reached.map((times, c) =>
    Math.max(times / (options.replicates + 1), memory?.changes.get(starts[c]) ?? 0)
  );
  return new Map(starts.map((start, c) => [start, pValues[c]]));
}
