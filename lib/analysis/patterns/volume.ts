// Volume is the answer in some data, as with day and night, and a nuisance in others, as with the
// depth of a scan. It is given a say only if it falls into groups by itself.
import type { Regression } from "../adjust/mod.ts";
import { largestShift } from "../count/order.ts";
import { dot } from "../../base/linalg/vectors.ts";
import { bestCut, median, quantiles, variance } from "../../base/statistics/mod.ts";
import { varianceRatioBound, Z_ONE_IN_A_THOUSAND } from "../../base/statistics/mod.ts";
import { FEWEST_FOR_OUTLIERS } from "./outliers.ts";

/** What the volumes show, once the nuisance is taken out. */
export interface VolumeShape {
  /** Whether they vary more than sums of independent edges would. */
  varies: boolean;
  /** Whether they fall into groups: more clearly than a Gaussian does, or than any single peak can. */
  grouped: "no" | "somewhat" | "clearly";
  /** A network at either end, if it lies farther from the next than the others' whole usual range. */
  extremes: number[];
  spread: number;
  /** Their standard deviation within those groups. */
  within: number;
}

/** The share of the variance that the best cut explains in a Gaussian, and at most with one peak. */
const GAUSSIAN_CUT = 2 / Math.PI, UNIMODAL_CUT = 3 / 4;
/** A sample's share exceeds those by this over √T about one time in ten. The count's test follows. */
const CUT_LUCK = 0.7;
/** The largest shift in noise is about 2 log T, and passes that by this much once in 100 times. */
const SHIFT_LUCK = 7;
/** The usual range, in standard deviations. */
const FAR = 4;
/** A volume that falls into groups is given this share of the variance of all the patterns. */
const SAY = 0.3;

/** With `inOrder`, groups are stretches of the series. `noise` is the volumes' sampling variance. */
export function shapeOfVolumes(
  volumes: Float64Array,
  nuisance: Regression,
  { noise, inOrder, removed }: { noise: number; inOrder: boolean; removed: boolean },
): VolumeShape {
  const count = volumes.length, rest = nuisance.project(volumes.slice());
  // One extreme network is an outlier and not a group, so each end is drawn in to the next.
  const trim = count < FEWEST_FOR_OUTLIERS ? 0 : 1 / (count - 1);
  const [least, most] = quantiles(rest, [trim, 1 - trim]);
  const values = nuisance.centre(rest.map((value) => Math.min(Math.max(value, least), most)));
  const rounding = 1e-18 * dot(volumes, volumes) / count, floor = Math.max(noise, rounding);
  const total = variance(values), luck = 1 / Math.sqrt(count);
  const bound = varianceRatioBound(Math.max(count - 1, 1), Z_ONE_IN_A_THOUSAND);
  const varies = variance(rest) > bound * floor;
  const spread = Math.sqrt(Math.max(total, floor)) || 1;
  const { explained } = bestCut(values);
  const steps = values.subarray(1).map((value, t) => (value - values[t]) ** 2);
  // Half a step's square is the variance times χ²₁, whose median is 0.455.
  const left = inOrder ? Math.min(median(steps) / 2 / 0.455 / total, 1) : 1 - explained;
  // Memory inflates a shift by (1 + ρ) / (1 − ρ), where ρ is measured with that shift taken out.
  const gain = largestShift([values]), beside = Math.max(total - gain / count, 1e-8 * total);
  const fresh = Math.min(left * total / beside, 1), shift = gain / total * fresh / (2 - fresh);
  const somewhat = inOrder
    ? shift > 2 * Math.log(count) + SHIFT_LUCK
    : removed && explained > GAUSSIAN_CUT + CUT_LUCK * luck;
  const clearly = explained > Math.min(UNIMODAL_CUT + CUT_LUCK * luck, 0.95);
  return {
    varies,
    extremes: varies
      ? [...rest.keys()].filter((t) => Math.max(least - rest[t], rest[t] - most) > FAR * spread)
      : [],
    grouped: total <= bound * floor ? "no" : clearly ? "clearly" : somewhat ? "somewhat" : "no",
    spread,
    within: Math.sqrt(Math.max(Math.min(left, 1 - explained) * total, floor, 1e-8 * total)) || 1,
  };
}

/** The factor that turns volumes into scores, beside patterns whose variances add up to `others`. */
export function volumeFactor(
  { spread, within }: VolumeShape,
  hasSay: boolean,
  others: number,
): number {
  return hasSay ? Math.max(1 / within, Math.sqrt(SAY * others) / spread) : 1 / spread;
}
