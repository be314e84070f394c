import { randomNormal } from "d3-random";
import { seededRandom } from "../../lib/base/random.ts";
import { nearestWeights } from "../../lib/convex/weights/nearest.ts";
import { networksFromEdges } from "../../mod.ts";

/** Unit Gaussian noise about k centres, which take turns in runs of `run`. */
export function samplePoints({ count = 30, d = 3, k = 3, spread = 4, run = 1, seed = 1 } = {}) {
  const normal = randomNormal.source(seededRandom(seed))();
  const centres = Array.from({ length: k }, () => new Float64Array(d).map(() => spread * normal()));
  return Array.from(
    { length: count },
    (_, t) => centres[Math.floor(t / run) % k].map((centre) => centre + normal()),
  );
}

/** Diagonal matrices, whose Frobenius distances are the points' distances. */
export function networksAt(points) {
  const places = [...points[0].keys()], nodes = [...places, places.length];
  const lists = points.map((point) => ({ sources: places, targets: places, weights: [...point] }));
  return networksFromEdges(lists, { nodes, directed: false });
}

export function nearest(points, options) {
  const steps = nearestWeights(points, options);
  for (let step = steps.next();; step = steps.next()) if (step.done) return step.value;
}

export const chain = (count) =>
  Array.from({ length: count - 1 }, (_, i) => ({ i, j: i + 1, weight: 1 }));
