/** The networks, as seen against the pattern that some loadings pick out. */
export interface View {
  /** Each network's score, without the pull of its own noise. Noise has about unit variance. */
  scores: Float64Array;
  /** The log of how much likelier the pattern is under this lens's model than as noise. */
  likelihood: number;
  /** A kinder likelihood, which also ranks patterns that do not yet stand out. */
  promise?: number;
}

/** A model of how groups differ. It takes projected unit loadings, one for each network. */
export type Lens = (loadings: Float64Array) => View;

/** The log likelihood that `dimension` numbers have `ratio` times the variance of noise. */
export function excessLikelihood(ratio: number, dimension: number): number {
  return ratio > 1 ? dimension / 2 * (ratio - 1 - Math.log(ratio)) : 0;
}

/** The lens for noise whose entries are not independent, and so count for less. */
export function dampened(lens: Lens): Lens {
  return (loadings) => {
    const { scores, likelihood } = lens(loadings);
    return { scores, likelihood: likelihood / 3 };
  };
}
