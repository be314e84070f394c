import { InputError, quote } from "../../base/errors.ts";

/** How strongly networks i and j are pulled together. */
export interface FusionWeight {
  /** One network, counted from 0. */
  i: number;
  /** The other network. */
  j: number;
  /** The factor w_ij of their distance in the penalty. It is finite, and not negative. */
  weight: number;
}

/** Checks a user's list of weights among `count` networks, and tidies it with `mergeWeights`. */
export function checkWeights(weights: readonly FusionWeight[], count: number): FusionWeight[] {
  for (let n = 0; n < weights.length; n++) {
    const fault = faultOf(weights[n], count);
    if (fault) throw new InputError(`Cannot use the weights: entry ${n} ${fault}`);
  }
  return mergeWeights(weights, count);
}

function faultOf(entry: FusionWeight, count: number): string | undefined {
  if (typeof entry !== "object" || !entry) return "must be an object { i, j, weight }.";
  const { i, j, weight } = entry;
  const end = !isIndex(i, count) ? "i" : !isIndex(j, count) && "j";
  if (end) {
    return `has ${end} = ${quote(entry[end])}. Networks are numbered from 0 to ${count - 1}.`;
  }
  if (i === j) return `joins network ${i} to itself. Remove it.`;
  if (Number.isFinite(weight) && weight >= 0) return undefined;
  return `has weight ${quote(weight)}. Weights must be finite and not negative.`;
}

export function isIndex(value: number, count: number): boolean {
  return Number.isInteger(value) && value >= 0 && value < count;
}

/** Each pair once with i < j, in order: repeats add up and zeros are dropped. */
export function mergeWeights(weights: readonly FusionWeight[], count: number): FusionWeight[] {
  const { length } = weights, given = new Int32Array(length), values = new Float64Array(length);
  const lows = new Int32Array(length), highs = new Int32Array(length);
  for (let n = 0; n < length; n++) {
    const { i, j, weight } = weights[n];
    given[n] = n;
    lows[n] = Math.min(i, j);
    highs[n] = Math.max(i, j);
    values[n] = weight;
  }
  const order = countingSort(countingSort(given, highs, count), lows, count);
  const merged: FusionWeight[] = [];
  for (let at = 0, last: FusionWeight | undefined; at < length; at++) {
    const n = order[at], i = lows[n], j = highs[n], weight = values[n];
    if (last?.i === i && last.j === j) last.weight += weight;
    else if (weight > 0) merged.push(last = { i, j, weight });
  }
  return merged;
}

/** Whether two merged lists are equal, but for rounding. */
export function areSameWeights(a: readonly FusionWeight[], b: readonly FusionWeight[]): boolean {
  return a.length === b.length &&
    a.every(({ i, j, weight }, n) =>
      i === b[n].i && j === b[n].j && Math.abs(weight / b[n].weight - 1) < 1e-9
    );
}

/** The items in stable order of `keys[item]`, for whole keys below `count`. */
function countingSort(items: Int32Array, keys: Int32Array, count: number): Int32Array {
  const starts = new Int32Array(count + 1), sorted = new Int32Array(items.length);
  for (let n = 0; n < keys.length; n++) starts[keys[n] + 1]++;
  for (let key = 1; key < count; key++) starts[key] += starts[key - 1];
  for (let n = 0; n < items.length; n++) sorted[starts[keys[items[n]]]++] = items[n];
  return sorted;
}
