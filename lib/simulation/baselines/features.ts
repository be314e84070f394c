import { integerIn } from "../../base/options.ts";
import { svd, symmetricEigen, symmetricEigenvalues } from "../../base/linalg/decompose.ts";
import { centredGram } from "../../networks/gram.ts";
import { denseMatrix, type Networks } from "../../networks/networks.ts";
import type { Clustering } from "../../convex/tree.ts";
import { K_MEANS_RULES, kMeans, type KMeansOptions } from "./k_means.ts";
import { embed, pointsFrom } from "./points.ts";
import { begin, clusteringOf, describeEach } from "./shared.ts";

/**
 * k-means on the entries of the matrices. An unobserved entry counts as that entry's mean.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * console.log((await gc.kMeansOnEdges(truth.networks, { k: 2 })).labels);
 * ```
 */
export async function kMeansOnEdges(nets: Networks, options: KMeansOptions): Promise<Clustering> {
  const control = begin("run k-means on edges", nets, options, K_MEANS_RULES);
  const points = { count: nets.count, gram: centredGram(nets) };
  return clusteringOf(nets, await kMeans(points, options, control));
}

/**
 * k-means on each network's sorted eigenvalues, or singular values if it is directed. These ignore
 * the order of the nodes. An unobserved entry counts as 0.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * console.log((await gc.kMeansOnSpectra(truth.networks, { k: 2 })).labels);
 * ```
 */
export async function kMeansOnSpectra(nets: Networks, options: KMeansOptions): Promise<Clustering> {
  const control = begin("run k-means on spectra", nets, options, K_MEANS_RULES);
  const p = nets.nodes.length;
  const spectra = await describeEach(nets, "Finding spectra", control, (t) => {
    const matrix = denseMatrix(nets, t);
    return nets.directed ? svd(matrix, p, p).values : symmetricEigenvalues(matrix, p);
  });
  return clusteringOf(nets, await kMeans(pointsFrom(spectra), options, control));
}

/**
 * k-means on the leading principal components of the edges: k − 1 of them, which span k means.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * console.log((await gc.pcaKMeans(truth.networks, { k: 2 })).labels);
 * ```
 */
export async function pcaKMeans(
  nets: Networks,
  options: KMeansOptions & { components?: number },
): Promise<Clustering> {
  const rules = { ...K_MEANS_RULES, components: integerIn(1) };
  const control = begin("run PCA and k-means", nets, options, rules);
  const { count } = nets, { components = Math.max(1, options.k - 1) } = options;
  const { values, vectors } = symmetricEigen(centredGram(nets), count);
  const leading = nets.ids.map((_, n) => n).slice(-components);
  const scores = embed(vectors, count, leading, (n) => Math.sqrt(Math.max(0, values[n])));
  return clusteringOf(nets, await kMeans(scores, options, control));
}
