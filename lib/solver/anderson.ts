import { CholeskyDecomposition, Matrix } from "ml-matrix";
import type { Arena } from "../linalg/arena.ts";

/** How many past steps are mixed with the newest. */
export const MEMORY = 5;
const RIDGE = 1e-10;

/** One array of an iteration's state, and its weight in the norm in which the iteration contracts. */
export interface Part {
  values: Float64Array;
  weight: number;
}

interface Step {
  output: Float64Array;
  residual: Float64Array;
  /** The residual's inner products with those of the remembered steps up to this one. */
  products: number[];
}

/**
 * Anderson acceleration of a fixed-point iteration: each step starts from the mixture of recent
 * outputs whose residuals best cancel. A mixture that makes the residual grow is undone.
 */
export class Anderson {
  #parts: readonly Part[] = [];
  #steps: Step[] = [];
  #spare: Step[] = [];
  readonly #input: Float64Array;

  constructor(parts: readonly Part[], readonly arena: Arena) {
    this.#input = arena.zeros(parts.reduce((sum, { values }) => sum + values.length, 0));
    this.restart(parts);
  }

  /** Forgets the past, as it must when the iteration itself changes. */
  restart(parts: readonly Part[]): void {
    this.#parts = parts;
    this.#spare.push(...this.#steps.splice(0));
    this.#eachPart((values, start) => this.#input.set(values, start));
  }

  /** Call after each step. Moves the state to the next input, and gives the squared residual. */
  extrapolate(): number {
    const steps = this.#steps, before = steps.at(-1), step = this.#record();
    const { arena } = this, squared = arena.dot(step.residual, step.residual);
    if (steps.length > 1 && !(squared <= before!.products.at(-1)!)) {
      this.#scatter(before!.output);
      this.#spare.push(step);
      this.restart(this.#parts);
      return squared;
    }
    step.products = [...steps.map(({ residual }) => arena.dot(residual, step.residual)), squared];
    steps.push(step);
    arena.combine(this.#input, this.#mixture(), steps.map(({ output }) => output));
    this.#scatter(this.#input);
    if (steps.length > MEMORY) {
      this.#spare.push(steps.shift()!);
      for (const { products } of steps) products.shift();
    }
    return squared;
  }

  #record(): Step {
    const input = this.#input, { length } = input;
    const step = this.#spare.pop() ??
      { output: this.arena.zeros(length), residual: this.arena.zeros(length), products: [] };
    const { output, residual } = step;
    this.#eachPart((values, start, weight) => {
      output.set(values, start);
      const root = Math.sqrt(weight), end = start + values.length;
      const before = input.subarray(start, end);
      this.arena.combine(residual.subarray(start, end), [root, -root], [values, before]);
    });
    return step;
  }

  /** The shares, adding up to 1, that minimise the length of the mixed residual. */
  #mixture(): number[] {
    const steps = this.#steps, count = steps.length, gram = new Matrix(count, count);
    steps.forEach(({ products }, a) =>
      products.forEach((product, b) => {
        gram.set(a, b, a === b ? product * (1 + RIDGE) : product).set(b, a, gram.get(a, b));
      })
    );
    const factor = new CholeskyDecomposition(gram);
    const shares = factor.isPositiveDefinite()
      ? factor.solve(Matrix.ones(count, 1)).to1DArray()
      : [];
    const total = shares.reduce((a, b) => a + b, 0);
    if (total > 0 && total < Infinity) return shares.map((share) => share / total);
    return steps.map((_, n) => Number(n === count - 1));
  }

  #scatter(state: Float64Array): void {
    this.#eachPart((values, start) => values.set(state.subarray(start, start + values.length)));
  }

  #eachPart(visit: (values: Float64Array, start: number, weight: number) => void): void {
    let start = 0;
    for (const { values, weight } of this.#parts) {
      visit(values, start, weight);
      start += values.length;
    }
  }
}
