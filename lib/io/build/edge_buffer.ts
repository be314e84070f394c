import { allocateEdges, type Edges } from "../../networks/edges.ts";

const EMPTY = allocateEdges(0);

/** A list of edges that grows, at 16 bytes an edge. A weight of NaN marks an unknown entry. */
export class EdgeBuffer {
  #store: Edges;
  count: number;

  constructor(edges: Edges = EMPTY) {
    this.#store = edges;
    this.count = edges.weights.length;
  }

  add(source: number, target: number, weight: number): void {
    if (this.count === this.#store.weights.length) this.reserve(Math.ceil(1.5 * this.count) + 8);
    const store = this.#store, e = this.count++;
    store.sources[e] = source;
    store.targets[e] = target;
    store.weights[e] = weight;
  }

  /** A view of the edges so far. */
  get edges(): Edges {
    const { sources, targets, weights } = this.#store, { count } = this;
    return {
      sources: sources.subarray(0, count),
      targets: targets.subarray(0, count),
      weights: weights.subarray(0, count),
    };
  }

  forEach(visit: (source: number, target: number, weight: number) => void): void {
    const { sources, targets, weights } = this.#store, { count } = this;
    for (let e = 0; e < count; e++) visit(sources[e], targets[e], weights[e]);
  }

  /** Replaces each node i by `numbers[i]`. */
  renumber(numbers: ArrayLike<number>): void {
    const { sources, targets } = this.#store;
    for (let e = 0; e < this.count; e++) {
      sources[e] = numbers[sources[e]];
      targets[e] = numbers[targets[e]];
    }
  }

  dropLoops(): void {
    const { sources, targets, weights } = this.edges;
    this.count = 0;
    weights.forEach((weight, e) =>
      sources[e] === targets[e] || this.add(sources[e], targets[e], weight)
    );
  }

  /** Makes room for this many edges in all. */
  reserve(capacity: number): void {
    if (capacity <= this.#store.weights.length) return;
    const larger = allocateEdges(capacity);
    larger.sources.set(this.#store.sources);
    larger.targets.set(this.#store.targets);
    larger.weights.set(this.#store.weights);
    this.#store = larger;
  }
}
