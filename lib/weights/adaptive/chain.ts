/** What a series of observations says about the states behind them. */
export interface Posterior {
  /** Entry [t][c] is the chance that observation t came from state c. */
  chances: Float64Array[];
  /** The log likelihood of the whole series. */
  likelihood: number;
  /** A better estimate of the persistence. */
  persistence: number;
}

/**
 * The forward–backward algorithm, from each observation's log likelihood under each state. At each
 * step the state is kept with chance `persistence`, and otherwise drawn afresh. A link of 1/n counts
 * as n steps. Without links, the observations are independent.
 */
export function chainPosterior(
  logs: Float64Array[],
  persistence: number,
  links?: readonly number[],
): Posterior {
  const count = logs.length, k = logs[0].length;
  const kept = logs.map((_, t) => links && t > 0 ? persistence ** (1 / links[t - 1]) : 0);
  const chances: Float64Array[] = [], predicted: Float64Array[] = [];
  let likelihood = 0;
  for (let t = 0; t < count; t++) {
    const prior = new Float64Array(k), joint = new Float64Array(k);
    let top = -Infinity, total = 0;
    for (let c = 0; c < k; c++) top = Math.max(top, logs[t][c]);
    for (let c = 0; c < k; c++) {
      prior[c] = (1 - kept[t]) / k + (t > 0 ? kept[t] * chances[t - 1][c] : 0);
      total += joint[c] = prior[c] * Math.exp(logs[t][c] - top);
    }
    for (let c = 0; c < k; c++) joint[c] /= total;
    likelihood += top + Math.log(total);
    chances.push(joint);
    predicted.push(prior);
  }
  if (!links) return { chances, likelihood, persistence };
  let stays = 0, steps = 0;
  for (let t = count - 1; t > 0; t--) {
    const before = chances[t - 1];
    let fresh = 0;
    for (let c = 0; c < k; c++) fresh += (1 - kept[t]) / k * chances[t][c] / predicted[t][c];
    for (let c = 0; c < k; c++) before[c] *= fresh + kept[t] * chances[t][c] / predicted[t][c];
    stays += links[t - 1] * (1 - fresh);
    steps += links[t - 1];
  }
  return { chances, likelihood, persistence: (stays + 0.5) / (steps + 1) };
}
