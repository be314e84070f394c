import { checkConverged, type Kernel } from "./kernel.ts";

/** Eigenvalues closer than this, relative to the largest, cannot be told apart by their shifts. */
const REPEATED = 1e-11;
/** Closer than this, in single and in double precision, eigenvectors need orthogonalising. */
const NEAR = { 4: 1e-8, 8: 1e-4 };
/** Bisection finds this many eigenvalues at once, in about the time that QL takes for twice as many. */
const BATCH = 16;
/** Newton's method makes a value exact if the others are this many times its error away. */
const APART = 30;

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
  readonly #found: Float64Array;

  constructor(readonly kernel: Kernel, readonly n: number, ...extraBytes: number[]) {
    this.stride = kernel.stride(n);
    this.#found = new Float64Array(n);
    const square = n * this.stride, line = 8 * n, scratch = 7 * line + 3 * this.stride;
    const blocks = kernel.reserve(square, square, square, line, line, line, scratch, ...extraBytes);
    [this.matrix, this.vectors, this.spare, this.#diagonal, this.#offDiagonal] = blocks;
    [this.#values, this.#scratch, ...this.extras] = blocks.slice(5);
  }

  /**
   * The eigenvalues, in ascending order. Those within ±`level` may be left as zeros, except the
   * first and the last, which are then good only to single precision. The next call overwrites
   * the array.
   */
  findValues(level = 0): Float64Array {
    const { kernel: { run, doubles }, n, matrix, stride } = this;
    run.tridiagonalise(matrix, stride, n, this.#diagonal, this.#offDiagonal, this.#scratch);
    const diagonal = this.#diagonal >> 3, couplings = this.#offDiagonal >> 3;
    const values = this.#values >> 3, squares = this.#scratch >> 3, found = this.#found;
    for (let i = 0; i < n; i++) {
      doubles[values + i] = doubles[diagonal + i];
      doubles[squares + i] = doubles[couplings + i] * doubles[couplings + i];
    }
    if (level === 0 || !this.#bisectBeyond(level)) {
      checkConverged(run.rootFreeQL(this.#values, this.#scratch, n));
    }
    for (let i = 0; i < n; i++) found[i] = doubles[values + i];
    return found;
  }

  /** Says whether the values beyond ±`level` were few and distinct, and so were found. */
  #bisectBeyond(level: number): boolean {
    const { kernel, kernel: { run }, n } = this, diagonal = this.#diagonal, squares = this.#scratch;
    if (n < 2 * BATCH) return false;
    // One more at each end tells whether the last one beyond the level is repeated.
    const low = run.countBelow(diagonal, squares, n, -level) + 1;
    const high = run.countBelow(diagonal, squares, n, level) - 1;
    const count = low + n - high, padded = BATCH * Math.ceil(count / BATCH);
    if (2 * padded > n) return false;
    const found = kernel.at(squares + 8 * n, padded);
    for (let m = 0; m < padded; m++) found[m] = m < low ? m : Math.min(high + m - low, n - 1);
    const error = run.bisectValues(diagonal, squares, n, found.byteOffset, count, squares + 16 * n);
    for (let m = 1; m < count; m++) if (!(found[m] - found[m - 1] > APART * error)) return false;
    const values = kernel.at(this.#values, n).fill(0);
    for (let m = 0; m < count; m++) values[m < low ? m : high + m - low] = found[m];
    return true;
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
