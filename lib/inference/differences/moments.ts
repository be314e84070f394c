/** Weighted sums of several quantities over some networks. A value that is never added is 0. */
export class Moments {
  readonly sums: Float64Array;
  readonly squares: Float64Array;
  readonly #missedCounts: Int32Array;
  readonly #missedWeights: Float64Array;
  #count = 0;
  #totalWeight = 0;
  #weight = 0;

  constructor(readonly size: number) {
    this.sums = new Float64Array(size);
    this.squares = new Float64Array(size);
    this.#missedCounts = new Int32Array(size);
    this.#missedWeights = new Float64Array(size);
  }

  /** Starts on the next network. */
  begin(weight: number): void {
    this.#count++;
    this.#weight = weight;
    this.#totalWeight += weight;
  }

  add(n: number, value: number): void {
    this.sums[n] += this.#weight * value;
    this.squares[n] += this.#weight * value * value;
  }

  /** Leaves this network out of quantity n. */
  miss(n: number): void {
    this.#missedCounts[n]++;
    this.#missedWeights[n] += this.#weight;
  }

  count(n: number): number {
    return this.#count - this.#missedCounts[n];
  }

  weight(n: number): number {
    return this.#totalWeight - this.#missedWeights[n];
  }
}

/** One quantity on two sides. */
export interface TwoSample {
  mean: number;
  otherMean: number;
  difference: number;
  effect: number;
  /** The sampling variance of `difference`. */
  error: number;
  /** The squared difference, less what sampling adds, over the variance of both sides together. */
  excess: number;
}

/** The share of a sum of squares that rounding can leave. */
const ROUNDING = 1e-12;

/** Compares quantity n, if both sides observed it. */
export function twoSample([a, b]: Moments[], n: number): TwoSample | undefined {
  if (a.count(n) === 0 || b.count(n) === 0) return undefined;
  const count = a.count(n) + b.count(n), weight = a.weight(n) + b.weight(n);
  const mean = a.sums[n] / a.weight(n), otherMean = b.sums[n] / b.weight(n);
  const squares = a.squares[n] + b.squares[n];
  const scatter = squares - mean * a.sums[n] - otherMean * b.sums[n];
  const variance = scatter > ROUNDING * squares ? scatter / Math.max(count - 2, 1) : 0;
  const apart = (mean - otherMean) ** 2 * weight > ROUNDING * squares;
  const difference = apart ? mean - otherMean : 0;
  // Where nothing varies, take the variance that one network on the wrong side would give.
  const floored = variance || difference ** 2 / count || 1;
  const error = variance * (1 / a.weight(n) + 1 / b.weight(n));
  const total = variance + difference ** 2 * a.weight(n) * b.weight(n) / weight ** 2;
  const effect = difference / Math.sqrt(floored), excess = (difference ** 2 - error) / total || 0;
  return { mean, otherMean, difference, effect, error, excess };
}
