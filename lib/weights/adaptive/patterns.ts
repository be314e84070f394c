import { addScaled } from "../../linalg/vectors.ts";
import { type Entries, unobservedEntries } from "./entries.ts";
import { lanczos, type RitzPair } from "./lanczos.ts";
import type { Operator } from "./residual.ts";
import { toUnit } from "./vectors.ts";
import type { Whitened } from "./whiten.ts";

const LANCZOS_STEPS = 20;

/** Arithmetic on patterns: matrices that hold a value for each of the `Entries`, and so are sparse. */
export class Patterns {
  readonly #entries: Entries;
  readonly #nodeCount: number;
  /** Each network's entries and their values. An unobserved entry holds the mean, so adds nothing. */
  readonly #filled: { places: Int32Array; values: Float64Array }[];
  /** Roughly the multiplications in `gram`. */
  readonly gramCost: number;
  /** Roughly the multiplications in combining the networks, denoising the sum and scoring them. */
  readonly denoisingCost: number;

  constructor({ nets, entries }: Whitened) {
    this.#entries = entries;
    this.#nodeCount = nets.nodes.length;
    this.#filled = entries.places.map((places, t) => {
      const unknown = unobservedEntries(nets, t, entries), values = nets.edges(t).weights;
      return unknown.length === 0 ? { places, values } : {
        places: Int32Array.from([...places, ...unknown]),
        values: Float64Array.from([...values, ...unknown.map((e) => entries.mean[e])]),
      };
    });
    this.gramCost = 2 * this.#filled.reduce((total, { places }) => total + places.length, 0);
    this.denoisingCost = this.gramCost +
      2 * LANCZOS_STEPS * (entries.from.length + LANCZOS_STEPS * entries.vertices);
  }

  zero(): Float64Array {
    return new Float64Array(this.#entries.from.length);
  }

  /** The sum of the networks, each times its coefficient. */
  combine(coefficients: Float64Array): Float64Array {
    const pattern = this.zero();
    this.#filled.forEach(({ places, values }, t) => {
      const coefficient = coefficients[t];
      for (let n = 0; n < places.length; n++) pattern[places[n]] += coefficient * values[n];
    });
    return pattern;
  }

  /** Each network's product with `pattern`. */
  products(pattern: Float64Array): Float64Array {
    return Float64Array.from(this.#filled, ({ places, values }) => {
      let total = 0;
      for (let n = 0; n < places.length; n++) total += pattern[places[n]] * values[n];
      return total;
    });
  }

  /** Each network's inner product with their combination: the Gram matrix, without forming it. */
  gram(coefficients: Float64Array): Float64Array {
    const { from, to, vertices } = this.#entries, directed = vertices > this.#nodeCount;
    const pattern = this.combine(coefficients);
    return this.products(
      pattern.map((value, e) => directed || from[e] === to[e] ? value : 2 * value),
    );
  }

  /** The standard deviation of a product with `pattern`, were all entries independent. */
  spread(pattern: Float64Array): number {
    const { squares } = this.#entries;
    let total = 0;
    for (let e = 0; e < pattern.length; e++) total += pattern[e] * pattern[e] * squares[e];
    return Math.sqrt(total / (this.#filled.length - 1));
  }

  /** Adds factor × abᵀ, with an entry off the diagonal standing for its mirror image too. */
  addOuter(pattern: Float64Array, factor: number, a: Float64Array, b: Float64Array): Float64Array {
    const { from, to } = this.#entries;
    for (let e = 0; e < pattern.length; e++) {
      const i = from[e], j = to[e];
      pattern[e] += factor * (i === j ? a[i] * b[i] : a[i] * b[j] + a[j] * b[i]);
    }
    return pattern;
  }

  /** The sum of squares in each row of a pattern. */
  rowSquares(pattern: Float64Array): Float64Array {
    const squares = pattern.map((value) => value * value);
    return this.#times(squares, new Float64Array(this.#entries.vertices).fill(1));
  }

  /** The outer eigenpairs of a pattern, largest in size first. */
  spectrum(pattern: Float64Array): RitzPair[] {
    return this.#outerPairs((vector) => this.#times(pattern, vector), LANCZOS_STEPS);
  }

  /** The same for the mean network. Loops would shift it, so each becomes its node's mean edge. */
  meanSpectrum(): RitzPair[] {
    const { from, to, mean, vertices } = this.#entries, p = this.#nodeCount;
    const pattern = mean.map((value, e) => from[e] === to[e] % p ? 0 : value);
    const sums = this.#times(pattern, new Float64Array(vertices).fill(1));
    const twin = (vertex: number): number => (vertex + p) % vertices;
    const loops = sums.map((sum, i) => (sum + sums[twin(i)]) / (2 * p));
    return this.#outerPairs(
      (vector) => this.#times(pattern, vector).map((sum, i) => sum + loops[i] * vector[twin(i)]),
      2 * LANCZOS_STEPS,
    );
  }

  #outerPairs(times: Operator, steps: number): RitzPair[] {
    // The start is made from the matrix itself, since a random one would depend on the node order.
    const sums = toUnit(times(new Float64Array(this.#entries.vertices).fill(1)));
    const cubes = toUnit(sums.map((sum) => sum * sum * sum)), start = toUnit(times(cubes));
    addScaled(start, 1, sums);
    addScaled(start, 1, cubes);
    return lanczos(times, start, steps).sort((a, b) => Math.abs(b.value) - Math.abs(a.value));
  }

  #times(pattern: Float64Array, vector: Float64Array): Float64Array {
    const { from, to } = this.#entries, product = new Float64Array(vector.length);
    for (let e = 0; e < pattern.length;) {
      const i = from[e], own = vector[i];
      let row = to[e] === i ? pattern[e++] * own : 0;
      for (; e < pattern.length && from[e] === i; e++) {
        row += pattern[e] * vector[to[e]];
        product[to[e]] += pattern[e] * own;
      }
      product[i] += row;
    }
    return product;
  }
}
