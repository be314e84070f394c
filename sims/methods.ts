import { combineEdges } from "../lib/networks/edges.ts";
import * as grasscarp from "../mod.ts";
import type { Method, Methods, Task } from "./study.ts";

type ClusterOptions = grasscarp.ClusterOptions;
type Given = Parameters<Method>[1];

/** A way to choose the fusion weights. */
export type Weigh = (nets: grasscarp.Networks, given: Given) => grasscarp.FusionWeight[];

export const adaptive: Weigh = (nets, { k, seed }) => grasscarp.adaptiveWeights(nets, { k, seed });

/** The runner gives each core its own replicates, so no call should start threads of its own. */
const ONE_THREAD = { threads: 1 };

/** `cluster`, with options that may depend on the data. */
export function clusterWith(
  options: ClusterOptions | ((nets: grasscarp.Networks, given: Given) => ClusterOptions) = {},
): Method {
  return (nets, given) => {
    const own = typeof options === "function" ? options(nets, given) : options;
    return grasscarp.cluster(nets, { ...given, ...ONE_THREAD, ...own });
  };
}

/** The analysis for a task. With no `k`, it chooses the count. */
export function analyse(
  task: Task,
  nets: grasscarp.Networks,
  { k, ...given }: grasscarp.AnalysisOptions & { k?: number },
): Promise<grasscarp.AnalysisResult> {
  const options = { ...given, ...ONE_THREAD };
  if (task === "changepoints") {
    return grasscarp.detectChangepoints(nets, { ...options, count: k && k - 1 });
  }
  return (task === "states" ? grasscarp.detectStates : grasscarp.cluster)(nets, { ...options, k });
}

export function answerWith(
  task: Task,
  count: "given" | "chosen",
  options: grasscarp.AnalysisOptions = {},
): Method {
  return (nets, { k, ...given }) =>
    analyse(task, nets, { ...given, ...options, k: count === "given" ? k : undefined });
}

/** The shrunken centroids of `solve`, at a λ a little past the fusion that leaves k clusters. */
export function solveWith(
  weigh: Weigh,
  nuclear?: (nets: grasscarp.Networks, k: number) => number,
): Method {
  return async (nets, { k, ...given }) => {
    const weights = weigh(nets, { k, ...given });
    const options = { ...given, ...ONE_THREAD, weights };
    const { merges } = await grasscarp.clusterPath(nets, options);
    const [first, last] = merges.slice(nets.count - k - 1).map((merge) => merge.lambda);
    const lambda = Math.min(1.25 * first, Math.sqrt(first * last));
    const penalty = nuclear?.(nets, k);
    return grasscarp.solve(nets, { ...options, lambda, nuclear: penalty, tolerance: 1e-4 });
  };
}

function graphonWith(estimator: grasscarp.GraphonClusteringOptions["estimator"]): Method {
  return (nets, given) => grasscarp.graphonSpectralClustering(nets, { ...given, estimator });
}

/** The rivals that every study of clusters has to beat. */
export const K_MEANS = {
  "k-means, edges": grasscarp.kMeansOnEdges,
  "PCA + k-means": grasscarp.pcaKMeans,
} satisfies Methods;

export const CLUSTERING = {
  "grasscarp": clusterWith(),
  "Paper's method": clusterWith({ plain: true }),
  ...K_MEANS,
  "Hierarchical": (nets, { seed: _, ...given }) => grasscarp.hierarchicalClustering(nets, given),
  "Graphon spectral": {
    smoothing: graphonWith("smoothing"),
    thresholding: graphonWith("thresholding"),
    adjacency: graphonWith("adjacency"),
  },
  "k-means, spectra": grasscarp.kMeansOnSpectra,
} satisfies Methods;

/** PCA + k-means on moving averages, which reach `radius` networks to either side. */
export function smoothedKMeans(radius: number): Method {
  return (nets, given) => {
    const { nodes, directed } = nets, all = nets.ids.map((_, t) => nets.edges(t));
    const averages = all.map((_, t) => {
      const window = all.slice(Math.max(0, t - radius), t + radius + 1);
      return combineEdges(window, window.map(() => 1 / window.length), nodes.length);
    });
    return grasscarp.pcaKMeans(grasscarp.networksFromEdges(averages, { nodes, directed }), given);
  };
}

/** k-means as it is often run: Lloyd's rule from one random start. */
export const HASTY_K_MEANS: Method = (nets, given) =>
  grasscarp.kMeansOnEdges(nets, { ...given, restarts: 1, start: "random", algorithm: "lloyd" });

export const LEAST_SQUARES: Method = (nets, { k, seed: _, ...control }) =>
  grasscarp.leastSquaresChangepoints(nets, { count: k - 1, ...control });
