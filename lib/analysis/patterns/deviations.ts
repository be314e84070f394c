import { sampleCorrelation } from "simple-statistics";
import type { Steps } from "../../base/steps.ts";
import { addScaled, dot } from "../../base/linalg/vectors.ts";
import { addRow, type EdgeTable, rowProduct } from "../../networks/table.ts";
import { median, sum } from "../../base/statistics/mod.ts";
import { TUNING } from "./faint/tuning.ts";

/** Variation this small, next to the weights themselves, is rounding. */
const ROUNDING = 1e-13;

/** A network that lies on the mean must not have its noise magnified without limit. */
const MOST_WEIGHT = 2;

/** For each entry, the sums over the networks of the second and the fourth power of its deviation. */
interface Moments {
  entrySquares: Float64Array;
  entryFourths: Float64Array;
}

/** What is known of the noise. */
export interface Evening {
  /** Whether the weights are amounts, whose heavy edges are the noisiest. */
  amounts: boolean;
  /** The networks' volumes, if those are a nuisance. A quiet network is less like the mean. */
  volumes?: Float64Array;
}

/**
 * Each network's deviation from the mean network μ, as wₜ F (Xₜ − cₜ μ), which is never formed and so
 * stays sparse. F evens out the nodes' and edges' variances. cₜ is 1, or the network's own multiple
 * of μ if that is only a trace of its volume. The weight wₜ brings each deviation's length to the
 * median, as a spatial sign does, so that a noisy network makes no pattern.
 */
export class Deviations {
  readonly count: number;
  /** F, for each entry. */
  readonly factors: Float64Array;
  /** F μ. */
  readonly mean: Float64Array;
  /** Whether cₜ is each network's own, as it is if volume explains most of that. */
  readonly scaleFree: boolean;
  readonly multiples: Float64Array;
  /** The squared length of each deviation before it is weighted. */
  readonly sizes: Float64Array;
  readonly weights: Float64Array;
  readonly entrySquares: Float64Array;
  readonly entryFourths: Float64Array;
  /** The multiplications in one pass over the networks. */
  readonly cost: number;

  private constructor(readonly table: EdgeTable, moments: Moments, { amounts, volumes }: Evening) {
    const { count, rows } = table;
    const factors = this.factors = eveningFactors(table, moments.entrySquares, amounts);
    const mean = this.mean = times(table.mean.weights, factors), meanSquare = dot(mean, mean);
    const products = table.products(times(mean, factors));
    this.count = count;
    this.cost = rows.reduce((total, { values }) => total + values.length, table.size);
    this.scaleFree = !!volumes && count > 2 &&
      sampleCorrelation([...products], [...volumes]) ** 2 > 0.5;
    this.multiples = products.map((product) => this.scaleFree ? product / meanSquare || 0 : 1);
    this.sizes = this.multiples.map((c, t) => {
      const { places, values } = rows[t], shared = c * c * meanSquare;
      let own = 0;
      for (let n = 0; n < values.length; n++) own += (values[n] * factors[places[n]]) ** 2;
      const square = own - 2 * c * products[t] + shared;
      return square > ROUNDING * (own + shared) ? square : 0;
    });
    const cap = median(this.sizes.filter(Boolean));
    this.weights = this.sizes.map((size) => Math.min(Math.sqrt(cap / size), MOST_WEIGHT));
    // The moments were taken before the weights were known, and are scaled to agree with them.
    const balanced = moments.entrySquares.map((square, e) => square * factors[e] ** 2);
    const kept = sum(this.sizes.map((size, t) => size * this.weights[t] ** 2)) / sum(balanced);
    this.entrySquares = balanced.map((square) => square * kept);
    this.entryFourths = moments.entryFourths.map((x, e) => x * (factors[e] ** 2 * kept) ** 2);
  }

  /** Gives nothing if the networks are all equal. */
  static *of(table: EdgeTable, evening: Evening): Steps<Deviations | undefined> {
    const moments = yield* momentsOf(table);
    if (!moments.entrySquares.some(Boolean)) return undefined;
    const deviations = new Deviations(table, moments, evening);
    return deviations.sizes.some(Boolean) ? deviations : undefined;
  }

  /** The sum of the deviations, each times its loading: a pattern. */
  combine(loadings: Float64Array): Float64Array {
    const coefficients = times(loadings, this.weights);
    const pattern = times(this.table.combine(coefficients), this.factors);
    addScaled(pattern, -dot(coefficients, this.multiples), this.mean);
    return pattern;
  }

  /** Each deviation's inner product with a pattern. */
  products(pattern: Float64Array): Float64Array {
    const products = this.table.products(times(pattern, this.factors));
    addScaled(products, -dot(pattern, this.mean), this.multiples);
    return times(products, this.weights);
  }

  /** The squared length of each deviation from the weighted mean of those between two of `ends`. */
  *squaresWithin(ends: readonly number[]): Steps<Float64Array> {
    const { table: { rows, size }, weights, mean, factors, multiples } = this;
    const squares = this.sizes.slice();
    for (let n = 1; n < ends.length; n++) {
      const start = ends[n - 1],
        block = weights.subarray(start, ends[n]),
        total = dot(block, block);
      const plain = new Float64Array(size);
      block.forEach((weight, m) => addRow(plain, weight * weight / total, rows[start + m]));
      const centre = times(plain, factors);
      addScaled(
        centre,
        -dot(times(block, block), multiples.subarray(start, ends[n])) / total,
        mean,
      );
      const own = dot(centre, centre), shared = dot(centre, mean), image = times(centre, factors);
      for (let t = start; t < ends[n]; t++) {
        squares[t] += own - 2 * (rowProduct(rows[t], image) - multiples[t] * shared);
      }
      yield;
    }
    return times(squares, times(weights, weights));
  }

  /** The standard deviation of a product with `pattern`, were all entries independent. */
  spread(pattern: Float64Array): number {
    return Math.sqrt(dot(times(pattern, pattern), this.entrySquares) / (this.count - 1));
  }
}

/** Entry by entry. */
export function times(a: Float64Array, b: Float64Array): Float64Array {
  const product = new Float64Array(a.length);
  for (let n = 0; n < a.length; n++) product[n] = a[n] * b[n];
  return product;
}

/** Every entry is first counted as if it were zero, and each edge then corrects that. */
function* momentsOf({ rows, count, mean: { weights: mean } }: EdgeTable): Steps<Moments> {
  const squares = mean.map((x) => count * x * x), fourths = mean.map((x) => count * x ** 4);
  for (const { places, values } of rows) {
    for (let n = 0; n < values.length; n++) {
      const e = places[n], ifZero = mean[e] * mean[e], square = (values[n] - mean[e]) ** 2;
      squares[e] += square - ifZero;
      fourths[e] += square * square - ifZero * ifZero;
    }
    yield;
  }
  const entrySquares = squares.map((x, e) => x > ROUNDING * count * mean[e] ** 2 ? x : 0);
  const entryFourths = entrySquares.map((x, e) =>
    Math.min(Math.max(fourths[e], x * x / count), x * x)
  );
  return { entrySquares, entryFourths };
}

/**
 * Nodes are balanced in full. A loud edge may be noisy or may hold the signal, so among amounts it
 * is damped only half way, by the root of its standard deviation.
 */
function eveningFactors(table: EdgeTable, squares: Float64Array, amounts: boolean): Float64Array {
  const scales = balancingScales(table, squares), { from, to } = table;
  const factors = squares.map((_, e) => scales[from[e]] * scales[to[e]]);
  if (!amounts) return factors;
  const balanced = times(squares, times(factors, factors)), usual = sum(balanced) / table.size;
  return factors.map((factor, e) => factor / Math.sqrt(Math.sqrt(1 + balanced[e] / usual)));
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
