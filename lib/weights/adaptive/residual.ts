import { addScaled, dot, length } from "../../linalg/vectors.ts";
import { removeParts, toUnit } from "./vectors.ts";

/** The variation between networks that no pattern has explained yet, as a T × T Gram matrix. */
export class Residual {
  readonly count: number;
  /** The network most like each network. */
  readonly peers: number[];
  /** The unexplained sum of squares of each network. */
  noise: Float64Array;
  readonly #gram: Float64Array;
  readonly #explained: Float64Array[] = [];
  /** The share of each network's own direction that is still unexplained. */
  readonly #open: Float64Array;

  /** Takes over `gram`, and changes it. */
  constructor(gram: Float64Array, count: number) {
    this.count = count;
    this.#gram = gram;
    this.#open = new Float64Array(count).fill(1);
    this.noise = new Float64Array(count);
    this.explain(toUnit(this.#open.slice()));
    this.peers = Array.from(this.noise, (_, t) => this.#mostAlike(t));
  }

  get freedom(): number {
    return this.count - this.#explained.length;
  }

  get meanNoise(): number {
    return dot(this.noise, this.#open) / Math.max(this.freedom, 1);
  }

  /** The noise in the sum of the networks with these loadings. */
  noiseAlong(loadings: Float64Array): number {
    return loadings.reduce((sum, loading, t) => sum + loading * loading * this.noise[t], 0);
  }

  /** Takes what is already explained out of `loadings`, in place. */
  project(loadings: Float64Array): Float64Array {
    return removeParts(loadings, this.#explained);
  }

  /** The Gram matrix, less each network's product with its own noise, times projected loadings. */
  shared(loadings: Float64Array): Float64Array {
    const products = this.#times(loadings);
    return this.project(products.map((product, t) => product - this.noise[t] * loadings[t]));
  }

  /** The network that holds most of these loadings by itself, if one does. */
  soleHolder(loadings: Float64Array): number | undefined {
    const t = loadings.findIndex((loading, t) => loading * loading > 0.1 + 0.6 * this.#open[t]);
    return t < 0 ? undefined : t;
  }

  /** Removes the variation along projected unit loadings. */
  explain(loadings: Float64Array): void {
    const { count } = this, gram = this.#gram, pull = this.#times(loadings);
    addScaled(pull, -dot(pull, loadings) / 2, loadings);
    for (let s = 0; s < count; s++) {
      const row = gram.subarray(s * count, (s + 1) * count);
      addScaled(row, -loadings[s], pull);
      addScaled(row, -pull[s], loadings);
      this.#open[s] -= loadings[s] ** 2;
    }
    this.#explained.push(loadings);
    this.noise = this.#open.map((open, t) =>
      open > 1e-6 ? Math.max(gram[t * count + t], 0) / open : 0
    );
  }

  /** Removes all that is left of one network. */
  setAside(t: number): void {
    const own = this.project(this.noise.map((_, s) => Number(s === t)));
    if (length(own) > 1e-3) this.explain(toUnit(own));
  }

  #times(vector: Float64Array): Float64Array {
    const { count } = this, gram = this.#gram;
    return vector.map((_, s) => dot(gram.subarray(s * count, (s + 1) * count), vector));
  }

  #mostAlike(t: number): number {
    const { count, noise } = this;
    const likeness = noise.map((size, s) =>
      s === t || size === 0 ? -Infinity : this.#gram[t * count + s] / Math.sqrt(size)
    );
    return likeness.reduce((best, value, s) => value > likeness[best] ? s : best, 0);
  }
}
