import { InputError } from "../core/errors.ts";
import { BOOLEAN, integerIn, oneOf, type Rules } from "../core/options.ts";

/** Any two signals are perfectly correlated over two frames. */
export const FEWEST_FRAMES = 3;

/** How signals become networks. */
export interface SeriesOptions {
  /**
   * What an edge weighs: Pearson's correlation (the default), the partial correlation under
   * Ledoit-Wolf shrinkage, or the sample covariance, whose loops are the variances.
   */
  measure?: "correlation" | "partial" | "covariance";
  /** The number of frames in a sliding window. Without it, each recording is one network. */
  window?: number;
  /** How many frames a window starts after the one before. By default they do not overlap. */
  step?: number;
  /** Weighs the middle of each window more than its ends. */
  taper?: "hann" | "hamming";
  /** Applies Fisher's z, atanh(r), to correlations. */
  fisher?: boolean;
  /** First scales each signal to variance 1 over its recording, for signals in unlike units. */
  standardise?: boolean;
}

export const SERIES_RULES: Rules<SeriesOptions> = {
  measure: oneOf("correlation", "partial", "covariance"),
  window: integerIn(FEWEST_FRAMES),
  step: integerIn(1),
  taper: oneOf("hann", "hamming"),
  fisher: BOOLEAN,
  standardise: BOOLEAN,
};

export function refuse(reason: string): never {
  throw new InputError(`Cannot compute connectivity: ${reason}`);
}

/** Refuses options that make no sense together. */
export function checkCombination({ measure, window, step, taper, fisher }: SeriesOptions): void {
  if (window === undefined && (step !== undefined || taper)) {
    refuse(`${taper ? "a taper" : "a step"} needs sliding windows. Pass window: 30, for example.`);
  }
  if (fisher && measure === "covariance") {
    refuse("Fisher's z applies to correlations, not to covariances. Leave fisher: true out.");
  }
}
