/** The mean of matrices that come and go, each entry over those in which it is not NaN. */
export class RunningMean {
  members = 0;
  readonly #sums: Float64Array;
  readonly #counts: Int32Array;
  #squares = 0;

  constructor(entries: number) {
    this.#sums = new Float64Array(entries);
    this.#counts = new Int32Array(entries);
  }

  add(matrix: Float64Array, sign: 1 | -1): void {
    this.members += sign;
    for (let entry = 0; entry < matrix.length; entry++) {
      if (Number.isNaN(matrix[entry])) continue;
      this.#sums[entry] += sign * matrix[entry];
      this.#counts[entry] += sign;
      this.#squares += sign * matrix[entry] ** 2;
    }
  }

  get value(): Float64Array {
    return this.#sums.map((sum, entry) => this.#counts[entry] ? sum / this.#counts[entry] : NaN);
  }

  /** The sum of squares about the mean, and its degrees of freedom. */
  get scatter(): { squares: number; freedom: number } {
    let squares = this.#squares, freedom = 0;
    this.#counts.forEach((count, entry) => {
      if (count === 0) return;
      squares -= this.#sums[entry] ** 2 / count;
      freedom += count - 1;
    });
    return { squares: Math.max(squares, 0), freedom };
  }
}
