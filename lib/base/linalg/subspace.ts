import type { Random } from "../random.ts";
import { type Eigenpairs, symmetricEigen } from "./decompose.ts";
import { multiply, multiplyTransposed } from "./products.ts";
import { addScaled, dot, length, scale } from "./vectors.ts";

const OVERSAMPLING = 8;
const MOST_ROUNDS = 30;

/** `count` vectors of one length, one a row. */
export interface Block {
  rows: Float64Array;
  count: number;
}

/**
 * Randomised subspace iteration for the `rank` eigenpairs of largest magnitude of a symmetric
 * operator. It yields a block and must be sent that block's image, so its driver may be async. It
 * ends when the sum of those magnitudes grows by less than `tolerance`, relatively.
 */
export function* subspaceIteration(
  n: number,
  rank: number,
  random: Random,
  tolerance: number,
): Generator<Block, Eigenpairs, Float64Array> {
  const count = Math.min(n, rank + OVERSAMPLING), kept = Math.min(rank, count);
  let rows: Float64Array = new Float64Array(count * n), captured = 0;
  for (let round = 1;; round++) {
    orthonormalise(rows, count, n, random);
    const image = yield { rows, count };
    const small = symmetricEigen(multiplyTransposed(rows, image, count, n, count), count);
    const order = Array.from(small.values.keys())
      .sort((i, j) => Math.abs(small.values[j]) - Math.abs(small.values[i]));
    const rotation = new Float64Array(count * count);
    order.forEach((i, at) => rotation.set(row(small.vectors, i, count), at * count));
    const values = Float64Array.from(order.slice(0, kept), (i) => small.values[i]);
    const total = values.reduce((sum, value) => sum + Math.abs(value), 0);
    if (count === n || round === MOST_ROUNDS || Math.abs(total - captured) <= tolerance * total) {
      return { values, vectors: multiply(rotation, rows, kept, count, n) };
    }
    captured = total;
    rows = multiply(rotation, image, count, count, n);
  }
}

/** Runs `subspaceIteration` on an operator that maps a count × n block to another. */
export function leadingEigen(
  apply: (block: Float64Array, count: number) => Float64Array,
  n: number,
  rank: number,
  random: Random,
  tolerance = 1e-6,
): Eigenpairs {
  const iteration = subspaceIteration(n, rank, random, tolerance);
  let step = iteration.next();
  while (!step.done) step = iteration.next(apply(step.value.rows, step.value.count));
  return step.value;
}

function row(block: Float64Array, index: number, n: number): Float64Array {
  return block.subarray(index * n, (index + 1) * n);
}

/** Gram–Schmidt in place. A row that adds no new direction is replaced by a random one. */
function orthonormalise(block: Float64Array, count: number, n: number, random: Random): void {
  for (let i = 0; i < count; i++) {
    const vector = row(block, i, n);
    for (let before = length(vector), passes = 0;; passes++) {
      for (let j = 0; j < i; j++) {
        const earlier = row(block, j, n);
        addScaled(vector, -dot(vector, earlier), earlier);
      }
      const after = length(vector);
      // Heavy cancellation leaves rounding error along the earlier rows, so go again.
      if (after > before / 2 || Number.isNaN(after)) break;
      if (after === 0 || passes > 1) vector.forEach((_, at) => vector[at] = random() - 0.5);
      before = length(vector);
    }
    scale(vector, 1 / length(vector));
  }
}
