import type { Steps } from "../core/steps.ts";
import { Gaussians } from "./gaussians.ts";
import { thinnedPosterior } from "./markov.ts";
import type { Sample } from "./sample.ts";
import { argmax } from "./summaries.ts";

/** A Gaussian mixture, or a hidden Markov model if the sample is a series, as fitted by EM. */
export interface Mixture {
  labels: number[];
  /** Entry t × k + c is the chance that point t belongs to group c. */
  chances: Float64Array;
  /** The log likelihood, less the BIC penalty for the variances if they differ between groups. */
  likelihood: number;
  groups: Gaussians;
  persistence: number;
  /** The part of the likelihood that is owed to unequal variances. */
  varianceGain?: number;
}

const MOST_ROUNDS = 30;
/** EM stops once a round gains less log likelihood than this for each point. */
const TOLERANCE = 2e-3;
/** The priors that groups are equally large, and vary equally, count as this many points each. */
const PRIOR_POINTS = 4;

/** Fits groups of one covariance, from `start`. No group is left empty. */
export function fitMixture(sample: Sample, start: number[], rounds = MOST_ROUNDS): Steps<Mixture> {
  const k = start.reduce((most, label) => Math.max(most, label)) + 1;
  const chances = new Float64Array(sample.count * k), groups = Gaussians.ofLabels(sample, start, k);
  start.forEach((label, t) => chances[t * k + label] = 1);
  const first = { labels: start, chances, likelihood: -Infinity, groups, persistence: 0.5 };
  return improve(sample, first, false, k === 1 ? 1 : rounds);
}

/** Lets each group have its own variance, if BIC favours that. */
export function* freeVariances(sample: Sample, shared: Mixture): Steps<Mixture> {
  const { k } = shared.groups;
  // Overlapping windows pass gradually between states, and one wide state would take all of those.
  if (k === 1 || sample.memory > 1) return shared;
  const parameters = (k - 1) * (sample.observations.firstApart && sample.dimension > 1 ? 2 : 1);
  const free = yield* improve(sample, { ...shared, likelihood: -Infinity }, true, MOST_ROUNDS);
  const likelihood = free.likelihood - gainBelowNoise(shared) -
    parameters * Math.log(Math.max(sample.effectiveSize, 2)) / 2;
  return likelihood > shared.likelihood
    ? { ...free, likelihood, varianceGain: likelihood - shared.likelihood }
    : shared;
}

/** A shared variance is never fitted below the noise. What that alone loses is no sign of groups. */
function gainBelowNoise({ groups, labels }: Mixture): number {
  const { dimension, effectiveSize, size, observations } = groups.sample;
  const residuals = groups.residuals(labels), apart = Number(!!observations.firstApart);
  let gain = 0;
  for (const [from, to] of [[0, apart], [apart, dimension]].filter(([from, to]) => from < to)) {
    const squares = residuals.reduce(
      (sum, x, n) => n % dimension >= from && n % dimension < to ? sum + x * x : sum,
      0,
    );
    const prior = PRIOR_POINTS * groups.sample.memory, own = squares / (to - from) / size;
    const fitted = Math.min((own * size + prior) / (size + prior), 1);
    gain += effectiveSize * (to - from) * (own - own / fitted - Math.log(fitted)) / 2;
  }
  return gain;
}

function* improve(sample: Sample, fit: Mixture, unequal: boolean, rounds: number): Steps<Mixture> {
  const { count, links, size, memory } = sample, { k } = fit.groups, prior = PRIOR_POINTS * memory;
  for (let round = 0; round < rounds; round++) {
    const groups = Gaussians.ofChances(sample, fit.chances, k);
    const logs = logDensities(groups, unequal ? fit.chances : undefined);
    const shares = Array.from(groups.sizes, (members) => (members + prior) / (size + k * prior));
    const nearest = setAside(logs, sample, k);
    const posterior = thinnedPosterior(
      logs,
      { shares, persistence: fit.persistence, links },
      memory,
    );
    const labels = new Array<number>(count), filled = new Uint8Array(k);
    for (let t = 0; t < count; t++) {
      labels[t] = sample.weights[t] === 0 ? nearest.get(t)! : argmax(posterior.chances, t * k, k);
      if (sample.weights[t]) filled[labels[t]] = 1;
    }
    if (filled.includes(0)) {
      return round > 0 ? fit : { ...fit, likelihood: unequal ? -Infinity : posterior.likelihood };
    }
    const gain = posterior.likelihood - fit.likelihood;
    fit = { ...posterior, labels, groups };
    if (gain < TOLERANCE * size / memory) break;
    yield;
  }
  return fit;
}

/** Takes the excluded points out of the likelihood, and gives the group that is nearest to each. */
function setAside(logs: Float64Array, { count, weights }: Sample, k: number): Map<number, number> {
  const nearest = new Map<number, number>();
  for (let t = 0; t < count; t++) {
    if (weights[t]) continue;
    nearest.set(t, argmax(logs, t * k, k));
    logs.fill(0, t * k, (t + 1) * k);
  }
  return nearest;
}

/**
 * Each point's log density in each group. With `chances`, each group's covariance
 * is scaled to fit its members: the first axis by one factor if it stands apart, the rest by another.
 */
function logDensities(groups: Gaussians, chances?: Float64Array): Float64Array {
  const { sample, k } = groups, { count, dimension, memory, weights } = sample;
  const white = groups.whiten(sample.values), centres = groups.whiten(groups.means);
  const logs = new Float64Array(count * k).fill(-groups.logSpread);
  const apart = chances && sample.observations.firstApart ? 1 : 0,
    squares = new Float64Array(count);
  for (const [from, to] of [[0, apart], [apart, dimension]]) {
    for (let c = 0; c < k && from < to; c++) {
      let within = 0;
      for (let t = 0; t < count; t++) {
        let square = 0;
        for (let a = from; a < to; a++) {
          const offset = white[t * dimension + a] - centres[c * dimension + a];
          square += offset * offset;
        }
        squares[t] = square;
        if (chances) within += weights[t] * chances[t * k + c] * square;
      }
      const prior = PRIOR_POINTS * memory;
      const variance = chances ? (within / (to - from) + prior) / (groups.sizes[c] + prior) : 1;
      const constant = (to - from) * Math.log(variance);
      for (let t = 0; t < count; t++) {
        logs[t * k + c] -= (squares[t] / variance + constant) / 2;
      }
    }
  }
  return logs;
}

/** The Occam penalty for the shares and the persistence, and a prior that falls by 3 with each group. */
export function sharesPenalty({ sample: { links, effectiveSize }, k }: Gaussians): number {
  const share = Math.log(1 + effectiveSize / (k * PRIOR_POINTS)) / 2;
  const persistence = links && k > 1 ? Math.log(1 + effectiveSize) / 2 : 0;
  return (k - 1) * (share + Math.log(3)) + persistence;
}
