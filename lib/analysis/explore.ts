// The count, in two questions: is there any structure, and which level lives longest?
import { variance } from "../base/statistics/mod.ts";
import type { Steps } from "../base/steps.ts";
import type { Networks } from "../networks/networks.ts";
import { activity } from "./adjust/activity.ts";
import { type Candidates, findCandidates } from "./candidates.ts";
import { type Structure, type Subject, testStructure } from "./count/structure.ts";
import { THRESHOLDS } from "./count/thresholds.ts";
import type { Scoring } from "./options.ts";
import { adjusted, prepare, score, type Scored, wants } from "./scores.ts";
import type { Searcher } from "./search.ts";
import type { Task } from "./task.ts";
import { byRecording, subjectOf } from "./tested.ts";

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
/** Every node has an activity of its own, so the patterns of activity are within this factor in variance. */
const GAP = 4;

/**
 * Two adjustments can hide the answer as well as show it, so each is tried both ways. Activity is
 * kept if it accounts for most of the patterns. Recordings keep their own means unless that leaves
 * no states, when whole recordings are compared.
 */
export function* explore(
  nets: Networks,
  task: Task,
  options: Scoring,
  searcher?: Searcher,
): Steps<Exploration> {
  function* view(scored: Scored, between = false): Steps<Exploration> {
    const candidates = yield* findCandidates(scored, task, options, searcher);
    const within = subjectOf(candidates, scored.outliers, task, options),
      subject = between ? byRecording(within, nets) : within;
    const budget = { replicates: THRESHOLDS.replicates, hurried: true };
    const structure = yield* testStructure(subject, budget);
    // Where the order means nothing, no network is out of place in it.
    if (structure.pValue > THRESHOLDS.level) {
      candidates.scored = { ...candidates.scored, outliers: scored.outliers };
    }
    return { candidates, subject, structure, views: 1 };
  }
  const given = yield* prepare(nets, task, options), isFree = !options.adjustFor;
  const forced = wants(options, "activity", false) ? yield* adjusted(given, activity, true) : given;
  const plain = yield* score(forced, task, options), { real, components } = plain.found;
  // The order of a series, or a gap after a few patterns, already tells groups from activity.
  const hasGap = real > 0 &&
    (real <= FEW_PATTERNS || variance(components[0]) > GAP * variance(components[FEW_PATTERNS]));
  let found = task.kind === "changepoints" || hasGap ? yield* view(plain) : undefined;
  if (isFree && given.geometry.name === "hellinger" && !(found && hasStructure(found))) {
    const damped = yield* adjusted(given, activity, false);
    const other = damped === given ? undefined : yield* score(damped, task, options);
    if (other && other.found.real <= Math.max(real / 3, Math.min(real || Infinity, FEW_PATTERNS))) {
      found = yield* view(other);
    }
  }
  found ??= yield* view(plain);
  if (task.k && found.candidates.scored.nuisance.drift && !given.nuisance.drift && real < task.k) {
    // Drift has taken one of the patterns that the groups need.
    found = yield* view(yield* score(forced, { ...task, k: task.k + 1 }, options));
  }
  if (!isFree || task.kind !== "states" || !given.nuisance.recordings || hasStructure(found)) {
    return found;
  }
  const pooled = { ...given, nuisance: { ...given.nuisance, recordings: false } };
  const between = { ...yield* view(yield* score(pooled, task, options), true), views: 2 };
  return hasStructure(between) ? between : found;
}
