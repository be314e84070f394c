import { addScaled, dot, length } from "../../linalg/vectors.ts";
import { removeParts, toUnit } from "./vectors.ts";

/** A symmetric matrix, as the function that multiplies by it. */
export type Operator = (vector: Float64Array) => Float64Array;

/** The variation between networks that no pattern has explained yet. */
export class Residual {
  /** The network most like each network. */
  readonly peers: number[];
  /** Half the squared distance within which most networks have another: about their noise, at most. */
  readonly spacing: number;
  /** The unexplained sum of squares of each network. */
  noise: Float64Array;
  readonly #gram: Operator;
  readonly #explained: Float64Array[];
  /** The diagonal of the Gram matrix, less what is explained. */
  readonly #squares: Float64Array;
  /** The share of each network's own direction that is still unexplained. */
  readonly #open: Float64Array;

  /** `gram` is the centred T × T Gram matrix. `shortcut` may multiply centred vectors by it faster. */
  constructor(gram: Float64Array, readonly count: number, shortcut?: Operator) {
    const rows = Array.from({ length: count }, (_, t) => gram.subarray(t * count, (t + 1) * count));
    this.#gram = shortcut ?? ((vector) => vector.map((_, t) => dot(rows[t], vector)));
    this.#explained = [toUnit(new Float64Array(count).fill(1))];
    this.#squares = Float64Array.from(rows, (row, t) => row[t]);
    this.#open = new Float64Array(count).fill(1 - 1 / count);
    this.noise = this.#measureNoise();
    const nearest = this.#squares.map((own, t) =>
      rows[t].reduce(
        (least, product, s) => s === t ? least : Math.min(least, own + rows[s][s] - 2 * product),
        Infinity,
      )
    );
    this.spacing = nearest.sort()[Math.floor(0.7 * (count - 1))] / 2;
    this.peers = rows.map((row, t) => mostAlike(row, t, this.noise));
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

  /** The Gram matrix of what is unexplained, times projected loadings. */
  whole(loadings: Float64Array): Float64Array {
    return this.project(this.#gram(loadings));
  }

  /** The Gram matrix, less each network's product with its own noise, times projected loadings. */
  shared(loadings: Float64Array): Float64Array {
    const products = this.#gram(loadings);
    for (let t = 0; t < this.count; t++) products[t] -= this.noise[t] * loadings[t];
    return this.project(products);
  }

  /** The network that holds most of these loadings by itself, if one does. */
  soleHolder(loadings: Float64Array): number | undefined {
    const t = loadings.findIndex((loading, t) => loading * loading > 0.1 + 0.6 * this.#open[t]);
    return t < 0 ? undefined : t;
  }

  /** Removes the variation along projected unit loadings. */
  explain(loadings: Float64Array): void {
    const pull = this.whole(loadings);
    addScaled(pull, -dot(pull, loadings) / 2, loadings);
    loadings.forEach((loading, t) => {
      this.#squares[t] -= 2 * loading * pull[t];
      this.#open[t] -= loading * loading;
    });
    this.#explained.push(loadings);
    this.noise = this.#measureNoise();
  }

  /** Removes all that is left of one network. */
  setAside(t: number): void {
    const own = this.project(this.noise.map((_, s) => Number(s === t)));
    if (length(own) > 1e-3) this.explain(toUnit(own));
  }

  #measureNoise(): Float64Array {
    return this.#open.map((open, t) => open > 1e-6 ? Math.max(this.#squares[t], 0) / open : 0);
  }
}

function mostAlike(products: Float64Array, t: number, noise: Float64Array): number {
  const likeness = noise.map((size, s) =>
    s === t || size === 0 ? -Infinity : products[s] / Math.sqrt(size)
  );
  return likeness.reduce((best, value, s) => value > likeness[best] ? s : best, 0);
}
