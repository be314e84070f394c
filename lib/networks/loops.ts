import { oneOf, type Rule } from "../base/options.ts";
import type { Edges } from "./edges.ts";

export const LOOPS: Rule = oneOf("keep", "drop");

/** Where one entry of a diagonal overflowed, the rest are no more than large by accident. */
export const INFINITE_DIAGONAL =
  "Dropped the diagonal, which has infinite entries, as Fisher's z of a correlation of 1 does.";
export const MISSING_DIAGONAL = "Took the missing values on the diagonal as no loops.";

function squaredWeights(
  { sources, targets, weights }: Edges,
): { total: number; inLoops: number; ones: boolean } {
  let inLoops = 0, total = 0, ones = true;
  for (let e = 0; e < weights.length; e++) {
    total += weights[e] * weights[e];
    if (sources[e] !== targets[e]) continue;
    inLoops += weights[e] * weights[e];
    ones &&= Math.abs(Math.abs(weights[e]) - 1) < 1e-3;
  }
  return { total, inLoops, ones };
}

/** Points out loops that outweigh the edges. The ones of a correlation matrix are harmless. */
export function loopNotices(networks: readonly Edges[]): string[] {
  let inLoops = 0, total = 0, ones = true;
  for (const own of networks.map(squaredWeights)) {
    inLoops += own.inLoops, total += own.total, ones &&= own.ones;
  }
  if (ones || inLoops <= total / 2) return [];
  return [
    `The diagonal holds ${Math.floor(100 * inLoops / total)}% of the squared weight, and may ` +
    'swamp the edges. Pass loops: "drop" to leave it out.',
  ];
}
