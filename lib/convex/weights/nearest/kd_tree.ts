import { partitionAt } from "../../../base/linalg/select.ts";
import { PriorityQueue } from "./queue.ts";
import type { Shortlist } from "./shortlist.ts";

const LEAF_SIZE = 16;
const MIXED = -1;

/**
 * A balanced k-d tree for the distance offset_s + offset_t + ‖z_s − z_t‖². Node 1 is the root, and
 * node n has the children 2n and 2n + 1. Points are known by their place in `order`.
 */
export class KdTree {
  /** The point at each place. Each node holds a run of places. */
  readonly order: Int32Array;
  readonly #dimension: number;
  readonly #firstLeaf: number;
  /** For each place. */
  readonly #coordinates: Float64Array;
  readonly #offsets: Float64Array;
  #groups: ArrayLike<number>;
  /** For each node: its run, its bounding box, its least offset, and its points' group if shared. */
  readonly #starts: Int32Array;
  readonly #ends: Int32Array;
  readonly #lows: Float64Array;
  readonly #highs: Float64Array;
  readonly #leastOffsets: Float64Array;
  readonly #sharedGroups: Int32Array;
  readonly #queue: PriorityQueue;

  /** Builds the tree, yielding now and then. Each point starts in a group of its own. */
  static *build(points: readonly Float64Array[], offsets: Float64Array): Generator<void, KdTree> {
    const tree = new KdTree(points.length, points[0].length), d = tree.#dimension;
    const keys = new Float64Array(points.length);
    points.forEach((point, t) => tree.#coordinates.set(point, t * d));
    tree.#offsets.set(offsets);
    for (let node = 1; node < 2 * tree.#firstLeaf; node++) {
      tree.#measure(node);
      if (node < tree.#firstLeaf) tree.#split(node, keys);
      if ((node & (node + 1)) === 0) yield;
    }
    tree.order.forEach((t, place) => {
      tree.#coordinates.set(points[t], place * d);
      tree.#offsets[place] = offsets[t];
    });
    return tree;
  }

  private constructor(count: number, dimension: number) {
    this.#dimension = dimension;
    this.#firstLeaf = 2 ** Math.max(0, Math.ceil(Math.log2(count / LEAF_SIZE)));
    const nodes = 2 * this.#firstLeaf;
    this.order = new Int32Array(count).map((_, t) => t);
    this.#groups = this.order.slice();
    this.#coordinates = new Float64Array(count * dimension);
    this.#offsets = new Float64Array(count);
    this.#starts = new Int32Array(nodes);
    this.#ends = new Int32Array(nodes).fill(count);
    this.#lows = new Float64Array(nodes * dimension).fill(Infinity);
    this.#highs = new Float64Array(nodes * dimension).fill(-Infinity);
    this.#leastOffsets = new Float64Array(nodes).fill(Infinity);
    this.#sharedGroups = new Int32Array(nodes).fill(MIXED);
    this.#queue = new PriorityQueue(nodes);
  }

  /** Sets the group of each place. A search passes over the group that it starts from. */
  regroup(groups: ArrayLike<number>): void {
    const shared = this.#sharedGroups;
    this.#groups = groups;
    for (let node = shared.length - 1; node >= this.#firstLeaf; node--) {
      shared[node] = groups[this.#starts[node]];
      for (let place = this.#starts[node]; place < this.#ends[node]; place++) {
        if (groups[place] !== shared[node]) shared[node] = MIXED;
      }
    }
    for (let node = this.#firstLeaf - 1; node >= 1; node--) {
      shared[node] = shared[2 * node] === shared[2 * node + 1] ? shared[2 * node] : MIXED;
    }
  }

  /**
   * Adds to `found` the places nearest to `place`, visiting the nearest boxes first. The search is
   * exact unless it has to stop at `mostLeaves`, which it does only with a full list.
   */
  search(place: number, found: Shortlist, mostLeaves: number): void {
    const queue = this.#queue;
    queue.size = 0;
    queue.push(1, 0);
    for (let leaves = 0; queue.leastKey < found.limit;) {
      const leaf = this.#descend(queue.pop(), place, found.limit);
      if (leaf > 0) this.#scan(leaf, place, found);
      if (++leaves >= mostLeaves && found.size >= found.wanted) return;
    }
  }

  /** Follows the nearer child down to a leaf, and queues the others. Gives 0 if none is in reach. */
  #descend(node: number, place: number, limit: number): number {
    while (node < this.#firstLeaf) {
      const left = this.#bound(2 * node, place), right = this.#bound(2 * node + 1, place);
      if (Math.min(left, right) >= limit) return 0;
      node = left <= right ? 2 * node : 2 * node + 1;
      if (Math.max(left, right) < limit) this.#queue.push(node ^ 1, Math.max(left, right));
    }
    return node;
  }

  /** No point of the node that a search from `place` may take is nearer than this. */
  #bound(node: number, place: number): number {
    if (this.#sharedGroups[node] === this.#groups[place]) return Infinity;
    const d = this.#dimension, lows = this.#lows, highs = this.#highs, z = this.#coordinates;
    let square = 0;
    for (let c = 0; c < d; c++) {
      const below = lows[node * d + c] - z[place * d + c];
      const above = z[place * d + c] - highs[node * d + c];
      // Twice the distance outside the box, without a branch that the processor would mispredict.
      const outside = below + Math.abs(below) + (above + Math.abs(above));
      square += outside * outside;
    }
    return this.#offsets[place] + this.#leastOffsets[node] + square / 4;
  }

  #scan(leaf: number, place: number, found: Shortlist): void {
    const d = this.#dimension, z = this.#coordinates, offsets = this.#offsets;
    const groups = this.#groups, group = groups[place];
    for (let other = this.#starts[leaf], end = this.#ends[leaf]; other < end; other++) {
      let square = 0;
      for (let c = 0; c < d; c++) {
        const apart = z[place * d + c] - z[other * d + c];
        square += apart * apart;
      }
      const distance = offsets[place] + offsets[other] + square;
      if (distance < found.limit && groups[other] !== group) found.add(other, distance);
    }
  }

  #measure(node: number): void {
    const d = this.#dimension, lows = this.#lows, highs = this.#highs, z = this.#coordinates;
    for (let place = this.#starts[node]; place < this.#ends[node]; place++) {
      const t = this.order[place];
      if (this.#offsets[t] < this.#leastOffsets[node]) this.#leastOffsets[node] = this.#offsets[t];
      for (let c = 0; c < d; c++) {
        if (z[t * d + c] < lows[node * d + c]) lows[node * d + c] = z[t * d + c];
        if (z[t * d + c] > highs[node * d + c]) highs[node * d + c] = z[t * d + c];
      }
    }
  }

  /** Halves a node at the median of its widest coordinate. */
  #split(node: number, keys: Float64Array): void {
    const d = this.#dimension, start = this.#starts[node], end = this.#ends[node];
    const middle = (start + end) >> 1;
    this.#starts[2 * node] = start;
    this.#ends[2 * node] = this.#starts[2 * node + 1] = middle;
    this.#ends[2 * node + 1] = end;
    if (d === 0) return;
    const width = (c: number): number => this.#highs[node * d + c] - this.#lows[node * d + c];
    let axis = 0;
    for (let c = 1; c < d; c++) if (width(c) > width(axis)) axis = c;
    for (let place = start; place < end; place++) {
      keys[place] = this.#coordinates[this.order[place] * d + axis];
    }
    partitionAt(keys, this.order, middle, start, end - 1);
  }
}
