import type { Random } from "../../base/random.ts";
import type { Steps } from "../../base/steps.ts";
import { mean, variance } from "../../base/statistics/mod.ts";

/** Some statistics that are large when there is structure, and their values when there is none. */
export interface Test {
  observed: number[];
  draw(random: Random): number[];
}

export interface Verdict {
  pValue: number;
  /** How many standard deviations the data lie above the simulations, in the strongest statistic. */
  statistic: number;
  /** How many data sets were simulated for the p-value. */
  replicates: number;
}

export interface Budget {
  replicates: number;
  /** Whether only the verdict at the usual level is needed, and not a small p-value itself. */
  hurried?: boolean;
}

/** In a hurry, a statistic this far out needs no more draws, nor does one that so many did not reach. */
const CERTAIN = 8, UNREACHED = 59;
/** These first draws put the statistics on one scale, and take no other part. */
const PILOT = 30;
/** Drawing stops once this many simulations have reached the data. */
const ENOUGH = 20;

/**
 * Westfall and Young's max-T: the largest standardised statistic is compared with the largest of each
 * simulation, which allows for having tried them all. A p-value that cannot be small stops early, and
 * stays valid (Besag and Clifford).
 */
export function* maxT(
  tests: readonly Test[],
  { replicates, hurried }: Budget,
  random: Random,
): Steps<Verdict> {
  const observed = tests.flatMap((test) => test.observed), pilot: number[][] = [];
  if (observed.length === 0) return { pValue: 1, statistic: 0, replicates: 0 };
  const draw = (): number[] => tests.flatMap((test) => test.draw(random));
  while (pilot.push(draw()) < PILOT) yield;
  const columns = observed.map((_, n) => pilot.map((values) => values[n]));
  const centres = columns.map(mean), spreads = columns.map((x) => Math.sqrt(variance(x)) + 1e-6);
  const largest = (values: number[]): number =>
    Math.max(...values.map((value, n) => (value - centres[n]) / spreads[n]));
  const statistic = largest(observed);
  let reached = 0;
  for (let made = 1; made <= replicates && !(hurried && statistic > CERTAIN); made++) {
    if (largest(draw()) >= statistic - 1e-3) reached++;
    if (reached === ENOUGH) return { pValue: ENOUGH / made, statistic, replicates: made };
    if (hurried && made === UNREACHED && reached === 0) {
      return { pValue: 1 / (made + 1), statistic, replicates: made };
    }
    yield made % 10 === 0 ? made / replicates : undefined;
  }
  return { pValue: (reached + 1) / (replicates + 1), statistic, replicates };
}
