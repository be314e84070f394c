/**
 * The constants of the search for faint patterns that no formula gives. `deno task calibrate`
 * measures the false alarms at the thresholds, and the accuracy when each of the others is moved.
 */
export const TUNING = {
  /** The log Bayes factor above which a pattern counts as real. */
  significant: 4.5,
  /** The largest eigenvalue of a random sum of networks, above which edges are not independent. */
  dependentNoise: 2.2,
  /** Eigenvalues are shrunk by this much. Noise reaches 2; a faint pattern hides just below. */
  eigenvalueThreshold: 1.8,
  /** A node that varies less than this share of the average is not amplified any further. */
  quietestNode: 0.3,
  /** The least gap between the two sides of a split that is still growing, in noise units. */
  leastGap: 2.5,
  /** The prior on the sizes of a split's sides counts as this many networks on each. */
  evenness: 4,
  /** Divides the models' log Bayes factors when their scores are averaged. */
  averagingTemperature: 3,
  /** The log Bayes factor at which a fitted pattern is real half the time, and the logistic's scale. */
  evenOdds: -3.5,
  oddsScale: 2,
};
