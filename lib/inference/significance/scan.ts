/** How far apart the stretches from `start` to `cut` and from `cut` to `end` are, as a z-score. */
export type Contrast = (start: number, cut: number, end: number) => number;

/** A change, the changes on either side of it, and the ends of its recording. */
export interface Place {
  cut: number;
  before: number;
  after: number;
  first: number;
  last: number;
}

/** The largest contrast at any cut and any scale. `ends` are the ends of the recordings. */
export function scan(contrast: Contrast, ends: readonly number[]): number {
  let most = -Infinity;
  for (let n = 1; n < ends.length; n++) {
    const first = ends[n - 1], last = ends[n];
    for (let cut = first + 1; cut < last; cut++) {
      const place = { cut, before: first, after: last, first, last };
      most = Math.max(most, contrastAt(contrast, place, ends.at(-1)!));
    }
  }
  return most;
}

/**
 * The largest contrast at one cut, between 1, 2, 4, … networks on each side, short of the neighbouring
 * changes. Short windows have more chances to be large, and are handicapped for that (Dümbgen and
 * Spokoiny).
 */
export function contrastAt(contrast: Contrast, place: Place, length: number): number {
  const { cut, before, after, first, last } = place;
  let most = -Infinity;
  for (let reach = 1; reach < 2 * (last - first); reach *= 2) {
    const start = Math.max(cut - reach, first), end = Math.min(cut + reach, last);
    if (start < before || end > after) break;
    const handicap = Math.sqrt(2 * Math.log(length / Math.min(cut - start, end - cut)));
    most = Math.max(most, contrast(start, cut, end) - handicap);
  }
  return most;
}

/** The place of each change among the others. */
export function placesOf(changes: readonly number[], ends: readonly number[]): Place[] {
  return changes.map((cut, c) => {
    const n = ends.findIndex((end) => end > cut), first = ends[n - 1], last = ends[n];
    const before = changes.findLast((other, o) => o < c && other < cut) ?? 0;
    return { cut, before, after: changes.find((other) => other > cut) ?? last, first, last };
  });
}
