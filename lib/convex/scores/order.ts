import type { FusionWeight } from "../weights/pairs.ts";

/** An order for the vertices of a graph, and one for its links. */
export interface GraphOrder {
  vertices: Int32Array;
  /** The place of each vertex in `vertices`. */
  ranks: Int32Array;
  links: Int32Array;
}

/** Breadth-first order keeps linked vertices close in memory, which halves a large sweep's time. */
export function breadthFirst(count: number, weights: readonly FusionWeight[]): GraphOrder {
  // The ends of link e are 2e and 2e + 1. Those at one vertex form a linked list.
  const owners = new Int32Array(2 * weights.length), nexts = new Int32Array(owners.length);
  const firsts = new Int32Array(count).fill(-1);
  for (let end = owners.length - 1; end >= 0; end--) {
    const vertex = owners[end] = end & 1 ? weights[end >> 1].j : weights[end >> 1].i;
    nexts[end] = firsts[vertex];
    firsts[vertex] = end;
  }
  const vertices = new Int32Array(count), ranks = new Int32Array(count).fill(-1);
  const links = new Int32Array(weights.length);
  for (let rank = 0, reached = 0, placed = 0, root = 0; rank < count; rank++) {
    if (rank === reached) {
      while (ranks[root] >= 0) root++;
      vertices[ranks[root] = reached++] = root;
    }
    for (let end = firsts[vertices[rank]]; end >= 0; end = nexts[end]) {
      const other = owners[end ^ 1];
      if (ranks[other] < 0) vertices[ranks[other] = reached++] = other;
      if (ranks[other] > rank) links[placed++] = end >> 1;
    }
  }
  return { vertices, ranks, links };
}
