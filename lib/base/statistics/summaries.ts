/** Summaries of typed arrays, which simple-statistics does not take. */

type Values = ArrayLike<number>;

export function sum(values: Values): number {
  let total = 0;
  for (let n = 0; n < values.length; n++) total += values[n];
  return total;
}

export function mean(values: Values): number {
  return sum(values) / values.length;
}

export function variance(values: Values): number {
  const centre = mean(values);
  let total = 0;
  for (let n = 0; n < values.length; n++) total += (values[n] - centre) ** 2;
  return total / Math.max(values.length - 1, 1);
}

/** Quantiles by linear interpolation, as R and NumPy give by default. */
export function quantiles(values: Values, levels: readonly number[]): number[] {
  const sorted = Float64Array.from(values).sort();
  return levels.map((level) => {
    const place = level * (sorted.length - 1), below = Math.floor(place);
    return sorted[below] + (place - below) * (sorted[Math.ceil(place)] - sorted[below]);
  });
}

export function median(values: Values): number {
  return quantiles(values, [0.5])[0];
}

/** The place of the first largest value, among `length` of them from `start`. */
export function argmax(values: Values, start = 0, length: number = values.length): number {
  let best = 0;
  for (let n = 1; n < length; n++) if (values[start + n] > values[start + best]) best = n;
  return best;
}

/** At most `most` of the indices below `count`, evenly spaced. */
export function evenlySpaced(count: number, most: number): number[] {
  const length = Math.max(Math.min(count, most), 0);
  return Array.from({ length }, (_, n) => Math.floor((n + 0.5) * count / length));
}
