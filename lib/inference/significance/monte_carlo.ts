import type { Random } from "../../core/random.ts";
import type { Steps } from "../../core/steps.ts";
import { mean, variance } from "../../statistics/mod.ts";

/** One way to look for structure: a statistic, and its distribution when there is none. */
export interface Test {
  /** The statistic of the data, and then that of each change, if there are any. */
  observed: number[];
  /** The statistic of data that are simulated under the null hypothesis. */
  draw(random: Random): number;
}

/** A statistic in standard deviations of its null distribution, and its p-value. */
export interface Verdict {
  statistic: number;
  pValue: number;
}

/**
 * Westfall and Young's max-T: each test's statistic is standardised by its own draws, and the largest
 * is compared with the largest of each replicate. That allows for having tried them all.
 */
export function* maxT(tests: Test[], replicates: number, random: Random): Steps<Verdict[]> {
  const draws = tests.map(() => new Float64Array(replicates));
  for (let replicate = 0; replicate < replicates; replicate++) {
    for (const [n, test] of tests.entries()) {
      draws[n][replicate] = test.draw(random);
      yield;
    }
    if (replicate % 10 === 0) yield replicate / replicates;
  }
  const centres = draws.map(mean), spreads = draws.map((values) => Math.sqrt(variance(values)));
  const largest = (valueOf: (n: number) => number): number =>
    Math.max(...tests.map((_, n) => (valueOf(n) - centres[n]) / (spreads[n] + ROUNDING)));
  const maxima = draws[0].map((_, replicate) => largest((n) => draws[n][replicate]));
  return tests[0].observed.map((_, m) => {
    const statistic = largest((n) => tests[n].observed[m]);
    const asLarge = maxima.filter((most) => most >= statistic - 1e-3).length;
    return { statistic, pValue: (1 + asLarge) / (1 + replicates) };
  });
}

const ROUNDING = 1e-6;
