import { InputError, quote } from "../core/errors.ts";

/** How strongly networks i and j are pulled together. */
export interface FusionWeight {
  i: number;
  j: number;
  weight: number;
}

/** Checks a user's list of weights among `count` networks, and tidies it with `mergeWeights`. */
export function checkWeights(weights: readonly FusionWeight[], count: number): FusionWeight[] {
  for (const [n, entry] of weights.entries()) {
    const refuse = (reason: string): never => {
      throw new InputError(`Cannot use the weights: entry ${n} ${reason}`);
    };
    if (typeof entry !== "object" || !entry) refuse("must be an object { i, j, weight }.");
    for (const end of ["i", "j"] as const) {
      if (Number.isInteger(entry[end]) && entry[end] >= 0 && entry[end] < count) continue;
      refuse(`has ${end} = ${quote(entry[end])}. Networks are numbered from 0 to ${count - 1}.`);
    }
    if (entry.i === entry.j) refuse(`joins network ${entry.i} to itself. Remove it.`);
    if (!Number.isFinite(entry.weight) || entry.weight < 0) {
      refuse(`has weight ${quote(entry.weight)}. Weights must be finite and not negative.`);
    }
  }
  return mergeWeights(weights, count);
}

/** Each pair once with i < j, in order: repeats add up and zeros are dropped. */
export function mergeWeights(weights: readonly FusionWeight[], count: number): FusionWeight[] {
  const totals = new Map<number, number>();
  for (const { i, j, weight } of weights) {
    const key = Math.min(i, j) * count + Math.max(i, j);
    if (weight > 0) totals.set(key, (totals.get(key) ?? 0) + weight);
  }
  return [...totals].sort(([a], [b]) => a - b)
    .map(([key, weight]) => ({ i: Math.floor(key / count), j: key % count, weight }));
}
