/** Where every network's centroid is at one λ. */
export interface Step {
  lambda: number;
  coordinates: number[][];
}

/** A point that some networks' centroids share. */
export interface Place {
  x: number;
  y: number;
  /** The first of those networks. */
  t: number;
  size: number;
}

/** One place for each distinct point. */
export function placesOf(points: number[][]): Place[] {
  const places = new Map<string, Place>();
  points.forEach(([x, y], t) => {
    const place = places.get(`${x} ${y}`) ?? { x, y, t, size: 0 };
    place.size++;
    places.set(`${x} ${y}`, place);
  });
  return [...places.values()];
}

/**
 * The corners of every trail, less moves too small to see. A trail ends where it joins that of an
 * earlier network, which carries on with the size of both.
 */
export function trails(steps: Step[]): Place[] {
  const start = steps[0].coordinates;
  const [xGrain, yGrain] = [0, 1].map((c) => {
    const values = start.map((point) => point[c]);
    return (Math.max(...values) - Math.min(...values)) / (start.length > 100 ? 60 : 200);
  });
  const sizes = steps.map(({ coordinates }) =>
    new Map(placesOf(coordinates).map(({ t, size }) => [t, size]))
  );
  return start.flatMap(([x, y], t) => {
    const trail = [{ t, x, y, size: 1 }];
    for (let s = 1; s < steps.length; s++) {
      const [x, y] = steps[s].coordinates[t], last = trail.at(-1)!, size = sizes[s].get(t);
      const moved = Math.abs(x - last.x) > xGrain || Math.abs(y - last.y) > yGrain;
      if (moved || size !== last.size || s === steps.length - 1) {
        trail.push({ t, x, y, size: size ?? last.size });
      }
      if (size === undefined) break;
    }
    return trail;
  });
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
