import { addScaled, dot, length, removeParts, toUnit } from "../../base/linalg/vectors.ts";

/** Least squares on some columns, with an intercept for each stretch between two of `ends`. */
export class Regression {
  /** An orthonormal basis of the centred columns. */
  readonly basis: Float64Array[] = [];
  /** For each vector of the basis, how much of each column it holds. */
  readonly #recipes: Float64Array[] = [];

  /** With `weights`, it works on values that were multiplied by those. */
  constructor(
    readonly columns: readonly Float64Array[],
    readonly ends: readonly number[],
    readonly weights: Float64Array = new Float64Array(ends.at(-1)!).fill(1),
  ) {
    columns.forEach((column, n) => {
      const rest = this.centre(column.map((value, t) => value * weights[t]));
      const recipe = new Float64Array(columns.length).fill(1, n, n + 1);
      this.basis.forEach((vector, m) => {
        const part = dot(vector, rest);
        addScaled(rest, -part, vector);
        addScaled(recipe, -part, this.#recipes[m]);
      });
      const size = length(rest);
      // Columns may repeat each other, as a week repeats a day.
      if (size <= 1e-6 * length(column)) return;
      this.basis.push(toUnit(rest));
      this.#recipes.push(recipe.map((part) => part / size));
    });
  }

  get freedom(): number {
    return this.weights.length - (this.ends.length - 1) - this.basis.length;
  }

  /** Takes out the intercepts, in place. */
  centre(values: Float64Array): Float64Array {
    const { ends, weights } = this;
    for (let n = 1; n < ends.length; n++) {
      let product = 0, square = 0;
      for (let t = ends[n - 1]; t < ends[n]; t++) {
        product += weights[t] * values[t];
        square += weights[t] * weights[t];
      }
      for (let t = ends[n - 1]; t < ends[n]; t++) values[t] -= weights[t] * product / square;
    }
    return values;
  }

  /** Leaves the residuals, in place. */
  project(values: Float64Array): Float64Array {
    return removeParts(this.centre(values), this.basis);
  }

  /** The coefficient of each column. */
  slopes(values: Float64Array): Float64Array {
    const slopes = new Float64Array(this.columns.length);
    this.basis.forEach((vector, m) => addScaled(slopes, dot(vector, values), this.#recipes[m]));
    return slopes;
  }
}
