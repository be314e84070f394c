// What the test for structure reads.
import { once } from "../base/lazy.ts";
import { pointsOf } from "../base/linalg/vectors.ts";
import { mean, sum, variance } from "../base/statistics/mod.ts";
import type { Networks } from "../networks/networks.ts";
import { recordingEnds } from "../networks/sequences.ts";
import { Regression, spreadsOf } from "./adjust/mod.ts";
import type { Candidates } from "./candidates.ts";
import type { Subject } from "./count/structure.ts";
import type { AnalysisOptions } from "./options.ts";
import { wants } from "./scores.ts";
import type { Task } from "./task.ts";

/**
 * The scores that no search for groups has shaped, less the nuisance and the `isolated` networks.
 * Those must be found without the order: leaving out whatever differs from its neighbours makes any
 * series look orderly.
 */
export function subjectOf(
  { scored, labels, best }: Candidates,
  isolated: number[],
  task: Task,
  options: AnalysisOptions,
): Subject {
  const { nets, found, volume, axes, regression } = scored,
    outliers = new Set(isolated);
  // A change is sought within recordings, however short they are.
  const nuisance = task.kind === "changepoints"
    ? new Regression(regression.columns, recordingEnds(nets))
    : regression;
  const spreads = spreadsOf(scored.spreads, nets);
  const cleaned = (scores: Float64Array): Float64Array => {
    const rest = nuisance.project(scores.slice());
    for (const t of outliers) rest[t] = 0;
    const centre = sum(rest) / (rest.length - outliers.size || 1);
    for (let t = 0; t < rest.length; t++) rest[t] = (rest[t] - centre) / spreads[t];
    for (const t of outliers) rest[t] = 0;
    return rest;
  };
  // A volume whose only shape was drift is left with the variance of noise.
  const own = (volume?.hasSay ? [cleaned(axes[0].scores)] : []).filter((rest) =>
    !scored.nuisance.drift || variance(rest) > 2
  );
  // The denoiser's evidence holds for independent noise. The patterns were sought with any drift still in.
  const isFaint = found.faint && own.length === 0 && !scored.nuisance.drift;
  const tested = isFaint
    ? found.axes.map(({ scores }) => cleaned(scores))
    : found.components.slice(0, found.real).map(cleaned);
  return {
    kind: task.kind,
    axes: [...own, ...tested],
    whole: once(() => pointsOf([...own, ...found.whole().map(cleaned)], nets.count)),
    faintEvidence: isFaint ? found.axes[0]?.evidence ?? -Infinity : undefined,
    order: found.order.filter((t) => !outliers.has(t)),
    nuisance,
    labels: labels(best),
    links: wants(options, "persistence", true) ? task.links : undefined,
  };
}

/** Where whole recordings may be the states, as task and rest are, each counts once. */
export function byRecording(subject: Subject, nets: Networks): Subject {
  const ends = recordingEnds(nets), count = ends.length - 1;
  const axes = subject.axes.map((axis) =>
    Float64Array.from({ length: count }, (_, r) => mean(axis.subarray(ends[r], ends[r + 1])))
  );
  return {
    ...subject,
    kind: "clusters",
    axes,
    order: [...Array(count).keys()],
    faintEvidence: undefined,
    links: undefined,
  };
}
