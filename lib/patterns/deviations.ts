import { addRow, type EdgeTable, rowProduct } from "../adjust/mod.ts";
import type { Steps } from "../core/steps.ts";
import { addScaled, dot } from "../linalg/vectors.ts";
import { median, sum } from "../statistics/mod.ts";
import { TUNING } from "./tuning.ts";

/** Variation this small, next to the weights themselves, is rounding. */
const ROUNDING = 1e-13;

/**
 * Each network's deviation from the mean network μ, as wₜ (Xₜ − cₜ μ), which is never formed and so
 * stays sparse. cₜ is 1, or the network's own multiple of μ if volume is ignored. The weight wₜ caps
 * each deviation's length at the median, as Huber's does, so that a noisy network makes no pattern.
 */
export class Deviations {
  readonly count: number;
  readonly mean: Float64Array;
  readonly weights: Float64Array;
  /** The squared length of each deviation. */
  readonly squares: Float64Array;
  /** For each entry, the sums over the networks of its second and its fourth power. */
  readonly entrySquares: Float64Array;
  readonly entryFourths: Float64Array;
  /** The multiplications in one pass over the networks. */
  readonly cost: number;
  readonly #multiples: Float64Array;

  private constructor(readonly table: EdgeTable) {
    const { count, rows } = table, mean = table.mean(), meanSquare = dot(mean, mean);
    const products = table.products(mean);
    this.count = count;
    this.mean = mean;
    this.cost = rows.reduce((total, { values }) => total + values.length, table.size);
    this.#multiples = products.map((product) => table.scaleFree ? product / meanSquare || 0 : 1);
    const squares = this.#multiples.map((c, t) => {
      const own = dot(rows[t].values, rows[t].values), shared = c * c * meanSquare;
      const square = own - 2 * c * products[t] + shared;
      return square > ROUNDING * (own + shared) ? square : 0;
    });
    const cap = median(squares.filter(Boolean));
    this.weights = squares.map((square) => square > cap ? Math.sqrt(cap / square) : 1);
    this.squares = squares.map((square, t) => square * this.weights[t] ** 2);
    this.entrySquares = new Float64Array(table.size);
    this.entryFourths = new Float64Array(table.size);
  }

  /** Rescales the table's nodes to vary about equally. Gives nothing if the networks are equal. */
  static *of(table: EdgeTable): Steps<Deviations | undefined> {
    const unbalanced = new Deviations(table);
    yield;
    if (!unbalanced.squares.some(Boolean)) return undefined;
    yield* unbalanced.#addMoments();
    const scales = balancingScales(table, unbalanced.entrySquares);
    const factors = unbalanced.mean.map((_, e) => scales[table.from[e]] * scales[table.to[e]]);
    for (const { places, values } of table.rows) {
      for (let n = 0; n < values.length; n++) values[n] *= factors[places[n]];
      yield;
    }
    const balanced = new Deviations(table);
    yield;
    yield* balanced.#addMoments();
    return balanced.squares.some(Boolean) ? balanced : undefined;
  }

  /** The sum of the deviations, each times its loading: a pattern. */
  combine(loadings: Float64Array): Float64Array {
    const coefficients = loadings.map((loading, t) => loading * this.weights[t]);
    const pattern = this.table.combine(coefficients);
    addScaled(pattern, -dot(coefficients, this.#multiples), this.mean);
    return pattern;
  }

  /** Each deviation's inner product with a pattern. */
  products(pattern: Float64Array): Float64Array {
    const products = this.table.products(pattern), shared = dot(pattern, this.mean);
    for (let t = 0; t < this.count; t++) {
      products[t] = this.weights[t] * (products[t] - this.#multiples[t] * shared);
    }
    return products;
  }

  /** The squared length of each deviation from the mean of those between the same two of `ends`. */
  *squaresWithin(ends: readonly number[]): Steps<Float64Array> {
    const { table: { rows, size }, weights, mean } = this, squares = this.squares.slice();
    const centre = new Float64Array(size);
    for (let n = 1; n < ends.length; n++) {
      const start = ends[n - 1], end = ends[n];
      let multiple = 0;
      centre.fill(0);
      for (let t = start; t < end; t++) {
        addRow(centre, weights[t] / (end - start), rows[t]);
        multiple += weights[t] * this.#multiples[t] / (end - start);
      }
      addScaled(centre, -multiple, mean);
      const own = dot(centre, centre), shared = dot(centre, mean);
      for (let t = start; t < end; t++) {
        const product = weights[t] * (rowProduct(rows[t], centre) - this.#multiples[t] * shared);
        squares[t] += own - 2 * product;
      }
      yield;
    }
    return squares;
  }

  /** Writes deviation t into `target`, which has a place for every entry. */
  write(t: number, target: Float64Array): void {
    const { places, values } = this.table.rows[t], weight = this.weights[t];
    const multiple = -weight * this.#multiples[t];
    for (let e = 0; e < target.length; e++) target[e] = multiple * this.mean[e];
    for (let n = 0; n < values.length; n++) target[places[n]] += weight * values[n];
  }

  /** The standard deviation of a product with `pattern`, were all entries independent. */
  spread(pattern: Float64Array): number {
    let total = 0;
    for (let e = 0; e < pattern.length; e++) {
      total += pattern[e] * pattern[e] * this.entrySquares[e];
    }
    return Math.sqrt(total / (this.count - 1));
  }

  /** Every entry is first counted as if it were zero, and each edge then corrects that. */
  *#addMoments(): Steps<void> {
    const { mean, weights, entrySquares: squares, entryFourths: fourths } = this;
    const absent = this.#multiples.map((c, t) => (c * weights[t]) ** 2);
    const absentSquares = sum(absent), absentFourths = dot(absent, absent);
    for (const [t, { places, values }] of this.table.rows.entries()) {
      const weight = weights[t], multiple = weight * this.#multiples[t];
      for (let n = 0; n < values.length; n++) {
        const e = places[n],
          expected = multiple * mean[e],
          deviation = weight * values[n] - expected;
        const square = deviation * deviation, ifZero = expected * expected;
        squares[e] += square - ifZero;
        fourths[e] += square * square - ifZero * ifZero;
      }
      yield;
    }
    for (let e = 0; e < mean.length; e++) {
      const square = mean[e] * mean[e], total = squares[e] + absentSquares * square;
      squares[e] = total > ROUNDING * absentSquares * square ? total : 0;
      const fourth = fourths[e] + absentFourths * square * square, most = squares[e] ** 2;
      fourths[e] = Math.min(Math.max(fourth, most / this.count), most);
    }
  }
}

/** Sinkhorn's balancing: a factor for each vertex that evens out the rows' variances. */
function balancingScales(table: EdgeTable, squares: Float64Array): Float64Array {
  const { from, to } = table;
  let scales = new Float64Array(table.vertices).fill(1);
  // After the first round, only the rows that are still too loud are damped.
  for (const floor of [TUNING.quietestNode, 1, 1]) {
    const rows = table.vertexSums(
      squares.map((x, e) => x * (scales[from[e]] * scales[to[e]]) ** 2),
    );
    const usual = sum(rows) / rows.filter(Boolean).length;
    scales = scales.map((scale, i) => scale / Math.max(rows[i] / usual || 0, floor) ** 0.25);
  }
  return scales;
}
