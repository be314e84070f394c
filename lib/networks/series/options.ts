import { InputError } from "../../base/errors.ts";
import {
  BOOLEAN,
  integerIn,
  oneOf,
  POSITIVE,
  type Rule,
  rule,
  type Rules,
} from "../../base/options.ts";

/** Any two signals are perfectly correlated over two frames. */
export const FEWEST_FRAMES = 3;

/** How signals are cleaned, and how they become networks. */
export interface SeriesOptions {
  /**
   * What an edge weighs: Pearson's correlation (the default), Spearman's, the partial correlation
   * under Ledoit-Wolf shrinkage, the sample covariance, whose loops are the variances, or the
   * phase-locking value.
   */
  measure?: "correlation" | "spearman" | "partial" | "covariance" | "phase-locking";
  /**
   * The length of a sliding window: a number of frames, or a time such as "60s". Without it, each
   * recording is one network.
   */
  window?: number | string;
  /** How long after the one before a window starts. By default they do not overlap. */
  step?: number | string;
  /** Weighs the middle of each window more than its ends. */
  taper?: "hann" | "hamming";
  /** Applies Fisher's z, atanh(r), to correlations. */
  fisher?: boolean;
  /** Scales each cleaned signal to variance 1 over its recording, for signals in unlike units. */
  standardise?: boolean;
  /** The seconds from one frame to the next. Filters need it, and so do windows in seconds. */
  repetitionTime?: number;
  /** Removes a straight line from each signal. */
  detrend?: boolean;
  /** Filters out frequencies below this many hertz. */
  highPass?: number;
  /** Filters out frequencies above this many hertz. */
  lowPass?: number;
  /**
   * The columns to regress out of every signal, such as `["csf", "trans_*"]`, where `*` stands for
   * any text. They are columns of a recording's table of confounds, or of its signals.
   */
  confounds?: readonly string[];
  /** Leaves out frames where such a column is above a limit: `{ framewise_displacement: 0.5 }`. */
  censor?: Readonly<Record<string, number>>;
}

const SECONDS_IN = { ms: 0.001, s: 1, min: 60, h: 3600 };

/** The seconds in a time such as "60s", or NaN. */
export function secondsOf(time: string): number {
  const [, amount, unit] = /^(\d*\.?\d+) ?(ms|s|min|h)$/.exec(time) ?? [];
  return Number(amount) * SECONDS_IN[unit as keyof typeof SECONDS_IN];
}

function framesOrTime(fewest: number): Rule {
  const frames = integerIn(fewest);
  return rule(
    `${frames.expected}, or a time such as "60s"`,
    (value) => typeof value === "string" ? secondsOf(value) > 0 : frames.accepts(value),
  );
}

export const SERIES_RULES: Rules<SeriesOptions> = {
  measure: oneOf("correlation", "spearman", "partial", "covariance", "phase-locking"),
  window: framesOrTime(FEWEST_FRAMES),
  step: framesOrTime(1),
  taper: oneOf("hann", "hamming"),
  fisher: BOOLEAN,
  standardise: BOOLEAN,
  repetitionTime: POSITIVE,
  detrend: BOOLEAN,
  highPass: POSITIVE,
  lowPass: POSITIVE,
  confounds: rule(
    'a list of the names of columns, such as ["csf", "trans_*"]',
    (value) => Array.isArray(value) && value.every((name) => typeof name === "string"),
  ),
  censor: rule(
    "columns and their limits, such as { framewise_displacement: 0.5 }",
    (value) =>
      typeof value === "object" && value !== null && !Array.isArray(value) &&
      Object.values(value).every(Number.isFinite),
  ),
};

export function refuse(reason: string): never {
  throw new InputError(`Cannot compute connectivity: ${reason}`);
}

/** Refuses options that make no sense together. */
export function checkCombination(options: SeriesOptions): void {
  const { measure, window, step, taper, fisher, highPass = 0, lowPass = Infinity } = options;
  if (window === undefined && (step !== undefined || taper)) {
    refuse(`${taper ? "a taper" : "a step"} needs sliding windows. Pass window: 30, for example.`);
  }
  if (fisher && measure === "covariance") {
    refuse("Fisher's z applies to correlations, not to covariances. Leave fisher: true out.");
  }
  if (highPass >= lowPass) {
    refuse(
      `no frequency is above ${highPass} Hz and below ${lowPass} Hz. ` +
        "The band runs from highPass up to lowPass.",
    );
  }
}
