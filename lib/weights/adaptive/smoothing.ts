/** A guess at how a pattern's strength varies from one network to the next. */
export interface Smoother {
  apply(values: Float64Array): Float64Array;
  /** The share of the degrees of freedom that smoothing leaves. */
  freedom: number;
}

export const NO_SMOOTHING: Smoother = { apply: (values) => values.slice(), freedom: 1 };

/**
 * Two-sided exponential smoothing over about `span` networks on each side. `links` are the time
 * weights: a link of 1/n counts as n steps. The operator is symmetric, and keeps noise even.
 */
export function timeSmoother(links: readonly number[], span: number): Smoother {
  const carried = links.map((link) => Math.exp(-1 / (span * link)));
  const ones = new Float64Array(links.length + 1).fill(1);
  const scales = spread(ones, carried.map((share) => share * share)).map((sum) => sum ** -0.25);
  const scale = (value: number, t: number): number => value * scales[t];
  return {
    apply: (values) => spread(values.map(scale), carried).map(scale),
    freedom: Math.tanh(1 / span),
  };
}

function spread(values: Float64Array, carried: number[]): Float64Array {
  const sums = values.slice();
  for (let t = 1, past = 0; t < values.length; t++) {
    sums[t] += past = carried[t - 1] * (past + values[t - 1]);
  }
  for (let t = values.length - 2, future = 0; t >= 0; t--) {
    sums[t] += future = carried[t] * (future + values[t + 1]);
  }
  return sums;
}
