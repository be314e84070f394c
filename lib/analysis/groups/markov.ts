/** A Markov chain over k states. */
export interface Chain {
  /** The chance of each state where a recording starts. */
  shares: number[];
  /** Entry [a][b] is the chance that state a is followed by state b. */
  transitions: number[][];
}

export interface Posterior {
  /** Entry [t][c] is the chance that observation t came from state c. */
  chances: number[][];
  /** Entry [a][b] is the expected number of steps from a to b. */
  steps: number[][];
}

/**
 * The forward–backward algorithm. `likelihoods[t][c]` is proportional to that of observation t in
 * state c. Across a link of weight w the chain goes on with chance w, and otherwise starts afresh.
 */
export function forwardBackward(
  likelihoods: readonly number[][],
  { shares, transitions }: Chain,
  links: readonly number[],
): Posterior {
  const k = shares.length, chances: number[][] = [], predicted: number[][] = [];
  likelihoods.forEach((row, t) => {
    const link = t > 0 ? links[t - 1] : 0, expected = shares.map((share) => (1 - link) * share);
    for (let a = 0; link > 0 && a < k; a++) {
      for (let b = 0; b < k; b++) expected[b] += link * chances[t - 1][a] * transitions[a][b];
    }
    const total = row.reduce((sum, likelihood, c) => sum + likelihood * expected[c], 0);
    predicted.push(expected);
    chances.push(row.map((likelihood, c) => likelihood * expected[c] / total));
  });
  const steps = shares.map(() => shares.map(() => 0));
  for (let t = chances.length - 1; t > 0; t--) {
    const link = links[t - 1], later = chances[t], earlier = chances[t - 1];
    for (let a = 0; a < k; a++) {
      let total = 0;
      for (let b = 0; b < k; b++) {
        const both = earlier[a] * later[b] / predicted[t][b], followed = link * transitions[a][b];
        steps[a][b] += both * followed;
        total += both * (followed + (1 - link) * shares[b]);
      }
      earlier[a] = total;
    }
  }
  return { chances, steps };
}

/** The chain of these expected counts. One step is shared out evenly, so that none is impossible. */
export function chainOf({ chances, steps }: Posterior): Chain {
  const toShares = (counts: number[]): number[] => {
    const total = counts.reduce((a, b) => a + b, 1);
    return counts.map((count) => (count + 1 / counts.length) / total);
  };
  const sizes = steps.map((_, c) => chances.reduce((total, row) => total + row[c], 0));
  return { shares: toShares(sizes), transitions: steps.map(toShares) };
}
