import type { Clustering, ClusterPath } from "../convex/tree.ts";
import type { Networks } from "../networks/networks.ts";
import type { Adjustment } from "./adjust/mod.ts";

/** The support for one number of clusters, segments or states. */
export interface Evidence {
  /** The number of groups. */
  k: number;
  /**
   * Its lifetime: the log of the range of penalties over which it is the best number. With `align`,
   * and in results of format 1 or 2, it is a log Bayes factor against the smallest number.
   */
  score: number;
}

/** One grouping that the data support. */
export interface Level {
  /** The number of groups. */
  k: number;
  /** The group of each network. */
  labels: number[];
  /** The log of the range of penalties over which this is the best number. One group has none. */
  lifetime?: number;
  /** How well it survives leaving out a tenth of the networks: the mean ARI, which is 1 at best. */
  steadiness?: number;
}

/** One stage of a fit. */
export interface LearnedStage {
  /** Its name, such as "hellinger" or "persistence". */
  name: string;
  /** What it learned, as plain data. */
  learned: unknown;
}

/** What a fit has learned, which `assign` replays. Fields that are not listed here may change. */
export interface FittedModel {
  /** The nodes that new networks are matched to. */
  nodes: string[];
  /** Whether the networks are directed. */
  directed: boolean;
  /** The geometry, and then the adjustments that change the networks, in order. */
  stages: LearnedStage[];
}

/**
 * What every analysis returns. All of it but `networks`, `centroids` and `path` is plain data.
 * `scores`, `levels`
 * and `probabilities` are absent under `plain` with the count given, and in results of format 1.
 */
export interface Fit extends Clustering {
  /** The data. */
  networks: Networks;
  /** The convex clustering path. By default it is that of the scores, traced when it is first read. */
  path: ClusterPath;
  /** Under `plain`, the λ at which the path was cut. It is absent if no cut gives these groups. */
  lambda?: number;
  /** What was learned. It is absent in results of format 1 or 2. */
  model?: FittedModel;
  /** The name of the geometry in which the networks were compared. */
  geometry?: string;
  /** The attributes that were looked past, if any. */
  covariates?: string[];
  /** Present when the count was chosen. */
  evidence?: Evidence[];
  /** The kinds of variation that were allowed for. It is absent in results of format 1. */
  adjustedFor?: Adjustment[];
  /** Each network's coordinates, in at least two columns. If volume is a score, it comes first. */
  scores?: number[][];
  /** The groupings that the data support, coarsest first. With no structure, that is one group. */
  levels?: Level[];
  /** Entry [t][c] is the chance that network t belongs to group c. Each row adds up to 1. */
  probabilities?: number[][];
  /** The networks that are like no other. Each joins the nearest group, unless you ask for more. */
  outliers: number[];
  /** With `refit: "denoised"`, the rank of each centroid. */
  ranks?: number[];
  /** The options that reproduce this fit, the seed among them. */
  settings: Record<string, string | number | boolean>;
  /** What was assumed or found that the caller should know. */
  notices: string[];
}

/** The result of `cluster`. */
export interface ClusterResult extends Fit {
  /** Tells the kinds of result apart. */
  kind: "clusters";
  /** With `align`, entry [t][i] is the node of network t at position i of `networks`. */
  permutations?: number[][];
}

/** One changepoint. */
export interface Change {
  /** The index of the first network after the change. */
  index: number;
  /** That network's id. */
  id: string;
  /** That network's time, if the networks have times. */
  time?: number;
  /** The first and last indices, both included, that hold the change with 95% confidence. */
  interval?: [first: number, last: number];
  /** The times of those two networks, if the networks have times. */
  timeInterval?: [first: number, last: number];
  /** The distance between the two segments' means, over the distance that noise would give. */
  strength: number;
  /**
   * The nodes that drive the change, by `score`: how far their edges moved, over their own usual
   * variation. `change` is the length of that move in the data's units.
   */
  nodes: { node: string; change: number; score?: number }[];
  /** The edges that changed most, largest first. */
  edges: { source: string; target: string; before: number; after: number }[];
}

/** The result of `detectChangepoints`. Its clusters are the segments. */
export interface ChangepointResult extends Fit {
  /** Tells the kinds of result apart. */
  kind: "changepoints";
  /** The index of the first network of each new segment. */
  changepoints: number[];
  /** A description of each change. */
  changes: Change[];
}

/** The result of `detectStates`. Its labels are the sequence of states. */
export interface StateResult extends Fit {
  /** Tells the kinds of result apart. */
  kind: "states";
  /** Entry [a][b] is the chance that state a is followed by state b. */
  transitions: number[][];
  /** For each state, the length of each visit, in networks. */
  dwellTimes: number[][];
}

/** The result of any of the three analyses. */
export type AnalysisResult = ClusterResult | ChangepointResult | StateResult;
