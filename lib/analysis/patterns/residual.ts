import type { Regression } from "../adjust/mod.ts";
import { addScaled, dot, removeParts } from "../../base/linalg/vectors.ts";
import { times } from "./deviations.ts";
import type { Gram } from "./gram.ts";

/** The variation between networks that no pattern has explained yet. */
export class Residual {
  readonly count: number;
  /** The unexplained sum of squares of each network, corrected for its leverage. */
  noise: Float64Array;
  readonly #explained: Float64Array[] = [];
  /** The diagonal of the Gram matrix, less what is explained. */
  readonly #squares: Float64Array;
  /** One less each network's leverage. */
  readonly #open: Float64Array;

  /** The `nuisance` is explained already. Its intercepts are not in `squares`. */
  constructor(readonly gram: Gram, squares: Float64Array, readonly nuisance: Regression) {
    const { ends, weights, basis } = nuisance;
    this.count = squares.length;
    this.#squares = squares;
    this.#open = new Float64Array(this.count);
    ends.slice(1).forEach((end, n) => {
      const block = weights.subarray(ends[n], end), total = dot(block, block);
      this.#open.set(block.map((weight) => 1 - weight * weight / total), ends[n]);
    });
    this.noise = this.#noise();
    for (const column of basis) this.explain(column);
  }

  get freedom(): number {
    return this.count - (this.nuisance.ends.length - 1) - this.#explained.length;
  }

  get meanNoise(): number {
    return dot(this.noise, this.#open) / Math.max(this.freedom, 1);
  }

  /** The noise in the sum of the networks with these loadings. */
  noiseAlong(loadings: Float64Array): number {
    let total = 0;
    for (let t = 0; t < this.count; t++) total += loadings[t] * loadings[t] * this.noise[t];
    return total;
  }

  /** Takes what is already explained out of `loadings`, in place. */
  project(loadings: Float64Array): Float64Array {
    return removeParts(this.nuisance.centre(loadings), this.#explained);
  }

  /** The unexplained part of a value for each network, weighted as the deviations are. */
  contrast(values: Float64Array): Float64Array {
    return this.project(times(values, this.nuisance.weights));
  }

  /** The Gram matrix of what is unexplained, times projected loadings. */
  readonly whole = (loadings: Float64Array): Float64Array =>
    this.project(this.gram.times(loadings));

  /** The same without the diagonal, which is each network's product with its own noise. */
  readonly offDiagonal = (loadings: Float64Array): Float64Array => {
    const products = this.gram.times(loadings);
    for (let t = 0; t < this.count; t++) products[t] -= this.noise[t] * loadings[t];
    return this.project(products);
  };

  /** The network that holds most of these loadings by itself, if one does. */
  soleHolder(loadings: Float64Array): number | undefined {
    const t = loadings.findIndex((loading, t) => loading * loading > 0.1 + 0.6 * this.#open[t]);
    return t < 0 ? undefined : t;
  }

  /** Removes the variation along projected unit loadings. `image` is `whole(loadings)`. */
  explain(loadings: Float64Array, image: Float64Array = this.whole(loadings)): void {
    const pull = image.slice();
    addScaled(pull, -dot(pull, loadings) / 2, loadings);
    for (let t = 0; t < this.count; t++) {
      this.#squares[t] -= 2 * loadings[t] * pull[t];
      this.#open[t] -= loadings[t] * loadings[t];
    }
    this.#explained.push(loadings);
    this.noise = this.#noise();
  }

  #noise(): Float64Array {
    return this.#open.map((open, t) => open > 1e-6 ? Math.max(this.#squares[t], 0) / open : 0);
  }
}
