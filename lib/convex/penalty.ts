// A fusion penalty of the user's own, as the solver needs it: on flat arrays, and checked.
import { Matrix } from "ml-matrix";
import { InputError, quote } from "../base/errors.ts";
import { pack, type Shape, unpack } from "../base/linalg/shape.ts";
import { dot, largestMagnitude, length, squaredDistance } from "../base/linalg/vectors.ts";
import { type Rule, rule } from "../base/options.ts";
import type { DenseMatrix } from "../networks/networks.ts";

/**
 * A norm to use in place of the Schatten norm. Each function gets a p × p `Matrix` of ml-matrix,
 * which is its own to change. `solve` at a given or cross-validated λ takes any convex function.
 */
export interface Penalty {
  /** What results and reports call it. The default is "custom". */
  name?: string;
  /** The penalty on the difference between two centroids. */
  value(difference: DenseMatrix): number;
  /** The V that minimises step × value(V) + ½‖V − difference‖². Centroids fuse where V is zero. */
  prox(difference: DenseMatrix, step: number): DenseMatrix;
  /** The dual norm. With it, the duality gap holds even if `prox` is inexact. */
  dualNorm?(multiplier: DenseMatrix): number;
}

export const PENALTY: Rule = rule(
  "an object with the functions value and prox, and perhaps dualNorm and a name",
  (given) => {
    const { value, prox, dualNorm = prox, name = "" } = Object(given);
    return [value, prox, dualNorm].every((part) => typeof part === "function") &&
      typeof name === "string";
  },
);

/** A user's functions are taken to agree with each other if they do to this relative error. */
const AGREEMENT = 1e-4;
/** The search for a dual norm converges faster than linearly, so it seldom needs half of these. */
const MOST_DUAL_STEPS = 20;

/** A `Penalty` on the points of one shape. */
export class OwnNorm {
  constructor(readonly penalty: Penalty, readonly shape: Shape) {}

  value(point: Float64Array): number {
    return this.#number("value", point);
  }

  /** Like `schattenProx`. Without `dualNorm`, it returns a bound that is exact as V reaches zero. */
  prox(point: Float64Array, step: number, result: Float64Array): number {
    result.set(this.#prox(point, step));
    const isZero = largestMagnitude(result) === 0;
    const dualNorm = this.penalty.dualNorm
      ? this.dualNorm(point)
      : step + (isZero ? 0 : this.#excess(result));
    // V decides whether the link is fused, whichever way the dual norm was rounded.
    return isZero ? Math.min(dualNorm, step) : Math.max(dualNorm, step * (1 + 1e-15));
  }

  /** The least step at which the prox is zero. Newton's method finds it if the user gave no formula. */
  dualNorm(point: Float64Array): number {
    if (this.penalty.dualNorm) return this.#number("dualNorm", point);
    let step = 0;
    for (let n = 0, left = point; n < MOST_DUAL_STEPS && largestMagnitude(left) > 0; n++) {
      const rise = this.#excess(left);
      step += rise;
      if (rise < AGREEMENT * step || step === Infinity) break;
      left = this.#prox(point, step);
    }
    return step;
  }

  /** Tries the functions on one difference, since a slip in them would give a wrong answer in silence. */
  check(point: Float64Array): void {
    const value = this.value(point), step = dot(point, point) / value / 2;
    if (!near(this.value(times(point, -1)), value)) {
      refuse("its value differs between a matrix and its negative. Links have no direction.");
    }
    if (!(step < Infinity)) return;
    const found = this.#prox(point, step), removed = point.map((entry, at) => entry - found[at]);
    const objective = (v: Float64Array): number =>
      step * this.value(v) + squaredDistance(v, point) / 2;
    const toward = found.map((entry, at) => entry + removed[at] / 10);
    const rivals = [toward, ...[0, 0.9, 1.1].map((factor) => times(found, factor))];
    if (rivals.some((rival) => objective(rival) < objective(found) * (1 - AGREEMENT))) {
      refuse(
        "its prox does not minimise step × value(V) + ½‖V − difference‖². " +
          "Check that both describe one penalty, on the whole matrix.",
      );
    }
    if (this.penalty.dualNorm && !near(this.dualNorm(removed), step, 100 * AGREEMENT)) {
      refuse("its dualNorm is not the dual of its value. Correct it, or leave it out.");
    }
  }

  /** Refuses a penalty under which centroids would never fuse, so that a path would never end. */
  checkIsNorm(point: Float64Array): void {
    const doubles = near(this.value(times(point, 2)), 2 * this.value(point));
    if (doubles && this.dualNorm(point) < Infinity) return;
    refuse(
      "a path, or a given k, needs a norm: a value that doubles with its matrix, and is 0 only " +
        "at 0. For another convex penalty, give solve a lambda.",
    );
  }

  /** If `left` is a prox, then its point's dual norm lies at least this far above its step. */
  #excess(left: Float64Array): number {
    return dot(left, left) / this.value(left);
  }

  #number(part: "value" | "dualNorm", point: Float64Array): number {
    const answer = this.#call(part, point);
    if (Number.isFinite(answer) && answer as number >= 0) return answer as number;
    refuse(`its ${part} returned ${shown(answer)}. It must return a finite number of at least 0.`);
  }

  #prox(point: Float64Array, step: number): Float64Array {
    const { shape, shape: { size } } = this, answer = this.#call("prox", point, step) as Matrix;
    if (!Matrix.isMatrix(answer) || answer.rows !== size || answer.columns !== size) {
      refuse(`its prox returned ${shown(answer)}. It must return a ${size} × ${size} Matrix.`);
    }
    const entries = Float64Array.from(answer.to1DArray());
    if (!entries.every(Number.isFinite)) {
      refuse(
        `its prox returned ${entries.find((entry) => !Number.isFinite(entry))} at step ${step}. ` +
          "Look for a division by zero: a difference may be all zeros.",
      );
    }
    const result = pack(shape, entries);
    if (squaredDistance(unpack(shape, result), entries) > (1e-6 * length(point)) ** 2) {
      refuse(
        "its prox made a symmetric matrix asymmetric. Treat rows and columns alike, or build " +
          "the networks with directed: true.",
      );
    }
    return result;
  }

  #call(part: "value" | "prox" | "dualNorm", point: Float64Array, step = 0): unknown {
    const { size } = this.shape, matrix = Matrix.from1DArray(size, size, unpack(this.shape, point));
    try {
      return part === "prox" ? this.penalty.prox(matrix, step) : this.penalty[part]!(matrix);
    } catch (cause) {
      const message = cause instanceof Error ? cause.message : String(cause);
      refuse(`its ${part} threw ${JSON.stringify(message)}. Correct that function.`, { cause });
    }
  }
}

function times(point: Float64Array, factor: number): Float64Array {
  return point.map((entry) => factor * entry);
}

function near(a: number, b: number, error = AGREEMENT): boolean {
  return Math.abs(a - b) <= error * Math.max(a, b);
}

function shown(answer: unknown): string {
  if (Matrix.isMatrix(answer)) return `a ${answer.rows} × ${answer.columns} Matrix`;
  return Array.isArray(answer) ? "an array" : quote(answer);
}

function refuse(fault: string, options?: ErrorOptions): never {
  throw new InputError(`Cannot use the penalty: ${fault}`, options);
}
