// The count, in two questions: is there any structure, and which level lives longest?
import { activity } from "../adjust/activity.ts";
import { recordingEnds, Regression, spreadsOf } from "../adjust/mod.ts";
import type { Steps } from "../core/steps.ts";
import { type Structure, type Subject, testStructure } from "../count/structure.ts";
import { THRESHOLDS } from "../count/thresholds.ts";
import { once } from "../core/lazy.ts";
import { pointsOf } from "../linalg/vectors.ts";
import type { Networks } from "../networks/networks.ts";
import { mean, variance } from "../statistics/mod.ts";
import { type Candidates, findCandidates, type Searcher } from "./candidates.ts";
import type { AnalysisOptions } from "./options.ts";
import { adjusted, prepare, score, type Scored, wants } from "./scores.ts";
import type { Task } from "./task.ts";

/** One view of the data, with its groupings and its test. */
export interface Exploration {
  candidates: Candidates;
  subject: Subject;
  structure: Structure;
  /** How many views were tried. The p-value is multiplied by this. */
  views: number;
}

export function hasStructure({ structure, views }: Exploration): boolean {
  return structure.pValue * views <= THRESHOLDS.level;
}

/** So few patterns are groups, and more are the mark of edges that vary together. */
const FEW_PATTERNS = 3;

/**
 * Two adjustments can hide the answer as well as show it, so each is tried both ways. Activity is
 * kept if it accounts for most of the patterns. Recordings keep their own means unless that leaves
 * no states, when whole recordings are compared.
 */
export function* explore(
  nets: Networks,
  task: Task,
  options: AnalysisOptions,
  searcher?: Searcher,
): Steps<Exploration> {
  function* view(scored: Scored, between = false): Steps<Exploration> {
    const candidates = yield* findCandidates(scored, task, options, searcher);
    const within = subjectOf(candidates, task, options),
      subject = between ? byRecording(within, nets) : within;
    return { candidates, subject, structure: yield* testStructure(subject, THRESHOLDS), views: 1 };
  }
  const given = yield* prepare(nets, task, options), isFree = !options.adjustFor && !options.plain;
  const forced = wants(options, "activity", false) ? yield* adjusted(given, activity, true) : given;
  const plain = yield* score(forced, task, options), { real } = plain.found;
  // The order of a series, or a gap after a few patterns, already tells groups from activity.
  let found = task.kind === "changepoints" || real <= FEW_PATTERNS ? yield* view(plain) : undefined;
  if (isFree && given.geometry.name === "hellinger" && !(found && hasStructure(found))) {
    const damped = yield* adjusted(given, activity, false);
    const other = damped === given ? undefined : yield* score(damped, task, options);
    if (other && other.found.real <= Math.max(real / 3, Math.min(real, FEW_PATTERNS))) {
      found = yield* view(other);
    }
  }
  found ??= yield* view(plain);
  if (!isFree || task.kind !== "states" || !given.nuisance.recordings || hasStructure(found)) {
    return found;
  }
  const pooled = { ...given, nuisance: { ...given.nuisance, recordings: false } };
  const between = { ...yield* view(yield* score(pooled, task, options), true), views: 2 };
  return hasStructure(between) ? between : found;
}

/** The scores that no search for groups has shaped, less the nuisance and the outliers. */
function subjectOf(
  { scored, labels, best }: Candidates,
  task: Task,
  options: AnalysisOptions,
): Subject {
  const { nets, found, volume, axes, regression }: Scored = scored,
    outliers = new Set(scored.outliers);
  // A change is sought within recordings, however short they are.
  const nuisance = task.kind === "changepoints"
    ? new Regression(regression.columns, recordingEnds(nets))
    : regression;
  const spreads = spreadsOf(scored.spreads, nets);
  const cleaned = (scores: Float64Array): Float64Array => {
    const rest = nuisance.project(scores.slice());
    const centre = mean(rest.filter((_, t) => !outliers.has(t)));
    return rest.map((value, t) => outliers.has(t) ? 0 : (value - centre) / spreads[t]);
  };
  // A volume whose only shape was drift is left with the variance of noise.
  const own = (volume?.hasSay ? [cleaned(axes[0].scores)] : []).filter((rest) => !scored.nuisance.drift || variance(rest) > 2);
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
function byRecording(subject: Subject, nets: Networks): Subject {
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
