/** The share of the reference scores that the tail is fitted to, and the fewest and most of them. */
const TAIL_SHARE = 0.25, FEWEST = 4, MOST = 100;
/** The highest of those may be anomalies themselves, so this share is censored. */
const CENSORED = 0.25;

/**
 * The chance of a score this high, given the `others` in descending order. Among most of them it is
 * the rank. A rank cannot fall below 1 / T, which no correction would survive, so the highest scores
 * are taken to fall off exponentially. Allowing for the error in that rate gives a Lomax tail.
 */
export function tailChance(score: number, others: Float64Array): number {
  const count = others.length;
  const size = Math.min(Math.max(Math.round(TAIL_SHARE * count), FEWEST), MOST, count - 1);
  const threshold = others[size];
  if (!(score > threshold)) {
    const below = others.findIndex((other) => other < score);
    return below < 0 ? 1 : (below + 1) / (count + 1);
  }
  const censored = Math.floor(CENSORED * size);
  let exposure = 0;
  for (let n = 0; n < size; n++) exposure += others[Math.max(n, censored)] - threshold;
  const chance = (size + 1) / (count + 1) *
    (1 + (score - threshold) / exposure) ** (censored - size);
  return Math.max(chance, Number.MIN_VALUE);
}

/** A p-value for each score. The first `own` are the reference, and each is judged by the rest. */
export function pValuesOf(scores: Float64Array, own: number): number[] {
  const sorted = scores.slice(0, own).sort().reverse();
  return Array.from(scores, (score, t) => {
    if (t >= own) return tailChance(score, sorted);
    const place = sorted.indexOf(score);
    return tailChance(score, sorted.slice().copyWithin(place, place + 1).subarray(0, own - 1));
  });
}

/** Benjamini and Hochberg's adjustment, for p-values in ascending order. */
export function falseDiscoveryRates(ascending: readonly number[]): number[] {
  const rates = ascending.map((pValue, n) => pValue * ascending.length / (n + 1));
  for (let n = rates.length - 2; n >= 0; n--) rates[n] = Math.min(rates[n], rates[n + 1]);
  return rates;
}
