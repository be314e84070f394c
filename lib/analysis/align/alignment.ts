import { sum } from "simple-statistics";
import { membersOf } from "../../base/labels.ts";
import { type Match, match } from "./match.ts";
import { compose, type Frame, identity, type Order, reorder } from "./orders.ts";
import { RunningMean } from "./running_mean.ts";
import { noiseEdge, type Shape, shapeOf } from "./shape.ts";
import type { Survey } from "./survey.ts";

/** The present node order of each network, and the steps that improve it. */
export class Alignment {
  shapes: Shape[];
  readonly orders: Order[];
  readonly #matrices: Float64Array[];
  readonly #frame: Frame;
  #edge: number;

  constructor(matrices: Float64Array[], frame: Frame) {
    this.#matrices = matrices;
    this.#frame = frame;
    this.#edge = noiseEdge(matrices, frame);
    this.shapes = matrices.map((matrix) => shapeOf(matrix, this.#edge, frame));
    this.orders = matrices.map(() => identity(frame.size));
  }

  /** Lays the members of each group over the landmark that is nearest to them all. */
  begin(labels: number[], { matches }: Survey): void {
    for (const members of membersOf(labels)) {
      const spreads = matches.map((row) => sum(members.map((t) => row[t].distance)));
      const nearest = matches[spreads.indexOf(Math.min(...spreads))];
      for (const t of members) this.orders[t] = nearest[t].order;
    }
  }

  /**
   * Matches each network to every centroid, and lays it over the nearest. Its own centroid leaves
   * it out, or it would only ever find itself. Gives the cluster that each network went to.
   */
  async rematch(labels: number[], stage: string): Promise<number[]> {
    const frame = this.#frame, moved = labels.slice(), means = this.#means(labels);
    this.#measureNoise(means);
    const centroids = means.map((mean) => this.#shape(mean));
    const shift = (t: number, c: number, sign: 1 | -1): void => {
      means[c].add(this.#aligned(t), sign);
      centroids[c] = this.#shape(means[c]);
    };
    for (const [t, own] of labels.entries()) {
      if (means[own].members > 1) {
        shift(t, own, -1);
        const matches: Match[] = [];
        for (const [c, centroid] of centroids.entries()) {
          const known = c === own ? this.orders[t] : undefined;
          matches.push(await match(this.shapes[t], centroid, frame, known));
        }
        const distances = matches.map(({ distance }) => distance), least = Math.min(...distances);
        moved[t] = distances[own] === least ? own : distances.indexOf(least);
        this.orders[t] = matches[moved[t]].order;
        shift(t, moved[t], 1);
      }
      await frame.control.report(stage, (t + 1) / labels.length);
    }
    return moved;
  }

  /** Turns each cluster as a whole to face the first, so that centroids can be compared. */
  async faceOneWay(labels: number[]): Promise<void> {
    const [first, ...others] = this.#means(labels).map((mean) => this.#shape(mean));
    for (const [c, members] of membersOf(labels).slice(1).entries()) {
      const { order } = await match(others[c], first, this.#frame);
      for (const t of members) this.orders[t] = compose(this.orders[t], order);
    }
  }

  /** What looks like noise in one network is signal if its cluster shares it, so damp it less. */
  #measureNoise(means: RunningMean[]): void {
    const scatters = means.map(({ scatter }) => scatter);
    const variance = sum(scatters.map(({ squares }) => squares)) /
      sum(scatters.map(({ freedom }) => freedom));
    const edge = 2 * Math.sqrt(variance * this.#frame.size);
    if (!(edge < this.#edge)) return;
    this.#edge = edge;
    this.shapes = this.#matrices.map((matrix) => shapeOf(matrix, edge, this.#frame));
  }

  #aligned(t: number): Float64Array {
    return reorder(this.#matrices[t], this.orders[t]);
  }

  #means(labels: number[]): RunningMean[] {
    return membersOf(labels).map((members) => {
      const mean = new RunningMean(this.#frame.size ** 2);
      for (const t of members) mean.add(this.#aligned(t), 1);
      return mean;
    });
  }

  #shape(mean: RunningMean): Shape {
    return shapeOf(mean.value, this.#edge, this.#frame);
  }
}
