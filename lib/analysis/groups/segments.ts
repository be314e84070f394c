import type { Steps } from "../../base/steps.ts";
import { RunningSums } from "../../base/statistics/mod.ts";
import { PriorityQueue } from "../../convex/weights/nearest/queue.ts";
import { levelChanges, roomForChanges, segmentLabels } from "../../convex/boundaries.ts";
import { gainsOf, type Search } from "./search.ts";

export interface SegmentRules {
  /** The starts of the recordings after the first, which are always boundaries. */
  fixed: number[];
  minLength: number;
}

/** In a series up to this long every boundary is a candidate, so the segmentation is exact. */
const MOST_CANDIDATES = 200;
/** Counts up to this are all solved. Beyond it, the gains of the merging say which is worth refining. */
const SOLVED = 40;

/**
 * Least-squares segments for each number of changes, by dynamic programming. In a long series the
 * candidates are the boundaries that last longest as neighbours are merged, and each change then
 * moves to its best place.
 */
export function* searchSegments(
  points: readonly Float64Array[],
  rules: SegmentRules,
  most = SOLVED,
): Steps<Search> {
  const { fixed, minLength } = rules, count = points.length, sums = new RunningSums(points);
  const { ranked, gains } = yield* mergeNeighbours(sums, count, fixed);
  const room = roomForChanges([0, ...fixed, count], minLength);
  const places = [0, ...fixed, ...ranked.slice(0, MOST_CANDIDATES), count].sort((a, b) => a - b);
  const solved = yield* solve(sums, places, rules, Math.min(most, room));
  return {
    least: fixed.length + 1,
    gains: gainsOf(solved.map(({ cost }) => cost), gains).slice(0, room),
    labels(k) {
      const wanted = k - fixed.length - 1;
      const changes = solved[wanted]?.changes() ??
        levelChanges([...ranked, ...fixed], wanted, minLength, fixed);
      return segmentLabels(settle(sums, [0, ...changes, count], rules), count);
    },
  };
}

/** Ward's merging along the series. The boundaries come in the order opposite to their removal. */
function* mergeNeighbours(
  sums: RunningSums,
  count: number,
  fixed: number[],
): Steps<{ ranked: number[]; gains: number[] }> {
  const before = new Int32Array(count + 1).map((_, t) => t - 1), after = before.map((t) => t + 2);
  const costs = new Float64Array(count + 1).fill(NaN), queue = new PriorityQueue(3 * count);
  const kept = new Set([0, ...fixed, count]), ranked: number[] = [], gains: number[] = [];
  const update = (t: number): void => {
    if (!kept.has(t)) queue.push(t, costs[t] = sums.gain(before[t], t, after[t]));
  };
  for (let t = 1; t < count; t++) update(t);
  while (queue.size > 0) {
    const cost = queue.leastKey, t = queue.pop();
    if (cost !== costs[t]) continue;
    costs[t] = NaN;
    gains.push(cost);
    [after[before[t]], before[after[t]]] = [after[t], before[t]];
    update(before[t]);
    update(after[t]);
    if (ranked.push(t) % 4096 === 0) yield;
  }
  return { ranked: ranked.reverse(), gains: gains.reverse() };
}

/** The best changes among `places`, for each number up to `most` that they can hold. */
function* solve(
  sums: RunningSums,
  places: number[],
  { fixed, minLength }: SegmentRules,
  most: number,
): Steps<{ cost: number; changes(): number[] }[]> {
  const isFixed = new Set(fixed), last = places.length - 1;
  // A segment that ends at place b starts no earlier than the last fixed boundary.
  const firsts = places.map(() => 0);
  for (let b = 1; b <= last; b++) firsts[b] = isFixed.has(places[b - 1]) ? b - 1 : firsts[b - 1];
  const costs = places.map((end, b) => {
    const own = new Float64Array(b - firsts[b]);
    for (let n = 0; n < own.length; n++) {
      const start = places[firsts[b] + n];
      own[n] = end - start < minLength ? Infinity : -sums.explained(start, end);
    }
    return own;
  });
  const best: Float64Array[] = [], starts: Int32Array[] = [];
  for (let n = 0; n <= most; n++) {
    const row = oneMoreChange(costs, firsts, best[n - 1], starts[n] = new Int32Array(last + 1));
    if (row[last] === Infinity) break;
    best.push(row);
    yield;
  }
  return best.map((row, count) => ({
    cost: row[last],
    changes() {
      const changes: number[] = [];
      for (let n = count, b = last; starts[n][b] > 0;) {
        const a = starts[n][b];
        if (a !== firsts[b]) n--;
        changes.push(places[b = a]);
      }
      return changes.reverse();
    },
  }));
}

/** The least cost up to each place, from that with one change `fewer`. It fills in the last segments' `starts`. */
function oneMoreChange(
  costs: Float64Array[],
  firsts: number[],
  fewer: Float64Array | undefined,
  starts: Int32Array,
): Float64Array {
  const row = new Float64Array(costs.length).fill(Infinity);
  if (!fewer) row[0] = 0;
  for (let b = 1; b < row.length; b++) {
    // A segment that starts at a recording's start uses up no change.
    const first = firsts[b], own = costs[b];
    let least = row[first] + own[0], from = first;
    for (let a = first + 1; fewer && a < b; a++) {
      const cost = fewer[a] + own[a - first];
      if (cost < least) least = cost, from = a;
    }
    row[b] = least;
    starts[b] = from;
  }
  return row;
}

/** Moves each change to its best place between its neighbours, twice over. */
function settle(sums: RunningSums, ends: number[], { fixed, minLength }: SegmentRules): number[] {
  const isFixed = new Set(fixed);
  for (let pass = 0; pass < 2; pass++) {
    for (let c = 1; c + 1 < ends.length; c++) {
      if (isFixed.has(ends[c])) continue;
      const start = ends[c - 1], end = ends[c + 1];
      let most = sums.gain(start, ends[c], end) * (1 + 1e-9);
      for (let t = start + minLength; t <= end - minLength; t++) {
        const gain = sums.gain(start, t, end);
        if (gain > most) [most, ends[c]] = [gain, t];
      }
    }
  }
  return ends.slice(1, -1);
}
