import { checkConverged, type Kernel } from "./kernel.ts";

/** Eigenvalues closer than this, relative to the largest, cannot be told apart by their shifts. */
const REPEATED = 1e-11;
/** Closer than this, in single and in double precision, eigenvectors need orthogonalising. */
const NEAR = { 4: 1e-8, 8: 1e-4 };

/**
 * The symmetric eigenproblem inside the kernel's memory, in two stages, so that a caller can see
 * the eigenvalues before it chooses which eigenvectors to pay for.
 */
export class Eigensolver {
  readonly stride: number;
  /** Where the caller puts the matrix, scaled to a norm of at most 1. */
  readonly matrix: number;
  /** Where `findVectors` leaves the eigenvectors, one a column. */
  readonly vectors: number;
  /** An n × n block that is free to use between calls. */
  readonly spare: number;
  /** The further blocks that the caller asked for. */
  readonly extras: number[];
  readonly #diagonal: number;
  readonly #offDiagonal: number;
  readonly #values: number;
  readonly #scratch: number;

  constructor(readonly kernel: Kernel, readonly n: number, ...extraBytes: number[]) {
    this.stride = kernel.stride(n);
    const square = n * this.stride, line = 8 * n, scratch = 7 * line + 3 * this.stride;
    const blocks = kernel.reserve(square, square, square, line, line, line, scratch, ...extraBytes);
    [this.matrix, this.vectors, this.spare, this.#diagonal, this.#offDiagonal] = blocks;
    [this.#values, this.#scratch, ...this.extras] = blocks.slice(5);
  }

  /** All the eigenvalues, in ascending order. */
  findValues(): Float64Array {
    const { kernel: { run, doubles }, n, matrix, stride } = this;
    run.tridiagonalise(matrix, stride, n, this.#diagonal, this.#offDiagonal, this.#scratch);
    for (let i = 0; i < n; i++) {
      const coupling = doubles[this.#offDiagonal / 8 + i];
      doubles[this.#values / 8 + i] = doubles[this.#diagonal / 8 + i];
      doubles[this.#scratch / 8 + i] = coupling * coupling;
    }
    checkConverged(run.rootFreeQL(this.#values, this.#scratch, n));
    return this.kernel.at(this.#values, n).slice();
  }

  /** Once, after `findValues`: the eigenvectors at the `chosen` ascending indices. */
  findVectors(chosen: readonly number[]): void {
    const { kernel: { run, doubles, bytes }, n, vectors, stride } = this, count = chosen.length;
    if (count === 0) return;
    const values = this.kernel.at(this.#values, n), norm = Math.max(-values[0], values[n - 1]);
    const repeats = (i: number): boolean =>
      i > 0 && i < n && values[i] - values[i - 1] <= REPEATED * norm;
    run.clearLastPanel(vectors, stride, n, count);
    if (chosen.some((i) => repeats(i) || repeats(i + 1))) this.#rotateIntoVectors(chosen);
    else {
      const shifts = this.#values, diagonal = this.#diagonal, offDiagonal = this.#offDiagonal;
      for (let m = 0; m < count; m++) doubles[shifts / 8 + m] = values[chosen[m]];
      run.twistedVectors(diagonal, offDiagonal, n, shifts, count, vectors, stride, this.#scratch);
      run.separateNeighbours(shifts, count, NEAR[bytes] * norm, vectors, stride, n);
    }
    run.reflectBack(this.matrix, stride, n, vectors, count);
  }

  #rotateIntoVectors(chosen: readonly number[]): void {
    const { kernel, kernel: { run, reals, bytes }, n, stride } = this;
    const step = stride / bytes, rows = this.spare / bytes, columns = this.vectors / bytes;
    reals.fill(0, rows, rows + n * step);
    for (let i = 0; i < n; i++) reals[rows + i * step + i] = 1;
    checkConverged(run.rotatingQL(this.#diagonal, this.#offDiagonal, n, this.spare, stride));
    const values = kernel.at(this.#diagonal, n);
    const order = Array.from(values.keys()).sort((a, b) => values[a] - values[b]);
    chosen.forEach((rank, m) => {
      const row = rows + order[rank] * step;
      for (let i = 0; i < n; i++) reals[columns + i * step + m] = reals[row + i];
    });
  }
}
