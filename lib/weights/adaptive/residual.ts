import { quantile } from "simple-statistics";
import { dot } from "../../linalg/products.ts";
import { addScaled, removeParts, toUnit } from "./vectors.ts";

/** One way in which the networks differ. */
export interface Pattern {
  /** How much of the pattern each network holds: a unit vector. */
  loadings: Float64Array;
  /** Each network's score, without its own noise. Variation spread over all entries has unit size. */
  scores: Float64Array;
  /** The log likelihood of the pattern, less what the same search typically finds in noise. */
  margin: number;
  /** The degrees of freedom of that search. */
  freedom: number;
}

/** A network this many times farther (squared) from all others than is usual gets less say. */
const FAR = 2;

/** The variation between networks that no pattern has explained yet, as a T × T Gram matrix. */
export class Residual {
  readonly count: number;
  /** What each network is multiplied by: 1, or less if it would otherwise drown out the rest. */
  readonly damping: Float64Array;
  /** The network most like each network. */
  readonly peers: number[];
  /** The unexplained sum of squares of each damped network. */
  noise: Float64Array;
  readonly #gram: Float64Array;
  readonly #explained: Float64Array[] = [];
  /** The share of each network's own direction that is still unexplained. */
  readonly #open: Float64Array;

  constructor(gram: Float64Array, count: number) {
    const damping = dampingOf(gram, count);
    this.count = count;
    this.damping = damping;
    this.#gram = gram.map((value, n) => value * damping[n % count] * damping[(n / count) | 0]);
    this.#open = new Float64Array(count).fill(1);
    this.noise = new Float64Array(count);
    this.explain(toUnit(damping.slice()));
    this.peers = Array.from(damping, (_, t) => this.#mostAlike(t));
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

function dampingOf(gram: Float64Array, count: number): Float64Array {
  const isolation = new Float64Array(count).fill(Infinity);
  for (let s = 0; s < count; s++) {
    for (let t = 0; t < count; t++) {
      const squared = gram[s * count + s] + gram[t * count + t] - 2 * gram[s * count + t];
      if (s !== t && squared < isolation[s]) isolation[s] = squared;
    }
  }
  const limit = FAR * quantile(Array.from(isolation), 0.75);
  // Where most networks have a copy, nothing says how far is too far.
  const copied = limit <= 1e-9 * isolation.reduce((a, b) => Math.max(a, b));
  return isolation.map((squared) => copied || squared <= limit ? 1 : Math.sqrt(limit / squared));
}
