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

/** The paper's estimate Û, with k clusters: the shrunken centroids of `solve`, not refitted. */
export function solveWith(
  weigh?: Weigh,
  nuclear?: (nets: grasscarp.Networks, k: number) => number,
): Method {
  return (nets, given) =>
    grasscarp.solve(nets, {
      ...given,
      ...ONE_THREAD,
      weights: weigh?.(nets, given),
      nuclear: nuclear?.(nets, given.k),
      tolerance: 1e-4,
    });
}

function graphonWith(estimator: grasscarp.GraphonClusteringOptions["estimator"]): Method {
  return (nets, given) => grasscarp.graphonSpectralClustering(nets, { ...given, estimator });
}

/** The paper calls its own algorithm GrassCarp, so tables and charts give these methods other names. */
export const METHOD_LABELS: Record<string, string> = {
  "grasscarp": "Automatic fit",
  "grasscarp, chosen": "Automatic fit, chosen",
  "grasscarp, given": "Automatic fit, given",
};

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

/** Each network's mean with those up to `radius` to either side. */
export function movingAverages(nets: grasscarp.Networks, radius: number): grasscarp.Edges[] {
  const all = nets.ids.map((_, t) => nets.edges(t));
  return all.map((_, t) => {
    const window = all.slice(Math.max(0, t - radius), t + radius + 1);
    return combineEdges(window, window.map(() => 1 / window.length), nets.nodes.length);
  });
}

/** PCA + k-means on moving averages. */
export function smoothedKMeans(radius: number): Method {
  return (nets, given) => {
    const { nodes, directed } = nets, averages = movingAverages(nets, radius);
    return grasscarp.pcaKMeans(grasscarp.networksFromEdges(averages, { nodes, directed }), given);
  };
}

/** k-means as it is often run: Lloyd's rule from one random start. */
export const HASTY_K_MEANS: Method = (nets, given) =>
  grasscarp.kMeansOnEdges(nets, { ...given, restarts: 1, start: "random", algorithm: "lloyd" });

export const LEAST_SQUARES: Method = (nets, { k, seed: _, ...control }) =>
  grasscarp.leastSquaresChangepoints(nets, { count: k - 1, ...control });
