import type { Clustering, ClusterPath } from "../solver/tree.ts";

/** The support for one number of clusters, segments or states. */
export interface Evidence {
  k: number;
  /** The log of how much better this number explains the data than the smallest. */
  score: number;
}

/** What every analysis returns. All of it but `centroids` and `path` is plain data. */
export interface Fit extends Clustering {
  /** The convex path behind the answer; `path.networks` is the data. */
  path: ClusterPath;
  /** Present when the count was chosen. */
  evidence?: Evidence[];
  /** The networks that are like no other. Each has a group to itself, or joins the nearest. */
  outliers: number[];
  /** With `refit: "denoised"`, the rank of each centroid. */
  ranks?: number[];
  /** The options that reproduce this fit, the seed among them. */
  settings: Record<string, string | number | boolean>;
  notices: string[];
}

/** The result of `cluster`. */
export interface ClusterResult extends Fit {
  kind: "clusters";
  /** With `align`, entry [t][i] is the node of network t at position i of `path.networks`. */
  permutations?: number[][];
}

/** One changepoint. */
export interface Change {
  /** The index of the first network after the change. */
  index: number;
  id: string;
  /** That network's time, if the networks have times. */
  time?: number;
  /** The distance between the two segments' means, over the distance that noise would give. */
  strength: number;
  /** The nodes whose edges changed most, largest first. */
  nodes: { node: string; change: number }[];
  /** The edges that changed most, largest first. */
  edges: { source: string; target: string; before: number; after: number }[];
}

/** The result of `detectChangepoints`. Its clusters are the segments. */
export interface ChangepointResult extends Fit {
  kind: "changepoints";
  /** The index of the first network of each new segment. */
  changepoints: number[];
  changes: Change[];
}

/** The result of `detectStates`. Its labels are the sequence of states. */
export interface StateResult extends Fit {
  kind: "states";
  /** Entry [a][b] is the chance that state a is followed by state b. */
  transitions: number[][];
  /** For each state, the length of each visit, in networks. */
  dwellTimes: number[][];
}

export type AnalysisResult = ClusterResult | ChangepointResult | StateResult;
