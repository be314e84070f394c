import type { Edges } from "../../networks/edges.ts";
import type { Networks, Unobserved } from "../../networks/networks.ts";

/** Sets of pairs of nodes, over each of which a network has a mean weight. Loops are in none. */
export interface Cells {
  size: number;
  /** Adds an amount to each cell that holds the pair (i, j). */
  spread(totals: Float64Array, i: number, j: number, amount: number): void;
  /** The number of pairs in each cell, among the nodes that are present. */
  pairs(present: Uint8Array): Float64Array;
}

/** One cell for each node: the pairs that it is in. */
export function nodeCells({ nodes, directed }: Networks): Cells {
  return {
    size: nodes.length,
    spread(totals, i, j, amount) {
      totals[i] += amount;
      totals[j] += amount;
    },
    pairs(present) {
      const partners = present.reduce((count, here) => count + here, -1) * (directed ? 2 : 1);
      return Float64Array.from(present, (here) => here * partners);
    },
  };
}

/** Cell a × count + b holds the pairs from block a to block b. A node of block −1 is in none. */
export function blockCells({ directed }: Networks, blocks: Int32Array, count: number): Cells {
  return {
    size: count * count,
    spread(totals, i, j, amount) {
      const a = blocks[i], b = blocks[j];
      if (a >= 0 && b >= 0) totals[directed || a <= b ? a * count + b : b * count + a] += amount;
    },
    pairs(present) {
      const sizes = new Float64Array(count);
      blocks.forEach((block, i) => block >= 0 && (sizes[block] += present[i]));
      return new Float64Array(count * count).map((_, cell) => {
        const a = Math.floor(cell / count), b = cell % count;
        if (a === b) return sizes[a] * (sizes[a] - 1) / (directed ? 1 : 2);
        return directed || a < b ? sizes[a] * sizes[b] : 0;
      });
    },
  };
}

/** One cell of all pairs. */
export function wholeCell(nets: Networks): Cells {
  return blockCells(nets, new Int32Array(nets.nodes.length), 1);
}

/** One network's mean weight over the observed pairs of each cell, or NaN if there are none. */
export function cellMeans(
  cells: Cells,
  { sources, targets, weights }: Edges,
  unobserved: Unobserved | undefined,
  p: number,
): Float64Array {
  const totals = new Float64Array(cells.size), present = new Uint8Array(p).fill(1);
  for (let e = 0; e < weights.length; e++) {
    if (sources[e] !== targets[e]) cells.spread(totals, sources[e], targets[e], weights[e]);
  }
  unobserved?.nodes.forEach((node) => present[node] = 0);
  const pairs = cells.pairs(present);
  unobserved?.sources.forEach((i, n) => {
    const j = unobserved.targets[n];
    if (i !== j && present[i] && present[j]) cells.spread(pairs, i, j, -1);
  });
  return totals.map((total, cell) => pairs[cell] > 0 ? total / pairs[cell] : NaN);
}
