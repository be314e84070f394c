import { canonicalLabels, membersOf } from "../../core/labels.ts";
import type { Random } from "../../core/random.ts";
import { meanPoint, squaredDistance } from "../../linalg/vectors.ts";

const RESTARTS = 10, MOST_SWEEPS = 30;

/** Points in groups. */
export interface Grouped {
  points: Float64Array[];
  labels: number[];
  centres: Float64Array[];
  /** The sum of squares within the groups. */
  scatter: number;
}

/** Groups points by k-means++. There are fewer than k groups if fewer points are distinct. */
export function groupPoints(points: Float64Array[], k: number, random: Random): Grouped {
  return Array.from({ length: RESTARTS }, () => settle(points, seedCentres(points, k, random)))
    .reduce((best, other) => other.scatter < best.scatter ? other : best);
}

function settle(points: Float64Array[], centres: Float64Array[]): Grouped {
  for (let sweep = 1, before = Infinity;; sweep++) {
    const labels = canonicalLabels(points.map((point) => nearest(point, centres)));
    centres = membersOf(labels).map((members) => meanPoint(points, members));
    const scatter = labels.reduce((sum, c, t) => sum + squaredDistance(points[t], centres[c]), 0);
    if (scatter >= before || sweep === MOST_SWEEPS) return { points, labels, centres, scatter };
    before = scatter;
  }
}

function seedCentres(points: Float64Array[], k: number, random: Random): Float64Array[] {
  const centres = [points[Math.floor(random() * points.length)]];
  while (centres.length < k) {
    const gaps = points.map((point) => squaredDistance(point, centres[nearest(point, centres)]));
    let ticket = random() * gaps.reduce((sum, gap) => sum + gap);
    centres.push(points.find((_, t) => (ticket -= gaps[t]) < 0) ?? points[0]);
  }
  return centres;
}

function nearest(point: Float64Array, centres: Float64Array[]): number {
  const gaps = centres.map((centre) => squaredDistance(point, centre));
  return gaps.indexOf(Math.min(...gaps));
}
