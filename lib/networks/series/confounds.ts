import { quote } from "../../base/errors.ts";
import { abridged } from "../../base/summary.ts";
import type { Recording } from "./frames.ts";
import { refuse, type SeriesOptions } from "./options.ts";

/** What one recording is cleaned of. */
export interface Nuisance {
  regressors: Float64Array[];
  /** Whether each frame is left out. */
  censored: boolean[];
}

function matches(pattern: string, name: string): boolean {
  const parts = pattern.split("*").map((part) => part.replace(/[^\w]/g, "\\$&"));
  return new RegExp(`^${parts.join(".*")}$`).test(name);
}

/** Whether the options take a column of this name for a confound or for censoring. */
export function isNuisance(name: string, { confounds = [], censor = {} }: SeriesOptions): boolean {
  return [...confounds, ...Object.keys(censor)].some((pattern) => matches(pattern, name));
}

/** Finds the columns that the options name. A frame that misses a regressor is censored. */
export function nuisanceOf(recording: Recording, options: SeriesOptions): Nuisance {
  const { confounds = [], censor = {} } = options;
  const named = new Set(confounds.flatMap((pattern) => columnsOf(recording, pattern)));
  // A derivative has no value at the first frame, which takes that of the second, as in nilearn.
  const regressors = [...named].map((column) =>
    Number.isNaN(column[0]) ? column.with(0, column[1]) : column
  );
  const limits = Object.entries(censor).flatMap(([pattern, limit]) =>
    columnsOf(recording, pattern).map((column) => ({ column, limit }))
  );
  const censored = Array.from(
    { length: recording.frames },
    (_, t) =>
      limits.some(({ column, limit }) => column[t] > limit) ||
      regressors.some((column) => Number.isNaN(column[t])),
  );
  return { regressors, censored };
}

function columnsOf({ name, frames, confounds }: Recording, pattern: string): Float64Array[] {
  const place = `recording ${quote(name)}`, names = Object.keys(confounds ?? {});
  const found = names.filter((each) => matches(pattern, each));
  if (found.length === 0) {
    const cure = names.length > 0
      ? `It has ${abridged(names.map(quote))}.`
      : "Give it a table of confounds, or name a column of its signals.";
    refuse(`${place} has no confound ${quote(pattern)}. ${cure}`);
  }
  return found.map((each) => {
    const column = confounds![each], what = `the confound ${quote(each)} of ${place}`;
    if (column.length !== frames) {
      refuse(`${what} has ${column.length} values for ${frames} frames. Give one for each frame.`);
    }
    if (column.every(Number.isNaN)) refuse(`${what} has no values. Leave it out.`);
    if (column.some((value) => Math.abs(value) === Infinity)) {
      refuse(`${what} has an infinite value. Use NaN to censor the frame.`);
    }
    return column;
  });
}
