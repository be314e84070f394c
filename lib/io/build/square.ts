// A dense matrix stays one typed array until the direction is known, and then becomes edges at once.
import { denseToEdges, type Edges } from "../../networks/edges.ts";
import { mirrorGap } from "../../networks/symmetry.ts";

/** A p × p matrix of finite weights, row by row. */
export interface Square {
  p: number;
  values: Float32Array | Float64Array;
}

/** An edge takes 16 bytes, and an entry of a matrix at most 8. */
export function isDense(edgeCount: number, p: number): boolean {
  return 2 * edgeCount >= p * p;
}

/** How many entries are not zero, or NaN if any is not finite. */
export function countEdges({ values }: Square): number {
  let count = 0, poison = 0;
  for (let n = 0; n < values.length; n++) {
    count += Number(values[n] !== 0);
    poison += 0 * values[n];
  }
  return count + poison;
}

/** How the arcs of one network compare with their reverses. Loops count for nothing. */
export interface Asymmetry {
  above: number;
  below: number;
  /** How many pairs have an arc each way. */
  bothWays: number;
  /** The pair whose two directions differ most, and by what share of the largest weight. */
  pair: [number, number];
  share: number;
}

export function asymmetryOf(square: Square): Asymmetry {
  const { p, values } = square, pairs = mirroredPairs(square);
  if (!Number.isNaN(pairs)) {
    return { above: pairs, below: pairs, bothWays: pairs, pair: [0, 0], share: 0 };
  }
  let above = 0, below = 0, bothWays = 0, largest = 0, widest = 0, row = 0, column = 0;
  for (let i = 0; i < p; i++) {
    for (let j = i + 1; j < p; j++) {
      const upper = values[i * p + j], lower = values[j * p + i];
      above += Number(upper !== 0), below += Number(lower !== 0);
      bothWays += Number(upper !== 0 && lower !== 0);
      largest = Math.max(largest, Math.abs(upper), Math.abs(lower));
      const gap = upper === lower ? 0 : mirrorGap(upper, lower);
      if (gap > widest) widest = gap, row = i, column = j;
    }
  }
  return { above, below, bothWays, pair: [row, column], share: widest && widest / largest };
}

/** How many pairs have an edge, or NaN unless the matrix is exactly symmetric, as most are. */
function mirroredPairs({ p, values }: Square): number {
  let count = 0;
  for (let i = 0; i < p; i++) {
    for (
      let upper = i * p + i + 1, lower = upper + p - 1;
      upper < (i + 1) * p;
      upper++, lower += p
    ) {
      if (values[upper] !== values[lower]) return NaN;
      if (values[upper] !== 0) count++;
    }
  }
  return count;
}

/** Its edges: those of the upper triangle if undirected. They share `like`'s indices if they can. */
export function edgesOfSquare({ p, values }: Square, directed: boolean, like?: Edges): Edges {
  let count = 0;
  for (let i = 0; i < p; i++) {
    for (let j = directed ? 0 : i; j < p; j++) count += Number(values[i * p + j] !== 0);
  }
  if (count !== like?.weights.length) return denseToEdges(values, p, directed);
  const { sources, targets } = like, weights = new Float64Array(count);
  for (let e = 0; e < count; e++) {
    const weight = weights[e] = values[sources[e] * p + targets[e]];
    if (weight === 0) return denseToEdges(values, p, directed);
  }
  return { sources, targets, weights };
}
