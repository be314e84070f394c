/** What says where one recording ends and the next begins. A `Networks` is one. */
interface Sequenced {
  readonly count: number;
  readonly sequences?: readonly string[];
}

/** Each recording's networks, from `start` up to but not including `end`. */
export function sequenceRanges({ count, sequences }: Sequenced): { start: number; end: number }[] {
  const starts = sequences
    ? [...sequences.keys()].filter((t) => startsSequence(sequences, t))
    : [0];
  return starts.map((start, n) => ({ start, end: starts[n + 1] ?? count }));
}

/** 0, and then where each recording ends. */
export function recordingEnds(series: Sequenced): number[] {
  return [0, ...sequenceRanges(series).map(({ end }) => end)];
}

/** Whether network t is the first of its recording. */
export function startsSequence(sequences: readonly string[] | undefined, t: number): boolean {
  return t === 0 || sequences?.[t] !== sequences?.[t - 1];
}

/** The first network that returns to a recording after another has begun, or -1. */
export function findInterruption(sequences: readonly string[]): number {
  const begun = new Set<string>();
  return sequences.findIndex((name, t) =>
    startsSequence(sequences, t) && begun.size === begun.add(name).size
  );
}

/** What remains true of a series when only the networks at `indices` are kept, in that order. */
export function selectSeries(
  series: { times?: number[]; sequences?: string[]; overlap?: number },
  indices: readonly number[],
): { times?: number[]; sequences?: string[]; overlap?: number } {
  const sequences = series.sequences && indices.map((t) => series.sequences![t]);
  if (sequences && findInterruption(sequences) >= 0) {
    return { times: undefined, sequences: undefined, overlap: undefined };
  }
  const strides = indices.flatMap((t, n) => startsSequence(sequences, n) ? [] : t - indices[n - 1]);
  const ordered = strides.every((stride) => stride > 0), [stride] = strides;
  const regular = ordered && strides.every((each) => each === stride);
  return {
    times: series.times && ordered ? indices.map((t) => series.times![t]) : undefined,
    sequences,
    overlap: series.overlap !== undefined && regular ? thinned(series.overlap, stride) : undefined,
  };
}

/** The overlap of windows that are `stride` steps apart. */
function thinned(overlap: number, stride = 1): number {
  const left = 1 - stride * (1 - overlap);
  return stride === 1 ? overlap : left > 1e-12 ? left : 0;
}
