// The second question of the count: the best grouping for each number, and which lives longest.
import { membersOf } from "../base/labels.ts";
import { pointsOf, squaredDistance } from "../base/linalg/vectors.ts";
import { median } from "../base/statistics/mod.ts";
import type { Steps } from "../base/steps.ts";
import { recordingEnds } from "../networks/sequences.ts";
import { driftingSegments } from "./adjust/drift.ts";
import { fitOffsets, type Offsets, regressionOf, spreadsOf } from "./adjust/mod.ts";
import { type Life, lifetimes, longestLived, noiseGain } from "./count/lifetimes.ts";
import { costOf } from "./groups/k_means.ts";
import type { AnalysisOptions } from "./options.ts";
import { FEWEST_ADJUSTED, type Scored, wants } from "./scores.ts";
import { searchAmong, type Searcher } from "./search.ts";
import type { Task } from "./task.ts";

/** The groupings of one set of scores. */
export interface Candidates {
  scored: Scored;
  /** The scores less the nuisance, as columns and as one point for each network. */
  axes: Float64Array[];
  points: Float64Array[];
  offsets: Offsets;
  least: number;
  lives: Life[];
  /** The longest-lived count, if there is any structure. */
  best: number;
  /** The best grouping into k. An outlier, or a network outside the sample, may have the label −1. */
  labels(k: number): number[];
  /** The same with the networks for which `leave` is true left out. */
  without(leave: (t: number) => boolean): Steps<Candidates>;
}

const REFITS = 2;

/** The nuisance is fitted without groups, and then in turns with them. */
export function* findCandidates(
  given: Scored,
  task: Task,
  options: AnalysisOptions,
  searcher?: Searcher,
): Steps<Candidates> {
  const attempt = (scored: Scored, labels?: number[], raw = false): Steps<Candidates> =>
    candidatesOf(scored, task, labels, searcher, raw);
  const answer = (found: Candidates): number[] =>
    found.labels(searchable(found, task.k ?? found.best));
  let found = yield* attempt(given);
  const { nets, nuisance } = given;
  if (task.kind !== "clusters" && !nuisance.drift && nets.count >= FEWEST_ADJUSTED) {
    const labels = wants(options, "drift", true)
      ? yield* driftingSegments(found.points, nets)
      : undefined;
    if (labels) {
      const drifting = { ...nuisance, drift: true };
      const regression = regressionOf(drifting, nets, task.action);
      const scored = { ...given, nuisance: drifting, regression }, undrifted = found;
      found = yield* attempt(scored, task.kind === "changepoints" ? labels : undefined);
      // A trend can absorb a step, so the changes that were found without one are a start too.
      if (task.kind === "changepoints" && task.k) {
        const other = yield* attempt(scored, answer(undrifted));
        if (withinCost(scored, answer(other)) < withinCost(scored, answer(found))) found = other;
      }
    }
  }
  if (task.kind === "states" && nuisance.recordings) {
    // Centring blurs a recording that keeps to one state, so the scores as they are get a try too.
    const other = yield* attempt(given, undefined, true),
      k = searchable(other, task.k ?? other.best);
    const [raw, centred] = [other, found].map((one) => withinCost(given, one.labels(k)));
    if (raw < 1.05 * centred) found = other;
  }
  const hasNuisance = found.scored.regression.freedom < nets.count - 1;
  for (let round = 0; hasNuisance && round < REFITS; round++) {
    found = yield* attempt(found.scored, answer(found));
  }
  if (task.kind !== "changepoints" || task.minLength || searcher || nets.count < FEWEST_ADJUSTED) {
    return found;
  }

  // A segment of one network fits perfectly, but it is an unusual network and not two changes.
  const lone = (): number[] => loneNetworks(found.labels(found.best), recordingEnds(nets));
  const again = (scored: Scored, minLength?: number): Steps<Candidates> =>
    candidatesOf(
      scored,
      { ...task, minLength },
      hasNuisance ? answer(found) : undefined,
      searcher,
      false,
    );
  const odd = lone().filter(standsApart(found.points));
  if (odd.length > 0) {
    found = yield* again({ ...found.scored, outliers: [...found.scored.outliers, ...odd] });
  }
  return task.k || lone().length === 0 ? found : yield* again(found.scored, 2);
}

/** The count nearest to k that the search can give. */
export function searchable({ least, lives }: Candidates, k: number): number {
  return Math.max(Math.min(k, lives.at(-1)?.k ?? least), least);
}

function* candidatesOf(
  scored: Scored,
  task: Task,
  labels: number[] | undefined,
  searcher: Searcher | undefined,
  raw: boolean,
): Steps<Candidates> {
  const { nets, regression } = scored, given = scored.axes.map(({ scores }) => scores);
  const { offsets, adjusted } = fitOffsets(given, regression, labels);
  const spreads = spreadsOf(scored.spreads, nets), outliers = new Set(scored.outliers);
  const axes = (raw ? given : adjusted).map((axis) => axis.map((value, t) => value / spreads[t]));
  const points = pointsOf(axes, nets.count);
  const { real, components, unexplained } = scored.found;
  const hidden = median(unexplained) / Math.E * real / (components.length || 1);
  function* among(leave: (t: number) => boolean): Steps<Candidates> {
    const search = yield* searchAmong(points, scored, task, leave, searcher);
    const lives = lifetimes(search, search.floor, hidden), { least, labels } = search;
    const best = longestLived(lives, task.most)?.k ?? least;
    const without = (more: (t: number) => boolean): Steps<Candidates> =>
      among((t) => leave(t) || more(t));
    return { scored, axes, points, offsets, least, lives, best, labels, without };
  }
  return yield* among((t) => outliers.has(t));
}

/** Whether a network is twice as far from both its neighbours as they usually are, and beyond noise. */
function standsApart(points: readonly Float64Array[]): (t: number) => boolean {
  const steps = points.slice(1).map((point, t) => squaredDistance(point, points[t]));
  const bound = 4 * median(steps) + 2 * noiseGain(points.length, points[0].length, true);
  return (t) => Math.min(steps[t - 1] ?? Infinity, steps[t] ?? Infinity) > bound;
}

function loneNetworks(labels: number[], ends: number[]): number[] {
  const starts = new Set(ends);
  return membersOf(labels).filter(([t, next]) =>
    next === undefined && !(starts.has(t) && starts.has(t + 1))
  ).flat();
}

/** What the groups leave unexplained within the recordings. */
function withinCost({ axes, regression }: Scored, labels: number[]): number {
  const { adjusted } = fitOffsets(axes.map(({ scores }) => scores), regression, labels);
  const kept = [...labels.keys()].filter((t) => labels[t] >= 0),
    points = pointsOf(adjusted, labels.length);
  return costOf(kept.map((t) => points[t]), kept.map((t) => labels[t]));
}
