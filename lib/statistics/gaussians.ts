import { dot } from "../linalg/vectors.ts";
import { groupSums } from "./lloyd.ts";
import type { Sample } from "./sample.ts";

/** The prior belief that groups vary only by noise counts as this many points. */
const PRIOR_POINTS = 4;

/**
 * Gaussian groups with one covariance, after a shared regression on the covariates. The covariance
 * is shrunk toward the noise and is never less than it. Its Cholesky factor, with the covariates
 * first, does the regression and the whitening at once.
 */
export class Gaussians {
  readonly k: number;
  /** Half the log determinant of the covariance. */
  readonly logSpread: number = 0;
  /** The largest variance of an axis within groups, which is about 1 where only noise is left. */
  readonly largestVariance: number = 0;
  readonly #factor: Float64Array;
  /** How many axes vary more than noise. */
  readonly #fittedAxes: number = 0;

  /** `means` comes holding the sum of each group's rows. */
  private constructor(
    readonly sample: Sample,
    readonly sizes: Float64Array,
    readonly means: Float64Array,
  ) {
    const { width, dimension, size, memory } = sample, first = width - dimension;
    const factor = sample.scatter.slice(), prior = PRIOR_POINTS * memory;
    this.k = sizes.length;
    sizes.forEach((members, c) => {
      const mean = means.subarray(c * width, (c + 1) * width);
      for (let a = 0; a < width; a++) mean[a] /= members || 1;
      for (let a = 0; a < width; a++) {
        for (let b = 0; b <= a; b++) factor[a * width + b] -= members * mean[a] * mean[b];
      }
    });
    const freedom = Math.max(size - memory * (this.k + first), 0);
    for (let a = 0; a < width; a++) {
      const row = a * width;
      for (let b = 0; b <= a; b++) {
        let rest = (factor[row + b] + (a === b && a >= first ? prior : 0)) / (freedom + prior);
        for (let m = 0; m < b; m++) rest -= factor[row + m] * factor[b * width + m];
        factor[row + b] = a > b
          ? rest / factor[b * width + b]
          : Math.sqrt(Math.max(rest, a < first ? 1e-9 : 1));
      }
      if (a < first) continue;
      const own = factor.subarray(row + first, row + a + 1);
      this.#fittedAxes += Number(factor[row + a] > 1);
      this.logSpread += Math.log(factor[row + a]);
      this.largestVariance = Math.max(this.largestVariance, dot(own, own));
    }
    this.#factor = factor;
  }

  /** A sample is centred, so its own mean is zero. */
  static ofOneGroup(sample: Sample): Gaussians {
    return new Gaussians(sample, Float64Array.of(sample.size), new Float64Array(sample.width));
  }

  static ofLabels(sample: Sample, labels: ArrayLike<number>, k: number): Gaussians {
    const { sums, sizes } = groupSums(sample, labels, k);
    return new Gaussians(sample, sizes, sums);
  }

  /** Entry t × k + c of `chances` is the chance that point t belongs to group c. */
  static ofChances(sample: Sample, chances: Float64Array, k: number): Gaussians {
    const { count, width, values, weights } = sample;
    const sizes = new Float64Array(k), sums = new Float64Array(k * width);
    for (let t = 0; t < count; t++) {
      for (let c = 0; c < k; c++) {
        const chance = weights[t] * chances[t * k + c];
        if (chance < 1e-9) continue;
        sizes[c] += chance;
        for (let a = 0; a < width; a++) sums[c * width + a] += chance * values[t * width + a];
      }
    }
    return new Gaussians(sample, sizes, sums);
  }

  /**
   * What the means and the covariance cost in a Bayes factor, beyond the fitted likelihood. Each mean
   * and slope has a prior as wide as the whole sample, whose `logSpread` is `wholeSpread`. The covariance was
   * fitted to the same few points, which flatters it by the bias of a Wishart's log determinant.
   */
  occamPenalty(wholeSpread: number): number {
    const { dimension: d, width, memory, effectiveSize } = this.sample, { k, sizes } = this;
    const precision = sizes.reduce((total, members) => total + Math.log(1 + members / memory), 0);
    const freedom = Math.max(effectiveSize - k - (width - d), 0) + PRIOR_POINTS;
    const fitted = this.#fittedAxes, bias = fitted * (fitted + 1) / (4 * freedom);
    return d * precision / 2 + (k + width - d) * Math.max(wholeSpread - this.logSpread, 0) +
      bias * (effectiveSize - freedom + PRIOR_POINTS);
  }

  /** For each axis, its slope on each covariate. */
  slopes(): Float64Array[] {
    const { width, dimension } = this.sample, factor = this.#factor, first = width - dimension;
    return Array.from({ length: dimension }, (_, axis) => {
      const slopes = factor.slice((first + axis) * width, (first + axis) * width + first);
      for (let a = first - 1; a >= 0; a--) {
        slopes[a] /= factor[a * width + a];
        for (let b = 0; b < a; b++) slopes[b] -= factor[a * width + b] * slopes[a];
      }
      return slopes;
    });
  }

  /** Rows of the sample or of `means`, in coordinates where the groups are round with variance 1. */
  whiten(rows: Float64Array): Float64Array {
    const { width, dimension } = this.sample, factor = this.#factor, first = width - dimension;
    const count = rows.length / width || 0, white = new Float64Array(count * dimension);
    const solved = new Float64Array(width);
    for (let t = 0; t < count; t++) {
      for (let a = 0; a < width; a++) {
        let rest = rows[t * width + a];
        for (let m = 0; m < a; m++) rest -= factor[a * width + m] * solved[m];
        solved[a] = rest / factor[a * width + a];
        if (a >= first) white[t * dimension + a - first] = solved[a];
      }
    }
    return white;
  }

  /** Each point's whitened offset from its group's mean. An excluded point has none. */
  residuals(labels: ArrayLike<number>): Float64Array {
    const { count, dimension, values, weights } = this.sample;
    const white = this.whiten(values), centres = this.whiten(this.means);
    for (let t = 0; t < count; t++) {
      for (let a = 0; a < dimension; a++) {
        const at = t * dimension + a;
        white[at] = weights[t] * (white[at] - centres[labels[t] * dimension + a]);
      }
    }
    return white;
  }
}
