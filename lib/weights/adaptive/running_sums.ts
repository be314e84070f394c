import { squaredDistance } from "../../linalg/vectors.ts";

/** Sums of squares over any stretch of a series of points, in a time that ignores its length. */
export class RunningSums {
  readonly #sums: Float64Array[];
  readonly #excess: number[] = [0];

  /** A stray lies off in a direction of its own, at the given squared distance. */
  constructor(points: Float64Array[], strays: Map<number, number>) {
    this.#sums = [points[0].map(() => 0)];
    points.forEach((point, t) => {
      this.#sums.push(this.#sums[t].map((sum, axis) => sum + point[axis]));
      this.#excess.push(this.#excess[t] + (strays.get(t) ?? 0));
    });
  }

  /** The sum of squares that the mean of points `start` to `end` − 1 explains. */
  explained(start: number, end: number): number {
    const squares = squaredDistance(this.#sums[start], this.#sums[end]);
    return (squares + this.#excess[end] - this.#excess[start]) / (end - start);
  }

  /** How much more is explained once that stretch is cut before point `cut`. */
  gain(start: number, cut: number, end: number): number {
    return this.explained(start, cut) + this.explained(cut, end) - this.explained(start, end);
  }
}
