import type { Steps } from "../../base/steps.ts";
import type { Operator } from "../../base/linalg/lanczos.ts";
import { multiplyTransposed } from "../../base/linalg/products.ts";
import { addScaled, dot, scale } from "../../base/linalg/vectors.ts";
import { addRow, clearRow, rowProduct } from "../../networks/table.ts";
import { argmax } from "../../base/statistics/mod.ts";
import { type Deviations, times } from "./deviations.ts";

/** The T × T matrix of inner products between deviations, and the cost of multiplying by it. */
export interface Gram {
  times: Operator;
  cost: number;
  /** Present if the matrix was formed. */
  rows?: Float64Array[];
}

/** Among more networks the matrix is never formed, so time and memory stay linear in their number. */
const MOST_FORMED = 400;
/** The SIMD kernel does all of a dense product about as fast as a loop does this share of it. */
const DENSE_SHARE = 0.12;
/** The most numbers to lay out densely: 128 MB. */
const MOST_DENSE = 1.6e7;

export function* gramOf(deviations: Deviations): Steps<Gram> {
  const { count, cost, table, weights, multiples, mean, factors } = deviations;
  if (count > MOST_FORMED) {
    return {
      times: (loadings) => deviations.products(deviations.combine(loadings)),
      cost: 2 * cost,
    };
  }
  const cells = count * table.size, isDense = cost > DENSE_SHARE * cells && cells <= MOST_DENSE;
  const raw = isDense ? denseProducts(deviations) : yield* sparseProducts(deviations);
  const shared = table.products(times(mean, factors)), meanSquare = dot(mean, mean);
  const rows = Array.from(weights, (weight, s) => {
    const row = raw.subarray(s * count, (s + 1) * count), own = multiples[s];
    for (let t = 0; t < count; t++) {
      const centred = row[t] - own * shared[t] - multiples[t] * (shared[s] - own * meanSquare);
      row[t] = weight * weights[t] * centred;
    }
    return row;
  });
  return {
    times: (loadings) => loadings.map((_, t) => dot(rows[t], loadings)),
    cost: count ** 2,
    rows,
  };
}

function denseProducts({ count, table: { size, rows }, factors }: Deviations): Float64Array {
  const dense = new Float64Array(count * size);
  rows.forEach(({ places, values }, t) => {
    for (let n = 0; n < values.length; n++) {
      dense[t * size + places[n]] = values[n] * factors[places[n]];
    }
  });
  return multiplyTransposed(dense, dense, count, size, count);
}

function* sparseProducts(
  { count, table: { size, rows }, factors }: Deviations,
): Steps<Float64Array> {
  const products = new Float64Array(count * count), dense = new Float64Array(size);
  for (const [s, row] of rows.entries()) {
    addRow(dense, 1, row);
    for (const e of row.places) dense[e] *= factors[e] * factors[e];
    for (let t = 0; t <= s; t++) {
      products[s * count + t] = products[t * count + s] = rowProduct(rows[t], dense);
    }
    clearRow(dense, row);
    yield;
  }
  return products;
}

/** The columns of Cholesky's factor, with pivots: coordinates whose inner products are `rows`. */
export function squareRoot(rows: readonly Float64Array[]): Float64Array[] {
  const left = Float64Array.from(rows, (row, t) => row[t]), least = 1e-9 * left[argmax(left)];
  const columns: Float64Array[] = [];
  for (let pivot = argmax(left); left[pivot] > least; pivot = argmax(left)) {
    const column = rows[pivot].slice();
    for (const earlier of columns) addScaled(column, -earlier[pivot], earlier);
    columns.push(scale(column, 1 / Math.sqrt(left[pivot])));
    addScaled(left, -1, times(column, column));
    left[pivot] = 0;
  }
  return columns;
}
