// Turns a series of numbers into about independent standard normal ones, by its own past.
import { MEMORY } from "./recursive.ts";

/** The running moments of a series. */
export interface Gauge {
  count: number;
  mean: number;
  variance: number;
  /** The covariance of neighbours. */
  lagged: number;
  /** The last value, less the mean. */
  last: number;
}

/** What a gauge learns from is cut off at this many standard deviations, so an odd value does no harm. */
export const CLIP = 3.5;
/** Until it has seen this many values, a gauge reads 0. */
export const WARM_UP = 8;
const MOST_CORRELATION = 0.95;
/** A standard deviation below this is rounding. Every series that is gauged is of order 1 or less. */
export const LEAST_SPREAD = 1e-5;
/** After a change, a gauge's past counts as this many values. */
const KEPT_COUNT = 40;

export function startGauge(): Gauge {
  return { count: 0, mean: 0, variance: 0, lagged: 0, last: 0 };
}

/** Lets a gauge adapt to a new regime. */
export function soften(gauge: Gauge): void {
  Object.assign(gauge, { count: Math.min(gauge.count, KEPT_COUNT), last: 0 });
}

/** The normal score of a value's AR(1) innovation. The gauge then learns from the value. */
export function read(gauge: Gauge, value: number): number {
  const { count, mean, variance, lagged, last } = gauge, isWarm = count >= WARM_UP;
  const sample = lagged / variance || 0;
  // A sample autocorrelation is too low by (1 + 3ρ) / n (Kendall).
  const rho = Math.min(Math.max(sample + (1 + 3 * sample) / (count + 1), 0), MOST_CORRELATION);
  const spread = Math.sqrt(variance * (1 - rho * rho) * (count + 2) / Math.max(count - 1, 1));
  const innovation = value - mean - rho * last, t = innovation / Math.max(spread, LEAST_SPREAD);
  const isCut = isWarm && spread > LEAST_SPREAD && Math.abs(t) > CLIP;
  const deviation = isCut ? rho * last + Math.sign(t) * CLIP * spread : value - mean;
  const share = 1 / (gauge.count = Math.min(count + 1, MEMORY));
  gauge.mean += share * deviation;
  gauge.last = (1 - share) * deviation;
  gauge.variance += share * (deviation * gauge.last - variance);
  gauge.lagged += share * (last * gauge.last - lagged);
  return normalScore(t, count);
}

/** Student's t from `count` values, as a normal score (Wallace). */
export function normalScore(t: number, count: number): number {
  if (count < WARM_UP) return 0;
  return Math.sign(t) * Math.sqrt((count - 1.5) * Math.log1p(t * t / (count - 1)));
}
