import { Kernel } from "./kernel.ts";

/** A batch's answers take at most this many numbers, unless one direction's do. */
const MOST_ANSWERS = 2 ** 23;
/** Past this many directions at once, the cost of packing the vectors no longer shows. */
const MOST_DIRECTIONS = 128;

/** Holds many vectors in single precision, and takes their inner products with batches of others. */
export class Projector {
  /** How many sets of directions a batch holds. */
  readonly capacity: number;
  /** The batch: fill it with one direction after another. */
  readonly directions: Float32Array;
  readonly #kernel = new Kernel(4);
  readonly #places: number[];
  readonly #stride: number;

  /** `chunks` hold `count` vectors of `size` values, end to end. Directions come in sets of `set`. */
  constructor(
    chunks: readonly Float32Array[],
    readonly count: number,
    readonly size: number,
    readonly set: number,
  ) {
    const kernel = this.#kernel, most = Math.min(MOST_ANSWERS / count, MOST_DIRECTIONS);
    this.capacity = Math.max(Math.floor(most / set), 1);
    this.#stride = kernel.stride(count);
    const rows = this.capacity * set;
    const [vectors, directions] = this.#places = kernel.reserve(
      4 * count * size,
      4 * rows * size,
      rows * this.#stride,
    );
    chunks.reduce((at, chunk) => (kernel.reals.set(chunk, at), at + chunk.length), vectors / 4);
    this.directions = new Float32Array(kernel.reals.buffer, directions, rows * size);
  }

  /** For each direction of the first `sets`, its product with every vector. The next call overwrites them. */
  project(sets: number): Float32Array[] {
    const { size, count } = this, [vectors, directions, answers] = this.#places;
    const rows = sets * this.set, stride = this.#stride, { run, reals } = this.#kernel;
    run.product(answers, stride, directions, 4 * size, vectors, 4, 4 * size, rows, size, count, 0);
    return Array.from(
      { length: rows },
      (_, row) => new Float32Array(reals.buffer, answers + row * stride, count),
    );
  }
}
