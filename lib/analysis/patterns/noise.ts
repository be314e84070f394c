import { dot, scale } from "../../base/linalg/vectors.ts";
import { sum } from "../../base/statistics/mod.ts";
import type { Deviations } from "./deviations.ts";

/** What the deviations would look like if they were all independent noise. */
export interface Noise {
  /** The expected squared length of a deviation. */
  energy: number;
  /** How many independent entries of equal variance would be as noisy. */
  dimension: number;
  /** The variance in a row, summed over its entries. Noise has eigenvalues up to twice its root. */
  rowVariance: number;
  /** How many nodes carry the variance. Isolated and quiet nodes add little to it. */
  activeNodes: number;
  /** How many entries carry a row's variance. In a sparse network, this is a node's degree. */
  degree: number;
  /** The share of the variance that each network observed, relative to the average network. */
  coverage: Float64Array;
  /** For each entry, the share of the variance of the average network that it would add if observed. */
  shares: Float64Array;
  /** The most by which centring on few observers can inflate the noise in one direction. */
  inflation: number;
}

/** A network that saw next to nothing stays near the middle, rather than have its noise magnified. */
export const LEAST_COVERAGE = 0.25;

export function describeNoise({ table, count, entrySquares, entryFourths }: Deviations): Noise {
  const observers = new Float64Array(table.size).fill(count);
  for (const gaps of table.unobserved) for (const e of gaps) observers[e]--;
  const total = sum(entrySquares), fourths = sum(entryFourths);
  const uncentred = dot(entrySquares, observers.map((n) => n / Math.max(n - 1, 1)));
  const rows = table.vertexSums(entrySquares), loudRow = dot(rows, rows) / sum(rows);
  const variances = entrySquares.map((square, e) => square / observers[e]);
  const seen = table.coverage(variances);
  const usual = sum(seen) / count, crossProducts = dot(entrySquares, entrySquares) - fourths;
  return {
    energy: total / (count - 1),
    dimension: Math.min(
      total * total / Math.max(crossProducts, 0) * (count - 1) / count,
      table.size,
    ),
    rowVariance: loudRow / (count - 1),
    activeNodes: sum(rows) / loudRow / (table.nets.directed ? 2 : 1),
    degree: loudRow * total / fourths / count,
    coverage: seen.map((share) => Math.max(share / usual, LEAST_COVERAGE)),
    shares: scale(variances, 1 / (sum(variances) * usual)),
    inflation: uncentred / total * (count - 1) / count,
  };
}
