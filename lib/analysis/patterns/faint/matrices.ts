/** Patterns as symmetric matrices, with a value for each entry of the table and so sparse. */

import type { EdgeTable } from "../../../networks/table.ts";
import { lanczos, type Operator, type RitzPair } from "../../../base/linalg/lanczos.ts";
import { addScaled, toUnit } from "../../../base/linalg/vectors.ts";

const LANCZOS_STEPS = 20;

/** Roughly the multiplications in finding a pattern's outer eigenpairs. */
export function spectrumCost({ size, vertices }: EdgeTable): number {
  return 2 * LANCZOS_STEPS * (size + LANCZOS_STEPS * vertices);
}

/** Adds factor × abᵀ, with an entry off the diagonal standing for its mirror image too. */
export function addOuter(
  { from, to }: EdgeTable,
  pattern: Float64Array,
  factor: number,
  a: Float64Array,
  b: Float64Array,
): Float64Array {
  for (let e = 0; e < pattern.length; e++) {
    const i = from[e], j = to[e];
    pattern[e] += factor * (i === j ? a[i] * b[i] : a[i] * b[j] + a[j] * b[i]);
  }
  return pattern;
}

/** The outer eigenpairs of a pattern, largest in size first. */
export function spectrum(table: EdgeTable, pattern: Float64Array): RitzPair[] {
  return outerPairs(table, (vector) => table.multiply(pattern, vector), LANCZOS_STEPS);
}

/** The same for the mean network. Loops would shift it, so each becomes its node's mean edge. */
export function meanSpectrum(table: EdgeTable, mean: Float64Array): RitzPair[] {
  const { from, to, vertices } = table, p = table.nets.nodes.length;
  const pattern = mean.map((value, e) => from[e] === to[e] % p ? 0 : value);
  const sums = table.vertexSums(pattern),
    twin = (vertex: number): number => (vertex + p) % vertices;
  const loops = sums.map((sum, i) => (sum + sums[twin(i)]) / (2 * p));
  const times: Operator = (vector) =>
    table.multiply(pattern, vector).map((sum, i) => sum + loops[i] * vector[twin(i)]);
  return outerPairs(table, times, 2 * LANCZOS_STEPS);
}

function outerPairs({ vertices }: EdgeTable, times: Operator, steps: number): RitzPair[] {
  // The start is made from the matrix itself, since a random one would depend on the node order.
  const sums = toUnit(times(new Float64Array(vertices).fill(1)));
  const cubes = toUnit(sums.map((sum) => sum * sum * sum)), start = toUnit(times(cubes));
  addScaled(start, 1, sums);
  addScaled(start, 1, cubes);
  return lanczos(times, start, steps).sort((a, b) => Math.abs(b.value) - Math.abs(a.value));
}
