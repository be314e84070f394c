/** A Markov chain that keeps its state with chance `persistence`, and otherwise draws a new one. */
export interface Chain {
  /** The chance of each state in such a draw. */
  shares: readonly number[];
  persistence: number;
  /** The time weights, where 1/n counts as n steps and 0 starts afresh. Without them, every state is drawn anew. */
  links?: readonly number[];
}

/** What a series of observations says about the states behind them. */
export interface Posterior {
  /** Entry t × k + c is the chance that observation t came from state c. */
  chances: Float64Array;
  /** The log likelihood of the whole series. */
  likelihood: number;
  /** A better estimate of the persistence. */
  persistence: number;
}

/** The forward–backward algorithm. `logs` holds log likelihoods, laid out like `chances`. */
export function chainPosterior(
  logs: Float64Array,
  { shares, persistence, links }: Chain,
): Posterior {
  const k = shares.length, count = logs.length / k;
  const chances = new Float64Array(logs.length), predicted = new Float64Array(logs.length);
  const keptAt = (t: number): number =>
    !links || t === 0 ? 0 : links[t - 1] === 1 ? persistence : persistence ** (1 / links[t - 1]);
  let likelihood = 0;
  for (let t = 0, row = 0; t < count; t++, row += k) {
    const kept = keptAt(t);
    let top = -Infinity, total = 0;
    for (let c = 0; c < k; c++) top = Math.max(top, logs[row + c]);
    for (let c = 0; c < k; c++) {
      predicted[row + c] = (1 - kept) * shares[c] + (kept && kept * chances[row - k + c]);
      total += chances[row + c] = predicted[row + c] * Math.exp(logs[row + c] - top);
    }
    for (let c = 0; c < k; c++) chances[row + c] /= total;
    likelihood += top + Math.log(total);
  }
  if (!links) return { chances, likelihood, persistence };
  let stays = 0, steps = 0;
  for (let t = count - 1, row = t * k; t > 0; t--, row -= k) {
    const kept = keptAt(t);
    let fresh = 0;
    for (let c = 0; c < k; c++) {
      fresh += (1 - kept) * shares[c] * chances[row + c] / predicted[row + c];
    }
    for (let c = 0; c < k; c++) {
      chances[row - k + c] *= fresh + kept * chances[row + c] / predicted[row + c];
    }
    stays += links[t - 1] * (1 - fresh);
    steps += links[t - 1];
  }
  return { chances, likelihood, persistence: (stays + 0.5) / (steps + 1) };
}
