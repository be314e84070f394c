import type { FusionWeight } from "../weights/pairs.ts";
import type { GraphOrder } from "./order.ts";

/** Scaling magnifies the centroids' rounding errors. Past this factor they are computed afresh. */
const MOST_MAGNIFICATION = 100;

/**
 * Convex clustering of points, and its dual variables, on flat arrays. A vertex is a cluster. Its
 * centroid is always u = z̄ − Dᵀy / n, where z̄ is the mean of its n points.
 */
export class PointGraph {
  readonly dimension: number;
  vertexCount: number;
  linkCount: number;
  /** For each vertex: n, z̄ and u. */
  sizes: Float64Array;
  means: Float64Array;
  centroids: Float64Array;
  /** For each link: its two ends, w and y. */
  readonly heads: Int32Array;
  readonly tails: Int32Array;
  readonly weights: Float64Array;
  readonly duals: Float64Array;
  /** At the optimum, the distance between a link's ends. Zero or less means that they are fused. */
  readonly margins: Float64Array;
  /** Scratch for `contract`. */
  readonly #nextParallel: Int32Array;
  #magnification = 1;

  /** The solution at λ = 0. */
  constructor(
    points: readonly ArrayLike<number>[],
    links: readonly FusionWeight[],
    order: GraphOrder,
  ) {
    const d = this.dimension = points[0].length;
    this.vertexCount = points.length;
    this.linkCount = links.length;
    this.sizes = new Float64Array(points.length).fill(1);
    this.means = new Float64Array(points.length * d);
    points.forEach((point, t) => this.means.set(point, order.ranks[t] * d));
    this.centroids = this.means.slice();
    this.heads = new Int32Array(links.length);
    this.tails = new Int32Array(links.length);
    this.weights = new Float64Array(links.length);
    this.duals = new Float64Array(links.length * d);
    this.margins = new Float64Array(links.length);
    this.#nextParallel = new Int32Array(links.length);
    order.links.forEach((given, e) => {
      const { i, j, weight } = links[given];
      this.heads[e] = order.ranks[i];
      this.tails[e] = order.ranks[j];
      this.weights[e] = weight;
      this.margins[e] = this.distance(this.means, e);
    });
  }

  /** A view of each vertex's centroid. */
  listCentroids(): Float64Array[] {
    const { centroids, vertexCount: length, dimension: d } = this;
    return Array.from({ length }, (_, v) => centroids.subarray(v * d, (v + 1) * d));
  }

  /** The distance between the ends of a link, among `means` or `centroids`. */
  distance(places: Float64Array, link: number): number {
    const d = this.dimension, a = this.heads[link] * d, b = this.tails[link] * d;
    let square = 0;
    for (let c = 0; c < d; c++) {
      const apart = places[a + c] - places[b + c];
      square += apart * apart;
    }
    return Math.sqrt(square);
  }

  /** Multiplies every dual variable, and so every centroid's displacement from its mean. */
  scaleDuals(factor: number): void {
    const { duals, means, centroids, dimension: d } = this;
    for (let at = 0, end = this.linkCount * d; at < end; at++) duals[at] *= factor;
    for (let at = 0; at < means.length; at++) {
      centroids[at] = means[at] + factor * (centroids[at] - means[at]);
    }
    this.#magnification *= factor;
    if (this.#magnification > MOST_MAGNIFICATION) this.#recomputeCentroids();
  }

  #recomputeCentroids(): void {
    const { heads, tails, duals, sizes, centroids, dimension: d } = this;
    centroids.set(this.means);
    for (let e = 0; e < this.linkCount; e++) {
      for (let c = 0; c < d; c++) {
        centroids[heads[e] * d + c] -= duals[e * d + c] / sizes[heads[e]];
        centroids[tails[e] * d + c] += duals[e * d + c] / sizes[tails[e]];
      }
    }
    this.#magnification = 1;
  }

  /**
   * Makes each cluster one vertex. Sizes add up, and so do the weights and duals of the links
   * between two clusters, so the smaller problem has the same solution.
   */
  contract(labels: Int32Array, count: number): void {
    this.#poolVertices(labels, count);
    this.#poolParallelLinks(this.#relabelLinks(labels));
    this.#dropEmptyLinks();
  }

  #poolVertices(labels: Int32Array, count: number): void {
    const { sizes, means, centroids, dimension: d } = this;
    // A label never exceeds its vertex, and first appears in order, so this can work in place.
    for (let v = 0, seen = 0; v < labels.length; v++) {
      const label = labels[v], size = sizes[v], fresh = label === seen;
      if (fresh) seen++;
      const share = size / (sizes[label] = fresh ? size : sizes[label] + size);
      for (let from = v * d, to = label * d, end = to + d; to < end; from++, to++) {
        means[to] = fresh ? means[from] : means[to] + share * (means[from] - means[to]);
        centroids[to] = (1 - share) * centroids[to] + share * centroids[from];
      }
    }
    this.vertexCount = count;
    this.sizes = sizes.subarray(0, count);
    this.means = means.subarray(0, count * d);
    this.centroids = centroids.subarray(0, count * d);
  }

  /** Empties the links within a cluster. Lists the others by their lower end, and gives the lists. */
  #relabelLinks(labels: Int32Array): Int32Array {
    const { heads, tails, weights } = this, next = this.#nextParallel;
    const firsts = new Int32Array(this.vertexCount).fill(-1);
    for (let e = this.linkCount - 1; e >= 0; e--) {
      const a = heads[e] = labels[heads[e]], b = tails[e] = labels[tails[e]];
      if (a === b) weights[e] = 0;
      else {
        const lower = Math.min(a, b);
        next[e] = firsts[lower];
        firsts[lower] = e;
      }
    }
    return firsts;
  }

  #poolParallelLinks(firsts: Int32Array): void {
    const { heads, tails, weights, duals, margins, dimension: d } = this;
    const next = this.#nextParallel, linkTo = new Int32Array(firsts.length);
    const reachedFrom = new Int32Array(firsts.length).fill(-1);
    for (let lower = 0; lower < firsts.length; lower++) {
      for (let e = firsts[lower]; e >= 0; e = next[e]) {
        const upper = heads[e] + tails[e] - lower;
        if (reachedFrom[upper] !== lower) {
          reachedFrom[upper] = lower;
          linkTo[upper] = e;
          continue;
        }
        const kept = linkTo[upper], sign = heads[kept] === heads[e] ? 1 : -1;
        for (let c = 0; c < d; c++) duals[kept * d + c] += sign * duals[e * d + c];
        weights[kept] += weights[e];
        margins[kept] += weights[e] / weights[kept] * (margins[e] - margins[kept]);
        weights[e] = 0;
      }
    }
  }

  #dropEmptyLinks(): void {
    const { heads, tails, weights, duals, margins, linkCount, dimension: d } = this;
    let kept = 0;
    for (let e = 0; e < linkCount; e++) {
      if (weights[e] === 0) continue;
      heads[kept] = heads[e];
      tails[kept] = tails[e];
      weights[kept] = weights[e];
      margins[kept] = margins[e];
      for (let c = 0; c < d; c++) duals[kept * d + c] = duals[e * d + c];
      kept++;
    }
    this.linkCount = kept;
  }
}
