// Notices changes that come again and again, as weekends do, and so bury the lasting ones.
import { quantiles } from "../statistics/mod.ts";

/** Fewer changes than this are read at a glance. */
const MANY = 6;
/** Segments of at most this many networks are brief visits rather than eras. */
const BRIEF = 3;
/** The most segments in one turn of a cycle, such as night, morning, lunch and afternoon. */
const MOST_PHASES = 6;

/** How a series keeps changing. */
export interface Recurrence {
  /** Whether the changes keep to a period. */
  regular: boolean;
  /** The period, or else a length that nine in ten of the segments fall short of. */
  length: number;
}

/** `recordings` has the changepoints of each recording. */
export function recurrenceOf(recordings: readonly number[][]): Recurrence | undefined {
  const spans = (segments: number): number[] =>
    recordings.flatMap((changes) => changes.slice(segments).map((t, n) => t - changes[n]));
  const lengths = spans(1);
  if (lengths.length + 1 < MANY) return undefined;
  // Equal segments are evenly spaced changes, and no sign that anything comes back.
  const even = commonValue(lengths, 0.9) !== undefined;
  for (let phases = 2; phases <= MOST_PHASES && !even; phases++) {
    const turns = spans(phases), period = commonValue(turns, 0.5);
    if (period && turns.length >= 2 * phases) return { regular: true, length: period };
  }
  const [short, long] = quantiles(lengths, [1 / 3, 0.9]);
  return short <= BRIEF ? { regular: false, length: Math.floor(long) + 1 } : undefined;
}

/** The value that more than `share` of the values have, which is then also their median. */
function commonValue(values: number[], share: number): number | undefined {
  const [middle] = quantiles(values, [0.5]);
  const count = values.filter((value) => value === middle).length;
  return count > share * values.length ? middle : undefined;
}
