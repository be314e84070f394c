import { CholeskyDecomposition, Matrix } from "ml-matrix";
import type { Arena } from "../../base/linalg/arena.ts";

/** How many past steps are mixed with the newest. */
export const MEMORY = 5;
const RIDGE = 1e-10;

/** One array of an iteration's state, and its weight in the norm in which the iteration contracts. */
export interface Part {
  values: Float64Array;
  weight: number;
  /** How many times as far as the plain iteration each step moves it. */
  relaxation: number;
}

/** The whole state as one array, and a view of each part of it. */
interface State {
  whole: Float64Array;
  parts: Float64Array[];
}

interface Step {
  output: State;
  residual: State;
  /** The residual's inner products with those of the remembered steps up to this one. */
  products: number[];
}

/**
 * Anderson acceleration of a fixed-point iteration: each step starts from the mixture of recent
 * outputs whose residuals best cancel. A mixture that makes the residual grow is undone.
 */
export class Anderson {
  #parts: readonly Part[];
  #steps: Step[] = [];
  #spare: Step[] = [];
  readonly #input: State;

  constructor(parts: readonly Part[], readonly arena: Arena) {
    this.#parts = parts;
    this.#input = this.#newState();
    this.restart(parts);
  }

  /** Forgets the past, as it must when the iteration itself changes. */
  restart(parts: readonly Part[]): void {
    this.#parts = parts;
    this.#spare.push(...this.#steps.splice(0));
    parts.forEach(({ values }, n) => this.#input.parts[n].set(values));
  }

  /** Call after each step. Moves the state to the next input, and gives the squared residual. */
  extrapolate(): number {
    const steps = this.#steps, before = steps.at(-1), step = this.#record();
    const { arena } = this, newest = step.residual.whole, squared = arena.dot(newest, newest);
    if (steps.length > 1 && !(squared <= before!.products.at(-1)!)) {
      this.#scatter(before!.output);
      this.#spare.push(step);
      this.restart(this.#parts);
      return squared;
    }
    step.products = [...steps.map(({ residual }) => arena.dot(residual.whole, newest)), squared];
    steps.push(step);
    arena.combine(this.#input.whole, this.#mixture(), steps.map(({ output }) => output.whole));
    this.#scatter(this.#input);
    if (steps.length > MEMORY) {
      this.#spare.push(steps.shift()!);
      for (const { products } of steps) products.shift();
    }
    return squared;
  }

  #record(): Step {
    const step = this.#spare.pop() ??
      { output: this.#newState(), residual: this.#newState(), products: [] };
    this.#parts.forEach(({ values, weight, relaxation }, n) => {
      const root = Math.sqrt(weight), ends = [values, this.#input.parts[n]];
      this.arena.combine(step.output.parts[n], [relaxation, 1 - relaxation], ends);
      this.arena.combine(step.residual.parts[n], [root, -root], ends);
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

  #scatter({ parts }: State): void {
    this.#parts.forEach(({ values }, n) => values.set(parts[n]));
  }

  #newState(): State {
    const whole = this.arena.allocate(
      this.#parts.reduce((sum, { values }) => sum + values.length, 0),
    );
    let end = 0;
    const parts = this.#parts.map(({ values }) => whole.subarray(end, end += values.length));
    return { whole, parts };
  }
}
