// From the candidates to one answer: labels for every network, and how sure each is.
import { canonicalLabels } from "../base/labels.ts";
import type { Steps } from "../base/steps.ts";
import { locateChanges, type Location, segmentProbabilities } from "./groups/locate.ts";
import { fitMixture, type Mixture, predict } from "./groups/mixture.ts";
import { TUNING } from "./patterns/mod.ts";
import { argmax, mean, variance } from "../base/statistics/mod.ts";
import { type Candidates, searchable } from "./candidates.ts";
import { searchAmong } from "./search.ts";
import type { Task } from "./task.ts";

/** A mixture, and how its groups stand to the labels. */
export interface GroupModel {
  mixture: Mixture;
  /** The label of each of the mixture's groups. An outlier's own group is not among them. */
  labelOf: number[];
  k: number;
  /** The chance that the patterns are real. The rest of each network's chance is spread evenly. */
  trust: number;
}

export interface Answer {
  labels: number[];
  model: GroupModel;
  probabilities: number[][];
  locations?: Location[];
}

/** k groups. Those that the usual networks have no need of go to the outliers. */
export function* groupsOf(
  candidates: Candidates,
  task: Task,
  k: number,
  least = candidates.least,
): Steps<number[]> {
  const { scored, axes, points } = candidates, outliers = new Set(scored.outliers);
  const wide = axes.map((axis) => axis.filter((_, t) => !outliers.has(t))).filter((axis) =>
    variance(axis) > (task.kind === "changepoints" ? variance(stepsOf(axis)) : WIDE)
  );
  const needed = Math.min(
    Math.max(least, wide.length + candidates.least),
    searchable(candidates, k),
  );
  if (k <= needed || outliers.size === 0) return candidates.labels(k);
  const apart = scored.outliers.slice(0, k - needed);
  if (task.kind !== "changepoints") {
    const labels = candidates.labels(k - apart.length);
    apart.forEach((t, n) => labels[t] = k - apart.length + n);
    return labels;
  }
  // Each outlier is set off in a direction of its own, and then takes its changes like any other.
  const marked = points.map((point, t) =>
    Float64Array.of(...point, ...apart.map((s) => s === t ? FAR : 0))
  );
  return (yield* searchAmong(marked, scored, task, () => false)).labels(k);
}

/** A score that tells groups apart has more than this variance, in units of noise. */
const WIDE = 3;
const FAR = 1e6;

/** Steps have twice the variance of noise, and less than that of a score which tells segments apart. */
function stepsOf(axis: Float64Array): Float64Array {
  return axis.subarray(1).map((value, t) => value - axis[t]);
}

/**
 * Fits the group model to `start`. With `refine`, the labels are then the model's own, so that
 * `assign` gives the fit's networks their labels again.
 */
export function* answerOf(
  candidates: Candidates,
  task: Task,
  start: number[],
  refine: boolean,
): Steps<Answer> {
  const { scored, points } = candidates, ignored = new Set(scored.outliers);
  const k = start.reduce((most, label) => Math.max(most, label + 1), 0);
  const usual = start.map((label, t) => ignored.has(t) ? -1 : label);
  const present = [...new Set(usual)].filter((label) => label >= 0).sort((a, b) => a - b);
  const groupOf = new Map(present.map((label, group) => [label, group]));
  const links = task.kind === "states" && refine ? task.links : undefined;
  const mixture = yield* fitMixture(points, usual.map((label) => groupOf.get(label) ?? -1), {
    links,
    ignored,
  });
  const evidence = scored.found.axes.slice(0, Math.max(k - 1, 1)).map(({ evidence }) => evidence);
  const trust = scored.volume?.hasSay || evidence.length === 0
    ? 1
    : mean(evidence.map(chanceOfReal));
  const model = { mixture, labelOf: present, k, trust };
  if (task.kind === "changepoints") {
    const locations = locateChanges(points, start, { links: task.links!, ignored, trust });
    return {
      labels: start,
      model,
      locations,
      probabilities: segmentProbabilities(locations, start),
    };
  }
  const isApart = (t: number): boolean => start[t] >= 0 && !groupOf.has(start[t]);
  const chances = chancesOf(model, predict(mixture, points, links))
    .map((row, t) => isApart(t) ? row.map((_, c) => Number(c === start[t])) : row);
  const own = chances.map((row) => argmax(row)), keeps = !refine || new Set(own).size < k;
  const raw = keeps ? start.map((label, t) => label < 0 ? own[t] : label) : own;
  const labels = canonicalLabels(raw), before = [...new Set(raw)];
  return {
    labels,
    model: { ...model, labelOf: present.map((label) => before.indexOf(label)) },
    probabilities: chances.map((row) => before.map((label) => row[label])),
  };
}

/** The chance of each label, from that of each of the mixture's groups. */
export function chancesOf({ labelOf, k, trust }: GroupModel, rows: number[][]): number[][] {
  return rows.map((row) => {
    const chances = new Array<number>(k).fill(0);
    row.forEach((chance, c) => chances[labelOf[c]] = trust * chance + (1 - trust) / row.length);
    return chances;
  });
}

/** A pattern that was fitted to noise separates its groups as cleanly as a real one does. */
function chanceOfReal(evidence: number): number {
  return 1 / (1 + Math.exp((TUNING.evenOdds - evidence) / TUNING.oddsScale));
}
