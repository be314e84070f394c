import type { Deviations } from "../deviations.ts";
import type { Noise } from "../noise.ts";
import type { Residual } from "../residual.ts";

/** One way in which the networks differ. */
export interface Pattern {
  /** How much of the pattern each network holds: a unit vector. */
  loadings: Float64Array;
  /** Each network's score, in units of the noise's standard deviation. */
  scores: Float64Array;
  /** The log Bayes factor of the pattern against noise, allowing for the search. */
  evidence: number;
  /** Whether a matrix of low rank describes it best. */
  lowRank?: boolean;
}

/** What a search for patterns works on. */
export interface Problem {
  deviations: Deviations;
  noise: Noise;
  residual: Residual;
  /** Fixed pseudo-random values, one for each network, which follow a network wherever it is listed. */
  arbitrary(): Float64Array;
  /** The time weights, if the networks are a series in which patterns may persist. */
  links?: readonly number[];
}

/** What a model makes of the networks, given loadings. */
export interface Estimate {
  /** Each network's score, without the pull of its own noise. */
  scores: Float64Array;
  /** The log of how much likelier the pattern is under this model than as noise. */
  likelihood: number;
  /** Ranks loadings whose patterns do not yet stand out from noise. By default, the likelihood. */
  merit?: number;
}

/** A model of how groups differ. It takes projected unit loadings, one for each network. */
export type PatternModel = (loadings: Float64Array) => Estimate;

/** The log likelihood ratio that `dimension` numbers have `ratio` times the variance of noise. */
export function excessLikelihood(ratio: number, dimension: number): number {
  return ratio > 1 ? dimension / 2 * (ratio - 1 - Math.log(ratio)) : 0;
}
