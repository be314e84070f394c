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

export function asymmetryOf({ p, values }: Square): Asymmetry {
  let above = 0, below = 0, bothWays = 0, largest = 0, widest = 0, pair: [number, number] = [0, 0];
  for (let i = 0; i < p; i++) {
    for (let j = i + 1; j < p; j++) {
      const upper = values[i * p + j], lower = values[j * p + i];
      if (upper !== 0) above++;
      if (lower !== 0) below++, bothWays += Number(upper !== 0);
      if (Math.abs(upper) > largest) largest = Math.abs(upper);
      if (upper === lower) continue;
      const gap = mirrorGap(upper, lower);
      if (Math.abs(lower) > largest) largest = Math.abs(lower);
      if (gap > widest) widest = gap, pair = [i, j];
    }
  }
  return { above, below, bothWays, pair, share: widest && widest / largest };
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
