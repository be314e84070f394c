import type { Denoised, Denoiser } from "./denoiser.ts";
import type { Pattern, Residual } from "./residual.ts";
import { NO_SMOOTHING, type Smoother } from "./smoothing.ts";
import { toUnit } from "./vectors.ts";

/** The log likelihood that the search finds in noise, for each degree of freedom. */
const NOISE_LIKELIHOOD = 0.65;
const ROUNDS = 9;
/** The rounds that every start gets, before the least promising third drop out of each. */
const OPEN_ROUNDS = 2;

/** About how many times a search calls the denoiser for each start. */
export const CALLS_A_START = 5;

/**
 * Looks for loadings whose sum of networks has eigenvalues beyond the noise. It alternates between
 * denoising that sum and scoring the networks against it, from each start.
 */
export function* lowRankPattern(
  denoiser: Denoiser,
  residual: Residual,
  starts: Float64Array[],
  smoother: Smoother,
): Generator<void, Pattern> {
  const refine = smoother === NO_SMOOTHING ? sharpen : smoother.apply;
  let trials: (Denoised & { loadings: Float64Array })[] = [];
  for (let round = 1; round <= ROUNDS; round++) {
    const guesses = round === 1
      ? starts
      : trials.map(({ scores }) => toUnit(residual.project(refine(scores))));
    trials = [];
    for (const loadings of guesses) {
      trials.push({ loadings, ...denoiser.score(residual, loadings) });
      yield;
    }
    trials.sort((a, b) => b.promise - a.promise);
    if (round > OPEN_ROUNDS) trials.length = Math.max(1, Math.floor(trials.length * 2 / 3));
  }
  const [{ loadings, scores, likelihood }] = trials, freedom = residual.freedom * smoother.freedom;
  return { loadings, scores, freedom, margin: likelihood - NOISE_LIKELIHOOD * freedom };
}

/** Draws scores toward the two groups that split them best, as clusters would have them. */
function sharpen(scores: Float64Array): Float64Array {
  const sorted = scores.slice().sort(), total = sorted.reduce((a, b) => a + b);
  let below = 0, best = { gain: 0, middle: 0, gap: 1 };
  for (let left = 1; left < sorted.length; left++) {
    below += sorted[left - 1];
    const right = sorted.length - left, low = below / left, high = (total - below) / right;
    const gain = left * right * (high - low) ** 2;
    if (gain > best.gain) best = { gain, middle: (low + high) / 2, gap: high - low };
  }
  return scores.map((score) => Math.tanh(3 * (score - best.middle) / best.gap));
}
