import type { Control } from "../../base/control.ts";
import { integerIn, oneOf, SEED } from "../../base/options.ts";
import { randomPermutation, seededRandom } from "../../base/random.ts";
import { spreadCentres } from "../../base/statistics/mod.ts";
import { type Points, squaredDistance } from "./points.ts";
import type { BaselineOptions } from "./shared.ts";

/** Options of the baselines that end in k-means. */
export interface KMeansOptions extends BaselineOptions {
  /** How many starts to try (30 by default). The one with the least sum of squares is kept. */
  restarts?: number;
  /** How the first centres are picked among the networks. */
  start?: "k-means++" | "random";
  /**
   * "hartigan", the default, goes on from where Lloyd's rule stops. Lloyd's alone stops almost at
   * once in many dimensions, because each point draws its own centre towards itself.
   */
  algorithm?: "hartigan" | "lloyd";
  /** The seed of the starts. The default is 1. */
  seed?: number;
}

export const K_MEANS_RULES = {
  restarts: integerIn(1),
  start: oneOf("k-means++", "random"),
  algorithm: oneOf("hartigan", "lloyd"),
  seed: SEED,
};

const MOST_PASSES = 100;

/** The labels of the best of several runs of k-means. None of the k clusters is empty. */
export async function kMeans(
  points: Points,
  { k, restarts = 30, start = "k-means++", algorithm = "hartigan", seed }: KMeansOptions,
  control: Control,
): Promise<number[]> {
  let best: Partition | undefined;
  for (let restart = 0; restart < restarts; restart++) {
    const random = seededRandom(seed, restart);
    const centres = start === "random"
      ? randomPermutation(points.count, random).slice(0, k)
      : spreadCentres(points.count, k, (s, t) => squaredDistance(points, s, t), random);
    const partition = new Partition(points, centres);
    for (let pass = 0; pass < MOST_PASSES && partition.lloydPass(); pass++) await control.pause();
    if (algorithm === "hartigan") {
      for (let pass = 0; pass < MOST_PASSES && partition.hartiganPass(); pass++);
    }
    if (!best || partition.explained > best.explained) best = partition;
    await control.report("Running k-means", (restart + 1) / restarts);
  }
  return best!.labels;
}

/** Points in clusters, with running sums that make the distance to a cluster's mean O(1). */
class Partition {
  readonly labels: number[];
  readonly #sizes: number[];
  /** For each cluster, the inner product of its members' sum with every point. */
  readonly #products: Float64Array[];
  /** For each cluster, the squared norm of its members' sum. */
  readonly #norms: number[];

  constructor(readonly points: Points, centres: number[]) {
    this.#sizes = centres.map(() => 0);
    this.#norms = centres.map(() => 0);
    this.#products = centres.map(() => new Float64Array(points.count));
    this.labels = Array.from({ length: points.count }, (_, t) => {
      const own = centres.indexOf(t);
      return own >= 0 ? own : this.#cheapest(0, (c) => squaredDistance(points, t, centres[c]));
    });
    this.labels.forEach((label, t) => this.#add(t, label, 1));
  }

  /** The total sum of squares less the sum within clusters. */
  get explained(): number {
    return this.#norms.reduce((sum, norm, c) => sum + norm / this.#sizes[c], 0);
  }

  /** Moves all the points at once to their nearest means, and says whether any moved. */
  lloydPass(): boolean {
    const nearest = this.labels.map((own, t) => this.#cheapest(own, (c) => this.#distance(t, c)));
    return nearest.filter((label, t) => this.#move(t, label)).length > 0;
  }

  /** Moves each point in turn to where it adds least, allowing for the shift of the means. */
  hartiganPass(): boolean {
    return this.labels.filter((own, t) => {
      const cost = (c: number): number =>
        this.#distance(t, c) * this.#sizes[c] / (this.#sizes[c] + (c === own ? -1 : 1));
      return this.#sizes[own] > 1 && this.#move(t, this.#cheapest(own, cost));
    }).length > 0;
  }

  #cheapest(first: number, cost: (cluster: number) => number): number {
    return this.#sizes.reduce((best, _, c) => cost(c) < cost(best) ? c : best, first);
  }

  #distance(t: number, c: number): number {
    const { gram, count } = this.points, size = this.#sizes[c];
    return gram[t * count + t] - 2 * this.#products[c][t] / size + this.#norms[c] / size ** 2;
  }

  #move(t: number, to: number): boolean {
    const from = this.labels[t];
    if (from === to || this.#sizes[from] === 1) return false;
    this.#add(t, from, -1);
    this.#add(t, to, 1);
    this.labels[t] = to;
    return true;
  }

  #add(t: number, c: number, sign: 1 | -1): void {
    const { gram, count } = this.points, products = this.#products[c];
    this.#sizes[c] += sign;
    this.#norms[c] += 2 * sign * products[t] + gram[t * count + t];
    for (let s = 0; s < count; s++) products[s] += sign * gram[t * count + s];
  }
}
