import { InputError } from "../base/errors.ts";
import { DisjointSets, membersOf } from "../base/labels.ts";
import { checkOptions, integerIn, numberIn } from "../base/options.ts";
import { abridged, counted, INSPECT, rounded, withSummary } from "../base/summary.ts";
import { meanNetworks } from "../networks/means.ts";
import type { Networks } from "../networks/networks.ts";
import type { FusionWeight } from "./weights/pairs.ts";

/** One fusion. As in SciPy, networks are nodes 0 to T − 1, and merge m makes node T + m. */
export interface Merge {
  /** The node of one of the two clusters. */
  left: number;
  /** The node of the other. */
  right: number;
  /** The penalty at which they fuse. */
  lambda: number;
  /** The number of networks in the merged cluster. */
  size: number;
}

/** Networks in groups. */
export interface Clustering {
  /** The number of clusters. */
  k: number;
  /** The cluster of each network, counted from 0 in order of first appearance. */
  labels: number[];
  /** One network for each cluster. */
  centroids: Networks;
}

/** The settings that reproduce a path. */
export interface PathSettings {
  /** The Schatten norm of the penalty. On scores it is 2, the Euclidean norm. */
  q: number;
  /** The name of the user's own penalty, if there was one. `q` then plays no part. */
  penalty?: string;
  /** `"scores"` if the path clusters the networks' scores. Left out, it clusters their matrices. */
  space?: "scores";
  /** How many of the scores count, if not all. The others are there only to be drawn. */
  dimensions?: number;
  /** The fusion weights, with each pair once. */
  weights: FusionWeight[];
  /** One step at each λ, or each λ solved to `tolerance`. */
  method: "grasscarp" | "exact";
  /** The factor by which λ grew near fusions. */
  step: number;
  /** The relative duality gap that the exact method reached at each λ. */
  tolerance: number;
  /** The dimension of the shared node space, if one was asked for. */
  rank?: number;
  /** Seeds the search for that space. */
  seed: number;
}

/** Present on a result that was found in a reduced node space, and so is approximate. */
export interface Approximation {
  /** The dimension of the node space. */
  rank: number;
  /** The share of the between-network sum of squares that the reduced space kept. */
  variationKept: number;
}

/** Where to cut a path: at a number of clusters, or at a penalty. */
export interface Cut {
  /** The number of clusters. */
  k?: number;
  /** The penalty. Every fusion at or below it is made. */
  lambda?: number;
}

/** The clusters at one level of a path. Each centroid is the mean of its members. */
export interface PathCut extends Clustering {
  /** The λ that was asked for, or else one at which the path has k clusters. */
  lambda: number;
  /** The data. */
  networks: Networks;
  /** The path that was cut. */
  path: ClusterPath;
  /** Anything the caller should know, such as that `solve` may differ at this λ. */
  notices: string[];
}

/** The whole clustering path, from every network alone to all of them fused, as a tree. */
export class ClusterPath {
  /** Paths come from `clusterPath`, from an analysis, or from `loadResult`. */
  constructor(
    /** The networks that the path clusters. */
    readonly networks: Networks,
    /** The dendrogram: every fusion, in order of λ. */
    readonly merges: Merge[],
    /** The norm, weights and method that reproduce it. */
    readonly settings: PathSettings,
    /** Anything the caller should know, such as weights that leave groups unconnected. */
    readonly notices: string[] = [],
    /** Present if `rank` made the path approximate. */
    readonly approximation?: Approximation,
    /** The point that stands for each network, if `settings.space` is `"scores"`. */
    readonly scores?: number[][],
  ) {}

  /** The fewest clusters on the path: 1, unless the weights leave groups unconnected. */
  get components(): number {
    return this.networks.count - this.merges.length;
  }

  /** The clusters at a cut, each with the mean of its members as its centroid. */
  cut(at: Cut): PathCut {
    const { networks, merges } = this, labels = this.labels(at);
    const centroids = meanNetworks(networks, labels), k = centroids.count;
    const lambda = at.lambda ?? lambdaAfter(merges, networks.count - k);
    const notices = [...this.notices, ...cutNotices(this.settings)];
    return withSummary(
      { k, labels, centroids, lambda, networks, path: this, notices },
      summariseCut,
    );
  }

  /** The labels of `cut`, without the cost of its centroids. */
  labels(at: Cut): number[] {
    const { count } = this.networks, groups = new DisjointSets(2 * count);
    this.merges.slice(0, this.#mergesBelow(at)).forEach(({ left, right }, m) => {
      groups.join(left, count + m);
      groups.join(right, count + m);
    });
    return groups.labels().slice(0, count);
  }

  /** The summary that a console or notebook prints. */
  [INSPECT](): string {
    const { merges, settings, settings: { method, space } } = this;
    const lambdas = [merges[0], merges.at(-1)].map((merge) => merge?.lambda.toPrecision(3));
    return [
      `Path of ${this.networks}`,
      `${normText(settings)}${space ? " on the scores" : ""}, method "${method}", ${
        counted(merges.length, "fusion")
      }` +
      (merges.length > 0 ? ` from λ = ${lambdas.join(" to ")}` : ""),
      ...this.notices,
    ].join("\n  ");
  }

  #mergesBelow(at: Cut): number {
    const { count } = this.networks;
    checkOptions("cut the path", at, { k: integerIn(1, count), lambda: numberIn(0) });
    const { k, lambda } = at;
    if ((k === undefined) === (lambda === undefined)) {
      throw new InputError("Cannot cut the path: give either k or lambda.");
    }
    if (k === undefined) return this.merges.filter((merge) => merge.lambda <= lambda!).length;
    if (k < this.components) {
      throw new InputError(
        `Cannot cut the path at k = ${k}: the weights leave ${this.components} groups ` +
          `unconnected. Ask for at least ${this.components}, or add weights that join them.`,
      );
    }
    return count - k;
  }
}

/** How far past its last fusion an approximate path is sure to have made it. */
const PAST_THE_END = 1.25;

/** The middle, on a log scale, of the range of λ over which just `made` of the merges have been made. */
export function lambdaAfter(merges: readonly Merge[], made: number): number {
  const from = merges[made - 1]?.lambda ?? 0, to = merges[made]?.lambda;
  if (to === undefined) return PAST_THE_END * from;
  return from === 0 ? to / 2 : Math.sqrt(from) * Math.sqrt(to);
}

/** What to know before passing a cut's λ to `solve`. */
export function cutNotices({ space, method }: PathSettings): string[] {
  if (space) return ["This λ is in the units of the scores, so it cannot be passed to solve."];
  if (method === "exact") return [];
  return [
    "The path is approximate, so solve may give other clusters at this λ. For certified " +
    "clusters, give solve their number.",
  ];
}

/** "q = 1", or the name of the user's own penalty. */
function normText({ q, penalty }: { q?: number; penalty?: string }): string {
  return penalty === undefined ? `q = ${q}` : `penalty ${JSON.stringify(penalty)}`;
}

export function summariseCut(cut: PathCut): string {
  return [`${summariseClustering(cut)}, at λ = ${rounded(cut.lambda, 3)}`, ...cut.notices]
    .join("\n  ");
}

/** "2 clusters of 20 networks, with sizes 10, 10". */
export function summariseClustering({ k, labels }: Clustering, noun = "cluster"): string {
  const sizes = membersOf(labels).map((members) => members.length);
  return `${counted(k, noun)} of ${counted(labels.length, "network")}, ` +
    `with ${k === 1 ? "size" : "sizes"} ${abridged(sizes)}`;
}
