// The dual of convex clustering is a quadratic in the links' variables y, each within a ball of
// radius λw. It is maximised over one link at a time, which needs no factorisation and no step size.

import type { PointGraph } from "./graph.ts";

/**
 * Block coordinate ascent over a run of links. Each takes the y that would bring its two ends
 * together, projected on its ball. It is fused if that y needed no projection.
 */
export function sweep(graph: PointGraph, lambda: number, start: number, end: number): void {
  const { heads, tails, weights, duals, margins, sizes, centroids } = graph;
  const d = graph.dimension;
  for (let e = start; e < end; e++) {
    const a = heads[e] * d, b = tails[e] * d, y = e * d;
    const giveA = 1 / sizes[heads[e]], giveB = 1 / sizes[tails[e]], mass = 1 / (giveA + giveB);
    let square = 0;
    for (let c = 0; c < d; c++) {
      const wanted = duals[y + c] + mass * (centroids[a + c] - centroids[b + c]);
      square += wanted * wanted;
    }
    const norm = Math.sqrt(square), radius = lambda * weights[e];
    const shrink = norm > radius ? radius / norm : 1;
    margins[e] = (norm - radius) * (giveA + giveB);
    for (let c = 0; c < d; c++) {
      const old = duals[y + c], ua = centroids[a + c], ub = centroids[b + c];
      const dual = duals[y + c] = shrink * (old + mass * (ua - ub));
      centroids[a + c] = ua - giveA * (dual - old);
      centroids[b + c] = ub + giveB * (dual - old);
    }
  }
}

/** (primal − dual) / primal. The difference is Σ λw‖Du‖ − ⟨y, Du⟩, whose terms each vanish. */
export function dualityGap(graph: PointGraph, lambda: number): number {
  const { heads, tails, weights, duals, sizes, means, centroids, dimension: d } = graph;
  let objective = 0, excess = 0;
  for (let e = 0; e < graph.linkCount; e++) {
    const a = heads[e] * d, b = tails[e] * d;
    const penalty = lambda * weights[e] * graph.distance(centroids, e);
    let paired = 0;
    for (let c = 0; c < d; c++) paired += duals[e * d + c] * (centroids[a + c] - centroids[b + c]);
    objective += penalty;
    excess += penalty - paired;
  }
  for (let v = 0, at = 0; v < sizes.length; v++) {
    for (let c = 0; c < d; c++, at++) objective += sizes[v] * (centroids[at] - means[at]) ** 2 / 2;
  }
  return objective > 0 ? excess / objective : 0;
}
