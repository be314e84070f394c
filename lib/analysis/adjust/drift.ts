import { membersOf } from "../../base/labels.ts";
import type { Steps } from "../../base/steps.ts";
import { noiseGain } from "../count/lifetimes.ts";
import { searchSegments } from "../groups/segments.ts";
import { addScaled, dot } from "../../base/linalg/vectors.ts";
import { evenlySpaced } from "../../base/statistics/mod.ts";
import { sequenceRanges } from "../../networks/sequences.ts";
import type { Networks } from "../../networks/networks.ts";

/** The curves that slow drift is made of: a line and a parabola in the place within a recording. */
export function driftColumns(nets: Networks): Float64Array[] {
  const places = new Float64Array(nets.count);
  for (const { start, end } of sequenceRanges(nets)) {
    for (let t = start; t < end; t++) places[t] = (2 * (t - start) + 1) / (end - start) - 1;
  }
  return [places, places.map((x) => 1.5 * x * x - 0.5)];
}

/** Drift is sought within up to this many segments. */
const MOST_SEGMENTS = 8;
/** A longer series is thinned to this, which drift survives. */
const MOST_POINTS = 200;

/**
 * Segments within which the series drifts, if it does. It does if one slope for all the segments
 * gains more than noise, and more than two further changes would after paying for their noise. Among
 * steps, or in a random walk, a slope is worth only about one change.
 */
export function* driftingSegments(
  all: readonly Float64Array[],
  nets: Networks,
): Steps<number[] | undefined> {
  if (nets.sequences && new Set(nets.sequences).size > 1) return undefined;
  const picked = evenlySpaced(all.length, MOST_POINTS), count = picked.length;
  const points = picked.map((t) => all[t]), width = points[0].length;
  const search = yield* searchSegments(points, { fixed: [], minLength: 1 }, MOST_SEGMENTS);
  const noise = noiseGain(count, width, true);
  for (let k = 1; k <= Math.min(MOST_SEGMENTS - 1, count / 4); k++) {
    const labels = search.labels(k), slope = new Float64Array(width);
    let squares = 0;
    for (const members of membersOf(labels)) {
      for (const n of members) {
        const place = n - (members[0] + members.at(-1)!) / 2;
        addScaled(slope, place, points[n]);
        squares += place * place;
      }
    }
    const rival = Math.max(search.gains[k - 1] + search.gains[k] - noise, 2 * noise);
    if (dot(slope, slope) > rival * squares) {
      return all.map((_, t) => labels[Math.floor(t * count / all.length)]);
    }
  }
}
