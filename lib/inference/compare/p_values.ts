/** Statistics this close are equal but for the rounding of single precision. */
const ROUNDING = 1e-5;

/** The least that a statistic may be, and still count as at least `value`. */
function bar(value: number): number {
  return value - ROUNDING * Math.abs(value) - ROUNDING ** 2;
}

/** A function that gives the share of `draws` that are at least a value. */
export function tailOf(draws: Float64Array): (value: number) => number {
  const sorted = draws.toSorted();
  return (value) => {
    let low = 0, high = sorted.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (sorted[middle] < bar(value)) low = middle + 1;
      else high = middle;
    }
    return (sorted.length - low) / sorted.length;
  };
}

/**
 * One p-value from several statistics, each drawn under the same permutations with the data's first.
 * The weighted harmonic mean of their p-values is itself ranked among the permutations, which allows
 * for any dependence between them (Pesarin's nonparametric combination).
 */
export function combinedPValue(tests: readonly { draws: Float64Array; weight: number }[]): number {
  const combined = new Float64Array(tests[0].draws.length);
  for (const { draws, weight } of tests) {
    const tail = tailOf(draws);
    draws.forEach((value, n) => combined[n] += weight / tail(value));
  }
  return tailOf(combined)(combined[0]);
}

/** Westfall and Young's step-down p-values: each score against the largest of those no higher. */
export class StepDown {
  /** The members of the family, from the lowest observed score up. */
  readonly #order: Int32Array;
  readonly #bars: Float32Array;
  readonly #counts: Int32Array;
  #draws = 0;

  constructor(observed: Float32Array) {
    this.#order = Int32Array.from(observed.keys()).sort((a, b) =>
      observed[a] - observed[b] || b - a
    );
    this.#bars = Float32Array.from(this.#order, (member) => bar(observed[member]));
    this.#counts = new Int32Array(observed.length);
  }

  /** Takes the scores of one permutation, or of the data, and returns the largest. */
  add(scores: Float32Array): number {
    const order = this.#order, bars = this.#bars, counts = this.#counts;
    let largest = -Infinity;
    for (let n = 0; n < order.length; n++) {
      if (scores[order[n]] > largest) largest = scores[order[n]];
      if (largest >= bars[n]) counts[n]++;
    }
    this.#draws++;
    return largest;
  }

  /** The members, with the highest score first. */
  ranking(): Ranked[] {
    let most = 0;
    const counts = this.#counts.toReversed();
    return Array.from(this.#order.toReversed(), (index, n) => (
      { index, adjustedPValue: (most = Math.max(most, counts[n])) / this.#draws }
    ));
  }
}

/** A member of a family of tests. */
export interface Ranked {
  index: number;
  adjustedPValue: number;
}
