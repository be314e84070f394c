import { membersOf } from "../../core/labels.ts";
import type { Survey } from "./coordinates.ts";
import { type Match, match } from "./match.ts";
import { type Frame, type Order, reorder } from "./quadratic.ts";
import { noiseEdge, type Shape, shapeOf } from "./shape.ts";

/** The present node order of each network, and the steps that improve it. */
export class Alignment {
  readonly shapes: Shape[];
  readonly orders: Order[];
  readonly #matrices: Float64Array[];
  readonly #frame: Frame;
  readonly #edge: number;

  constructor(matrices: Float64Array[], frame: Frame) {
    this.#matrices = matrices;
    this.#frame = frame;
    this.#edge = noiseEdge(matrices, frame);
    this.shapes = matrices.map((matrix) => shapeOf(matrix, this.#edge, frame));
    this.orders = matrices.map(() => Array.from({ length: frame.size }, (_, node) => node));
  }

  /** Matches the members of each group to their most central landmark. */
  async begin(labels: number[], { landmarks, distances }: Survey): Promise<void> {
    for (const members of membersOf(labels)) {
      const spread = (t: number): number =>
        members.reduce(
          (sum, other) => sum + (distances[other][landmarks.indexOf(t)] ?? Infinity),
          0,
        );
      const centre = members.filter((t) => landmarks.includes(t))
        .reduce((best, t) => spread(t) < spread(best) ? t : best, members[0]);
      for (const t of members.filter((t) => t !== centre)) {
        this.orders[t] = (await match(this.shapes[t], this.shapes[centre], this.#frame)).order;
      }
    }
  }

  /**
   * Matches each network to every centroid, and lays it over the nearest. Its own centroid leaves
   * it out, or it would only ever find itself. Gives the cluster that each network went to.
   */
  async rematch(labels: number[], stage: string): Promise<number[]> {
    const moved = labels.slice(), sizes = membersOf(labels).map((members) => members.length);
    const sums = membersOf(labels).map((members) => this.#sum(members));
    const centroid = (c: number): Shape =>
      shapeOf(sums[c].map((value) => value / sizes[c]), this.#edge, this.#frame);
    const centroids = sums.map((_, c) => centroid(c));
    const shift = (t: number, c: number, sign: number): void => {
      this.#aligned(t).forEach((value, entry) => sums[c][entry] += sign * value);
      sizes[c] += sign;
      centroids[c] = centroid(c);
    };
    for (const [t, own] of labels.entries()) {
      if (sizes[own] > 1) {
        shift(t, own, -1);
        const matches: Match[] = [];
        for (const [c, target] of centroids.entries()) {
          matches.push(
            await match(
              this.shapes[t],
              target,
              this.#frame,
              c === own ? this.orders[t] : undefined,
            ),
          );
        }
        const distances = matches.map(({ distance }) => distance), least = Math.min(...distances);
        moved[t] = distances[own] === least ? own : distances.indexOf(least);
        this.orders[t] = matches[moved[t]].order;
        shift(t, moved[t], 1);
      }
      await this.#frame.control.report(stage, (t + 1) / labels.length);
    }
    return moved;
  }

  /** Turns each cluster as a whole to face the first, so that centroids can be compared. */
  async faceOneWay(labels: number[]): Promise<void> {
    const groups = membersOf(labels),
      centroids = groups.map((members) =>
        shapeOf(this.#sum(members).map((value) => value / members.length), this.#edge, this.#frame)
      );
    for (let c = 1; c < groups.length; c++) {
      const { order } = await match(centroids[c], centroids[0], this.#frame);
      for (const t of groups[c]) this.orders[t] = order.map((position) => this.orders[t][position]);
    }
  }

  #aligned(t: number): Float64Array {
    return reorder(this.#matrices[t], this.orders[t]);
  }

  #sum(members: number[]): Float64Array {
    const sum = new Float64Array(this.#frame.size ** 2);
    for (const t of members) this.#aligned(t).forEach((value, entry) => sum[entry] += value);
    return sum;
  }
}
