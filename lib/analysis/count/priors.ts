import { gammaln } from "simple-statistics";
import { membersOf } from "../../core/labels.ts";

/** The log chance of this partition, when all shares of the groups are equally likely. */
export function partitionPrior(labels: number[]): number {
  const sizes = membersOf(labels).map(({ length }) => length), k = sizes.length;
  return sizes.reduce((sum, size) => sum + logFactorial(size), 0) + logFactorial(k - 1) +
    logFactorial(k) - logFactorial(labels.length + k - 1);
}

/** The log chance of this sequence, when it jumps at an unknown rate to any other of its states. */
export function sequencePrior(labels: number[]): number {
  const k = new Set(labels).size, jumps = labels.filter((label, t) => t && label !== labels[t - 1]);
  if (k === 1) return 0;
  return changesPrior(jumps.length, labels.length) - Math.log(labels.length) -
    jumps.length * Math.log(k - 1) + logFactorial(k - 1);
}

/** The log chance of one placing of `changes` among `count` networks. */
export function changesPrior(changes: number, count: number): number {
  return logFactorial(changes) + logFactorial(count - 1 - changes) - logFactorial(count - 1);
}

function logFactorial(n: number): number {
  return n < 2 ? 0 : gammaln(n + 1);
}
