import { allocateEdges, type Edges, sortEdges } from "../edges.ts";

/** Lists symmetric matrices as edges. Those on the same nodes share their index arrays. */
export class Entries {
  readonly #pairs = new Map<string, Omit<Edges, "weights">>();
  readonly #offset: number;

  constructor(readonly nodeCount: number, loops: boolean) {
    this.#offset = loops ? 0 : 1;
  }

  /** How many entries a matrix on p nodes has. */
  count(p: number): number {
    return p * (p + 1) / 2 - p * this.#offset;
  }

  /** The edges of a matrix whose rows stand for `nodes`, which are in ascending order. */
  edgesOf(matrix: Float64Array, nodes: number[]): Edges {
    const p = nodes.length, weights = new Float64Array(this.count(p));
    for (let i = 0, e = 0; i < p; i++) {
      for (let j = i + this.#offset; j < p; j++) weights[e++] = matrix[i * p + j];
    }
    const edges = { ...this.#pairsOf(nodes), weights };
    return weights.includes(0) ? sortEdges(edges, this.nodeCount, false) : edges;
  }

  #pairsOf(nodes: number[]): Omit<Edges, "weights"> {
    const p = nodes.length, key = p === this.nodeCount ? "all" : nodes.join();
    if (this.#pairs.has(key)) return this.#pairs.get(key)!;
    const { sources, targets } = allocateEdges(this.count(p));
    for (let i = 0, e = 0; i < p; i++) {
      for (let j = i + this.#offset; j < p; j++, e++) sources[e] = nodes[i], targets[e] = nodes[j];
    }
    this.#pairs.set(key, { sources, targets });
    return { sources, targets };
  }
}
