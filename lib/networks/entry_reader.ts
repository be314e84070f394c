import type { Edges } from "./edges.ts";
import type { Networks } from "./networks.ts";

/** Reads networks across: one entry of the matrix at a time, with its value in each that holds it. */
export class EntryReader {
  /** Of the present entry: whether it is on the diagonal, and how many networks hold it. */
  loop = false;
  size = 0;
  /** Those networks in descending order, and their values. */
  readonly holders: Int32Array;
  readonly values: Float64Array;

  readonly #all: Edges[];
  /** The next edge of each network, and the number of edges in each row of them all. */
  readonly #cursors: Int32Array;
  readonly #rowSizes: Int32Array;
  /** The present row of all the networks, as a linked list for each target. */
  readonly #targets: Int32Array;
  readonly #heads: Int32Array;
  readonly #nexts: Int32Array;
  readonly #owners: Int32Array;
  readonly #weights: Float64Array;
  #source = -1;
  #targetsLeft = 0;
  #edgesRead = 0;
  readonly #edgeCount: number;

  constructor(nets: Networks) {
    const { count } = nets, p = nets.nodes.length, rowSizes = this.#rowSizes = new Int32Array(p);
    this.#all = nets.ids.map((_, t) => nets.edges(t));
    for (const { sources } of this.#all) {
      for (let e = 0; e < sources.length; e++) rowSizes[sources[e]]++;
    }
    const longest = rowSizes.reduce((a, b) => Math.max(a, b));
    this.#edgeCount = rowSizes.reduce((a, b) => a + b);
    this.holders = new Int32Array(count);
    this.values = new Float64Array(count);
    this.#cursors = new Int32Array(count);
    this.#targets = new Int32Array(p);
    this.#heads = new Int32Array(p).fill(-1);
    this.#nexts = new Int32Array(longest);
    this.#owners = new Int32Array(longest);
    this.#weights = new Float64Array(longest);
  }

  /** The share of all the edges that has been read. */
  get progress(): number {
    return this.#edgesRead / this.#edgeCount;
  }

  /** Moves to the next entry that any network holds, and says whether there is one. */
  next(): boolean {
    while (this.#targetsLeft === 0) {
      if (this.#source + 1 === this.#rowSizes.length) return false;
      this.#readRow(++this.#source);
    }
    const { holders, values } = this, target = this.#targets[--this.#targetsLeft];
    let size = 0;
    for (let at = this.#heads[target]; at >= 0; at = this.#nexts[at], size++) {
      holders[size] = this.#owners[at];
      values[size] = this.#weights[at];
    }
    this.#heads[target] = -1;
    this.loop = target === this.#source;
    this.#edgesRead += this.size = size;
    return true;
  }

  #readRow(source: number): void {
    const heads = this.#heads, nexts = this.#nexts, owners = this.#owners, cursors = this.#cursors;
    for (let t = 0, used = 0; used < this.#rowSizes[source]; t++) {
      const { sources, targets, weights } = this.#all[t];
      let e = cursors[t];
      for (; e < sources.length && sources[e] === source; e++) {
        const target = targets[e];
        if (heads[target] < 0) this.#targets[this.#targetsLeft++] = target;
        nexts[used] = heads[target];
        owners[used] = t;
        this.#weights[used] = weights[e];
        heads[target] = used++;
      }
      cursors[t] = e;
    }
  }
}
