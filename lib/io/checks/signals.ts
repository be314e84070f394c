// Signs that a table which was read as signals holds something else as well, or instead.
import { quote } from "../../base/errors.ts";
import { abridged } from "../../base/summary.ts";
import type { Recording } from "../../networks/series/frames.ts";

/** What fMRIPrep and its like call their nuisance regressors. */
const CONFOUND =
  /^(global_?signal|framewise_?displacement|(std_?)?dvars|(trans|rot)_[xyz]|[at]_?comp_?cor_?\d+|cosine_?\d+|motion_outlier_?\d+)/i;
/** Fewer frames may rise evenly, or mirror each other, by chance. */
const FEWEST_TELLING = 4;

/** `kept` are the nodes that were not set aside as confounds. */
export function signalDoubts(
  nodes: readonly string[],
  recordings: readonly Recording[],
  kept: readonly string[],
): string[] {
  const telling = recordings.filter(({ frames }) => frames >= FEWEST_TELLING);
  const square = telling.find(isSymmetric);
  const clock = nodes.find((_, node) => telling.some(({ signals }) => risesEvenly(signals[node])));
  const confounds = kept.filter((name) => CONFOUND.test(name));
  return [
    square &&
    `${quote(square.name)} is a symmetric matrix. If it is a network already, leave out ` +
      'format: "series".',
    clock &&
    `The signal ${quote(clock)} rises in even steps. If it is the time, head its column "time".`,
    confounds.length > 0 &&
    `Took ${
      abridged(confounds.map(quote), 3)
    } as nodes. If they are confounds, name them, as in confounds: [${quote(confounds[0])}].`,
  ].filter((notice) => typeof notice === "string");
}

function isSymmetric({ frames, signals }: Recording): boolean {
  return frames === signals.length &&
    signals.every((signal, i) =>
      signal.every((value, j) =>
        i === j || Math.abs(value - signals[j][i]) <= 1e-6 * Math.abs(value)
      )
    );
}

/** Allows for times that were rounded when they were written. */
function risesEvenly(signal: Float64Array): boolean {
  const step = (signal.at(-1)! - signal[0]) / (signal.length - 1);
  return signal.every((value, t) => Math.abs(value - signal[0] - t * step) < step / 10);
}
