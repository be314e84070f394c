/** Sums of squares over any stretch of a series of points, in a time that ignores its length. */
export class RunningSums {
  readonly #width: number;
  /** A row for each prefix: its sum on each axis. */
  readonly #sums: Float64Array;

  constructor(points: readonly Float64Array[]) {
    const width = this.#width = points[0]?.length ?? 0;
    const sums = this.#sums = new Float64Array((points.length + 1) * width);
    for (let t = 0, row = 0; t < points.length; t++, row += width) {
      for (let a = 0; a < width; a++) sums[row + width + a] = sums[row + a] + points[t][a];
    }
  }

  /** The sum of squares that the mean of points `start` to `end` − 1 explains. */
  explained(start: number, end: number): number {
    const sums = this.#sums, width = this.#width, from = start * width, to = end * width;
    let squares = 0;
    for (let a = 0; a < width; a++) {
      const total = sums[to + a] - sums[from + a];
      squares += total * total;
    }
    return end > start ? squares / (end - start) : 0;
  }

  /** How much more is explained once that stretch is cut before point `cut`. */
  gain(start: number, cut: number, end: number): number {
    return this.explained(start, cut) + this.explained(cut, end) - this.explained(start, end);
  }
}
