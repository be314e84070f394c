import { bisect, mean, sampleStandardDeviation } from "simple-statistics";
import { checkValue, rule } from "../../base/options.ts";

/** The mean of some replicates, and how sure it is. */
export interface Summary {
  /** The number of replicates. */
  count: number;
  /** Their mean. */
  mean: number;
  /** 0 for a single value, which says nothing of its spread. */
  standardError: number;
  /** The lower end of a 95% interval for the mean, from Student's t distribution. */
  low: number;
  /** The upper end of that interval. */
  high: number;
}

const COVERAGE = 0.95;
const VALUES = rule(
  "an array of at least one finite number",
  (value) => Array.isArray(value) && value.length > 0 && value.every(Number.isFinite),
);

/**
 * Summarises the scores of several replicates.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const { mean, low, high } = gc.summarise([0.91, 0.97, 0.88, 1]);
 * console.log(mean, low, high);
 * ```
 */
export function summarise(values: readonly number[]): Summary {
  checkValue("summarise", "values", values, VALUES);
  const count = values.length, centre = mean([...values]);
  const standardError = count > 1 ? sampleStandardDeviation([...values]) / Math.sqrt(count) : 0;
  const reach = count > 1 ? studentReach(count - 1) * standardError : 0;
  return { count, mean: centre, standardError, low: centre - reach, high: centre + reach };
}

/** The t for which ±t holds `COVERAGE`. With t = √ν tan θ, the density of θ goes as cos^(ν − 1). */
function studentReach(degrees: number): number {
  const whole = cosineIntegral(degrees - 1, Math.PI / 2);
  const excess = (angle: number): number => cosineIntegral(degrees - 1, angle) / whole - COVERAGE;
  return Math.sqrt(degrees) * Math.tan(bisect(excess, 0, Math.PI / 2, 100, 1e-12));
}

/** The integral of cos^power from 0 to `angle`, by the reduction formula. */
function cosineIntegral(power: number, angle: number): number {
  const sin = Math.sin(angle), cos = Math.cos(angle);
  let integral = power % 2 === 0 ? angle : sin;
  for (let n = power % 2 + 2; n <= power; n += 2) {
    integral = (cos ** (n - 1) * sin + (n - 1) * integral) / n;
  }
  return integral;
}
