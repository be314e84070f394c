import { quote } from "../../base/errors.ts";
import { counted } from "../../base/summary.ts";
import { partOutside, withIntercept } from "../../base/linalg/orthonormal.ts";
import { type Band, butterworth, paddingOf } from "./butterworth.ts";
import { nuisanceOf } from "./confounds.ts";
import { knownFrames, type Recording, repetitionTimeOf } from "./frames.ts";
import { FEWEST_FRAMES, refuse, type SeriesOptions } from "./options.ts";
import { bridgeGaps } from "./spline.ts";

/** A recording's signals after cleaning, with NaN at the censored frames. */
export interface Cleaned {
  signals: Float64Array[];
  censoredFrames: number;
  /** Whether the pass band holds no more independent values than there are confounds. */
  exhausted: boolean;
}

/** The steps that all the signals of a recording take. */
interface Recipe {
  regressors: Float64Array[];
  detrend?: boolean;
  band?: Band;
}

/**
 * Cleans in the order of nilearn's `signal.clean`: bridge the censored frames, detrend, filter,
 * censor, and regress. The confounds take the same steps first, or the regression would bring back
 * what the filter removed (Lindquist et al. 2019).
 */
export function clean(recording: Recording, options: SeriesOptions): Cleaned {
  const { regressors, censored } = nuisanceOf(recording, options), { detrend } = options;
  const band = bandOf(recording, options), recipe = { regressors, detrend, band };
  const kept = [...censored.keys()].filter((t) => !censored[t]);
  const censoredFrames = recording.frames - kept.length;
  if (!band && !detrend && regressors.length + censoredFrames === 0) {
    return { signals: recording.signals, censoredFrames, exhausted: false };
  }
  if (kept.length < fewestFrames(recipe)) {
    refuse(
      `recording ${quote(recording.name)} has ${counted(kept.length, "frame")}` +
        `${censoredFrames > 0 ? " after censoring" : ""}, but this cleaning needs ` +
        `${fewestFrames(recipe)}. Leave it out, or clean less.`,
    );
  }
  // Signals with the same gaps share one regression.
  const cleaners = new Map<string, (signal: Float64Array) => Float64Array>();
  const signals = recording.signals.map((signal) => {
    const frames = knownFrames(signal, kept),
      key = frames.length < kept.length ? `${frames}` : "all";
    if (frames.length < fewestFrames(recipe)) return signal.map(() => NaN);
    if (!cleaners.has(key)) cleaners.set(key, cleanerOf(recipe, frames));
    return cleaners.get(key)!(signal);
  });
  const independent = 2 * ((band?.high ?? 0.5) - (band?.low ?? 0)) * kept.length;
  return { signals, censoredFrames, exhausted: regressors.length >= independent };
}

function fewestFrames({ regressors, detrend, band }: Recipe): number {
  return Math.max(
    FEWEST_FRAMES + regressors.length + (detrend ? 1 : 0),
    band ? paddingOf(band) + 1 : 0,
  );
}

function bandOf(recording: Recording, options: SeriesOptions): Band | undefined {
  const { highPass, lowPass } = options;
  if (!highPass && !lowPass) return undefined;
  const seconds = repetitionTimeOf(recording, options, "a filter"), nyquist = 0.5 / seconds;
  if ((lowPass ?? highPass!) >= nyquist) {
    refuse(
      `with a frame every ${seconds} s, recording ${quote(recording.name)} has no frequency ` +
        `above ${Number(nyquist.toPrecision(3))} Hz. Pass a lower ${
          lowPass ? "lowPass" : "highPass"
        }.`,
    );
  }
  return { low: highPass && highPass * seconds, high: lowPass && lowPass * seconds };
}

function cleanerOf(
  { regressors, detrend, band }: Recipe,
  frames: number[],
): (signal: Float64Array) => Float64Array {
  const first = frames[0], filter = band && butterworth(band);
  const times = filter
    ? new Float64Array(frames.at(-1)! - first + 1).map((_, t) => t)
    : Float64Array.from(frames);
  const line = withIntercept(detrend ? [times] : [], times.length);
  const pick = (values: Float64Array, from: number) =>
    new Float64Array(frames.length).map((_, n) => values[frames[n] - from]);
  // Undefined stands for a signal of which only rounding is left.
  const prepare = (signal: Float64Array): Float64Array | undefined => {
    const level = partOutside(filter ? bridgeGaps(signal, frames) : pick(signal, 0), line);
    return level && filter ? pick(filter(level), first) : level;
  };
  const basis = withIntercept(regressors.flatMap((column) => prepare(column) ?? []), frames.length);
  return (signal) => {
    const prepared = prepare(signal), residuals = prepared && partOutside(prepared, basis);
    const cleaned = new Float64Array(signal.length).fill(NaN);
    frames.forEach((t, n) => cleaned[t] = residuals?.[n] ?? 0);
    return cleaned;
  };
}

/** What a study's cleaning did that the options alone do not say. */
export function cleaningNotices(
  recordings: readonly Recording[],
  cleaned: readonly Omit<Cleaned, "signals">[],
): string[] {
  const total = cleaned.reduce((sum, { censoredFrames }) => sum + censoredFrames, 0);
  const shares = cleaned.map(({ censoredFrames }, r) => censoredFrames / recordings[r].frames);
  const most = Math.max(...shares), worst = quote(recordings[shares.indexOf(most)].name);
  const exhausted = cleaned.filter((each) => each.exhausted).length;
  return [
    total > 0 &&
    `Censored ${counted(total, "frame")}. Recording ${worst} lost most: ${
      Math.round(100 * most)
    }%.`,
    exhausted > 0 &&
    `In ${counted(exhausted, "recording")}, the confounds are enough to explain all that the ` +
      "filter lets through. Use fewer confounds or a wider band.",
  ].filter((notice) => notice !== false);
}
