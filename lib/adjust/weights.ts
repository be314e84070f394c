import { evenlySpaced, skewness } from "../statistics/mod.ts";
import type { EdgeTable } from "./table.ts";

/** The skewness of the exponential distribution, the usual border of heavy tails. */
const EXPONENTIAL_SKEWNESS = 2;

/** The magnitudes of the non-zero weights off the diagonal, in a sample of the networks. */
export function sampleWeights(table: EdgeTable): Float64Array {
  const { from, to, rows } = table, p = table.nets.nodes.length, sample: number[] = [];
  for (const t of evenlySpaced(table.count, Math.max(8, Math.ceil(5e4 / table.size)))) {
    const values = table.observed(t), { places } = rows[t];
    for (let n = 0; n < values.length; n++) {
      if (values[n] && from[places[n]] !== to[places[n]] % p) sample.push(Math.abs(values[n]));
    }
  }
  return Float64Array.from(sample);
}

export function hasHeavyTail(weights: Float64Array): boolean {
  return skewness(weights) > EXPONENTIAL_SKEWNESS;
}

/**
 * Whether the weights are similarities, such as correlations: nearly every pair of nodes has one in
 * every network, and they are signed or have no heavy tail. Other weights are amounts, like counts.
 */
export function holdsSimilarities(table: EdgeTable): boolean {
  const { nets, rows, size, count } = table;
  const active = table.vertexSums(new Float64Array(size).fill(1)).filter(Boolean).length;
  const filled = rows.reduce((total, { values }) => total + values.length, 0) / count;
  if (nets.directed || filled < 0.9 * active * (active - 1) / 2) return false;
  const weights = sampleWeights(table);
  if (weights.every((weight) => weight === weights[0])) return false;
  return rows.some(({ values }) => values.some((value) => value < 0)) || !hasHeavyTail(weights);
}
