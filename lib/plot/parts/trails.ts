import { canonicalLabels } from "../../base/labels.ts";

/** Where every network's centroid is at one λ. */
export interface Step {
  lambda: number;
  coordinates: number[][];
}

/** A point that some networks' centroids share. */
export interface Place {
  x: number;
  y: number;
  /** Those networks, in order. */
  members: number[];
}

/** One place for each distinct point. */
export function placesOf(points: number[][]): Place[] {
  const places = new Map<string, Place>();
  points.forEach(([x, y], t) => {
    const place = places.get(`${x} ${y}`) ?? { x, y, members: [] };
    place.members.push(t);
    places.set(`${x} ${y}`, place);
  });
  return [...places.values()];
}

/**
 * The labels of the clusters that stay as they are over the greatest ratio of λ. Steps at which
 * most networks are still alone do not count, since the first fusion can come at any small λ.
 */
export function lastingClusters(steps: Step[]): number[] | undefined {
  const counts = steps.map(({ coordinates }) => placesOf(coordinates).length);
  const starts = [...steps.keys()].filter((s) => counts[s] !== counts[s - 1]);
  const [longest] = starts.slice(1)
    .map((end, n) => ({ ...steps[starts[n]], k: counts[starts[n]], until: steps[end].lambda }))
    .filter(({ k, lambda, coordinates }) => lambda > 0 && k > 1 && 2 * k <= coordinates.length)
    .sort((a, b) => b.until / b.lambda - a.until / a.lambda);
  return longest && canonicalLabels(longest.coordinates.map(String));
}

/**
 * The corners of every trail, less moves too small to see. A trail ends where it joins that of an
 * earlier network, which carries on with the members of both. Only the `most` trails that gather
 * most networks are kept.
 */
export function trails(steps: Step[], most: number): Place[] {
  const start = steps[0].coordinates;
  const [xGrain, yGrain] = [0, 1].map((c) => {
    const values = start.map((point) => point[c]);
    return (Math.max(...values) - Math.min(...values)) / (start.length > 100 ? 60 : 200);
  });
  const led = steps.map(({ coordinates }) =>
    new Map(placesOf(coordinates).map(({ members }) => [members[0], members]))
  );
  const all = start.map(([x, y], t) => {
    const trail = [{ x, y, members: [t] }];
    for (let s = 1; s < steps.length; s++) {
      const [x, y] = steps[s].coordinates[t], last = trail.at(-1)!, members = led[s].get(t);
      const moved = Math.abs(x - last.x) > xGrain || Math.abs(y - last.y) > yGrain;
      if (moved || members?.length !== last.members.length || s === steps.length - 1) {
        trail.push({ x, y, members: members ?? last.members });
      }
      if (!members) break;
    }
    return trail;
  });
  const gathered = (trail: Place[]) => trail.at(-1)!.members.length;
  return (all.length > most ? all.sort((a, b) => gathered(b) - gathered(a)).slice(0, most) : all)
    .flat();
}

/** Every centroid at `lambda`, between the steps on either side of it. */
export function positionsAt(steps: Step[], lambda: number): number[][] {
  const next = steps.findIndex((step) => step.lambda > lambda);
  if (next <= 0) return steps.at(next)!.coordinates;
  const before = steps[next - 1], after = steps[next];
  const share = (lambda - before.lambda) / (after.lambda - before.lambda);
  return before.coordinates.map((point, t) =>
    point.map((value, c) => value + share * (after.coordinates[t][c] - value))
  );
}
