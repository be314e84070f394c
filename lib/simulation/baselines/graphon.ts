import { quantile, variance } from "simple-statistics";
import { oneOf } from "../../base/options.ts";
import { svd, symmetricEigen } from "../../base/linalg/decompose.ts";
import { multiply, multiplyTransposed, transpose } from "../../base/linalg/products.ts";
import { denseMatrix, type Networks } from "../../networks/networks.ts";
import type { Clustering } from "../../convex/tree.ts";
import { K_MEANS_RULES, kMeans, type KMeansOptions } from "./k_means.ts";
import { embed, pointsFrom, squaredDistance } from "./points.ts";
import { begin, clusteringOf, describeEach } from "./shared.ts";

/** Options of {@link graphonSpectralClustering}. */
export interface GraphonClusteringOptions extends KMeansOptions {
  /**
   * How each network's edge probabilities are estimated: by neighbourhood smoothing, by singular
   * value thresholding, or as the adjacency matrix itself. That is the default, since the others
   * erase any structure that is too weak to show in a single network.
   */
  estimator?: "smoothing" | "thresholding" | "adjacency";
}

const ESTIMATORS = {
  smoothing: smoothNeighbourhoods,
  thresholding: thresholdSingularValues,
  adjacency: (matrix: Float64Array) => matrix,
};

/**
 * The method of Mukherjee, Sarkar and Lin (2017): estimate each network's graphon, then run k-means
 * on the k leading eigenvectors of the distances between estimates. An unobserved entry counts as 0.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * console.log((await gc.graphonSpectralClustering(truth.networks, { k: 2 })).labels);
 * ```
 */
export async function graphonSpectralClustering(
  nets: Networks,
  options: GraphonClusteringOptions,
): Promise<Clustering> {
  const rules = { ...K_MEANS_RULES, estimator: oneOf(...Object.keys(ESTIMATORS)) };
  const control = begin("cluster graphon estimates", nets, options, rules);
  const { count } = nets, { k, estimator = "adjacency" } = options;
  const estimate = (t: number) =>
    ESTIMATORS[estimator](denseMatrix(nets, t), nets.nodes.length, nets.directed);
  const points = pointsFrom(await describeEach(nets, "Estimating graphons", control, estimate));
  const distances = points.gram.map((_, e) =>
    Math.sqrt(squaredDistance(points, Math.floor(e / count), e % count))
  );
  const { values, vectors } = symmetricEigen(distances, count);
  const order = nets.ids.map((_, n) => n).sort((a, b) => Math.abs(values[b]) - Math.abs(values[a]));
  const embedding = embed(vectors, count, order.slice(0, k), () => 1);
  return clusteringOf(nets, await kMeans(embedding, options, control));
}

/** Keeps the singular values above the edge of the noise, 2σ√p (after Chatterjee, 2015). */
function thresholdSingularValues(matrix: Float64Array, p: number): Float64Array {
  const { values, left, right } = svd(matrix, p, p);
  const edge = 2 * Math.sqrt(variance(Array.from(matrix)) * p);
  const rank = Math.max(1, values.filter((value) => value > edge).length);
  const scaled = left.slice(0, rank * p).map((entry, e) => entry * values[Math.floor(e / p)]);
  return multiply(transpose(scaled, rank, p), right.slice(0, rank * p), p, rank, p);
}

/** Averages each row with the rows most like it (Zhang, Levina and Zhu, 2017). */
function smoothNeighbourhoods(matrix: Float64Array, p: number, directed: boolean): Float64Array {
  if (p < 2) return matrix;
  const shared = multiplyTransposed(matrix, matrix, p, p, p), averages = new Float64Array(p * p);
  const nodes = Array.from({ length: p }, (_, node) => node);
  for (const i of nodes) {
    const others = nodes.filter((j) => j !== i), gaps = others.map((j) => gap(shared, p, i, j));
    const reach = quantile(gaps, Math.sqrt(Math.log(p) / p));
    const near = others.filter((_, n) => gaps[n] <= reach);
    for (const j of near) averages[i * p + j] = 1 / near.length;
  }
  const smooth = multiply(averages, matrix, p, p, p);
  return directed ? smooth : transpose(smooth, p, p).map((value, e) => (value + smooth[e]) / 2);
}

/** The most that nodes i and j differ in the neighbours they share with any third node. */
function gap(shared: Float64Array, p: number, i: number, j: number): number {
  let most = 0;
  for (let third = 0; third < p; third++) {
    if (third === i || third === j) continue;
    most = Math.max(most, Math.abs(shared[i * p + third] - shared[j * p + third]));
  }
  return most;
}
