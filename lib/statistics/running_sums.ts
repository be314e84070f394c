/** Sums of squares over any stretch of a series of points, in a time that ignores its length. */
export class RunningSums {
  readonly #width: number;
  /** A row for each prefix: its sum on each axis, its number of points, and its offsets' sum. */
  readonly #sums: Float64Array;

  /**
   * Points in `outliers` are left out; or, if `kept`, each lies off in a direction of its own, at the
   * given squared distance.
   */
  constructor(
    axes: readonly Float64Array[],
    count: number,
    outliers: ReadonlyMap<number, number>,
    kept = false,
  ) {
    const width = this.#width = axes.length + 2;
    const sums = this.#sums = new Float64Array((count + 1) * width);
    for (let t = 0, row = 0; t < count; t++, row += width) {
      const weight = kept || !outliers.has(t) ? 1 : 0, next = row + width;
      for (let a = 0; a < axes.length; a++) sums[next + a] = sums[row + a] + weight * axes[a][t];
      sums[next + width - 2] = sums[next - 2] + weight;
      sums[next + width - 1] = sums[next - 1] + weight * (outliers.get(t) ?? 0);
    }
  }

  /** The sum of squares that the mean of points `start` to `end` − 1 explains. */
  explained(start: number, end: number): number {
    const sums = this.#sums, width = this.#width, from = start * width, to = end * width;
    const size = sums[to + width - 2] - sums[from + width - 2];
    let squares = sums[to + width - 1] - sums[from + width - 1];
    for (let a = 0; a < width - 2; a++) {
      const sum = sums[to + a] - sums[from + a];
      squares += sum * sum;
    }
    return size > 0 ? squares / size : 0;
  }

  /** How much more is explained once that stretch is cut before point `cut`. */
  gain(start: number, cut: number, end: number): number {
    return this.explained(start, cut) + this.explained(cut, end) - this.explained(start, end);
  }
}
