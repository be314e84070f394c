import { mean, sampleStandardDeviation } from "simple-statistics";
import { checkValue, rule } from "../core/options.ts";

/** The mean of some replicates, and how sure it is. */
export interface Summary {
  count: number;
  mean: number;
  /** 0 for a single value, which says nothing of its spread. */
  standardError: number;
  /** The ends of a 95% interval for the mean, by the normal approximation. */
  low: number;
  high: number;
}

const NORMAL_QUANTILE = 1.96;
const VALUES = rule(
  "an array of at least one finite number",
  (value) => Array.isArray(value) && value.length > 0 && value.every(Number.isFinite),
);

/** Summarises the scores of several replicates. */
export function summarise(values: readonly number[]): Summary {
  checkValue("summarise", "values", values, VALUES);
  const count = values.length, centre = mean([...values]);
  const standardError = count > 1 ? sampleStandardDeviation([...values]) / Math.sqrt(count) : 0;
  const reach = NORMAL_QUANTILE * standardError;
  return { count, mean: centre, standardError, low: centre - reach, high: centre + reach };
}
