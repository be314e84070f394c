import { type Adjustment, driftCurves } from "../../adjust/mod.ts";
import { dot } from "../../linalg/vectors.ts";
import type { Scores } from "../../patterns/mod.ts";
import { autoregressionGain, Gaussians, heavyTailGain, Sample } from "../../statistics/mod.ts";

/** What a series may do within a group, without that being a change. */
export interface Allowances {
  /** The time weights, if the networks are a series. */
  links?: readonly number[];
  /** Whether the scores may be autocorrelated. */
  persistence: boolean;
  /** Whether a trend may be fitted, or must be. */
  drift: "never" | "if needed" | "always";
}

export function allowancesOf(
  links: readonly number[] | undefined,
  adjustFor?: readonly Adjustment[],
): Allowances {
  const drift = !adjustFor ? "if needed" : adjustFor.includes("drift") ? "always" : "never";
  return { links, drift, persistence: adjustFor?.includes("persistence") ?? true };
}

/** The usual rule of thumb for the points that each fitted dimension needs. */
const POINTS_A_DIMENSION = 6;
/** Groups may be told apart by a pattern that ranks behind this many stronger ones. */
const SPARE_AXES = 3;
/** A Bayes factor of 20, which Kass and Raftery call strong. */
export const STRONG_EVIDENCE = 3;

/** The Gaussian model of the scores, under which groupings are fitted and compared. */
export class ScoreModel {
  readonly #samples = new Map<string, Sample>();
  readonly #baselines = new Map<number, number>();
  readonly curves: Float64Array[];

  constructor(readonly scores: Scores, readonly allowances: Allowances) {
    const { links, drift } = allowances;
    const hasRoom = scores.count / scores.overlap >= 2 * POINTS_A_DIMENSION;
    this.curves = links && (drift === "always" || drift !== "never" && hasRoom)
      ? driftCurves(links)
      : [];
  }

  /** Whether to fit without a trend, with one, or both. */
  get trends(): boolean[] {
    if (this.curves.length === 0) return [false];
    return this.allowances.drift === "always" ? [true] : [false, true];
  }

  /** How many of the leading axes k groups are fitted in. Guesses are used only if k was given. */
  dimensionFor(k: number, guesses = false): number {
    const { count, overlap, significant, hasVolume, axes } = this.scores,
      volume = Number(hasVolume);
    const affordable = Math.floor((count / overlap - k + 2) / POINTS_A_DIMENSION) - volume;
    const patterns = Math.max(
      Math.min(k - 1, Math.max(2 * affordable, 3)),
      Math.min(k - 1 + SPARE_AXES, affordable),
    );
    const real = Math.min(volume + patterns, significant);
    return guesses ? Math.max(real, Math.min(volume + k - 1, axes.length)) : real;
  }

  sample(dimension: number, trend = false): Sample {
    const key = `${dimension} ${trend}`,
      { axes, outliers, overlap, hasVolume, count } = this.scores;
    if (!this.#samples.has(key)) {
      const observations = {
        axes: axes.slice(0, dimension),
        covariates: trend ? this.curves : [],
        excluded: outliers,
        links: this.allowances.links,
        memory: overlap,
        firstApart: hasVolume,
      };
      this.#samples.set(key, new Sample(observations, count));
    }
    return this.#samples.get(key)!;
  }

  /**
   * What turns a fitted log likelihood into evidence: the cost of the parameters, and what the
   * residuals gain if they are autocorrelated or have heavy tails. `gained` is the part of the latter
   * that the likelihood already holds.
   */
  correction(groups: Gaussians, residuals: Float64Array, gained = 0): number {
    const { sample } = groups, { width, dimension, effectiveSize, memory, links } = sample;
    const slopes = (width - dimension) * dimension;
    const trend = slopes && slopes * Math.log(Math.max(effectiveSize, 2)) / 2 + STRONG_EVIDENCE;
    const remembers = links && this.allowances.persistence && memory === 1;
    const whole = Gaussians.ofOneGroup(this.sample(dimension)).logSpread;
    return (remembers ? Math.max(autoregressionGain(sample, residuals) - STRONG_EVIDENCE, 0) : 0) +
      Math.max(heavyTailGain(sample, residuals) - gained, 0) - trend - groups.occamPenalty(whole);
  }

  /** The log marginal likelihood of the scores, if these labels are right. */
  likelihood(groups: Gaussians, labels: ArrayLike<number>): number {
    const { sample } = groups, residuals = groups.residuals(labels);
    return -(sample.size * groups.logSpread + dot(residuals, residuals) / 2) / sample.memory +
      this.correction(groups, residuals);
  }

  /** The same for one group, with a trend if that is likelier. */
  baseline(dimension: number): number {
    if (!this.#baselines.has(dimension)) {
      this.#baselines.set(dimension, Math.max(...this.trends.map((t) => this.alone(dimension, t))));
    }
    return this.#baselines.get(dimension)!;
  }

  alone(dimension: number, trend: boolean): number {
    const labels = new Int32Array(this.scores.count);
    return this.likelihood(Gaussians.ofOneGroup(this.sample(dimension, trend)), labels);
  }

  /** The axes less the trend that is fitted together with these groups. */
  detrended(labels: ArrayLike<number>, k: number): Float64Array[] {
    const { axes } = this.scores;
    const slopes = Gaussians.ofLabels(this.sample(axes.length, true), labels, k).slopes();
    return axes.map((axis, a) =>
      axis.map((value, t) =>
        this.curves.reduce((rest, curve, n) => rest - slopes[a][n] * curve[t], value)
      )
    );
  }
}
