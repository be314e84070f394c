import { multiplyTransposed } from "../linalg/products.ts";
import type { Steps } from "../linalg/steps.ts";
import { addScaled } from "../linalg/vectors.ts";
import type { Networks } from "./networks.ts";

/** An entry that more than this share of the networks hold is quicker in a dense product. */
const WIDELY_SHARED = 1 / 6;
/** A dense product takes this many entries, and this many networks against all the earlier ones. */
const BLOCK = 256, PANEL = 128;
/** Operations between yields: some milliseconds' worth. */
const BURST = 2 ** 21;

/** One entry of the matrix, and its value in each of the `size` networks that hold it. */
interface Entry {
  loop: boolean;
  size: number;
  /** In descending order. */
  holders: Int32Array;
  values: Float64Array;
  /** The share of all edges that lie in earlier rows of the matrix. */
  progress: number;
}

/**
 * The T × T inner products of the networks, less a common part that cancels from every distance:
 * where all of them have an edge, the smallest is subtracted, so a large offset costs no digits.
 * Only the lower triangle is filled. The work goes entry by entry, so it grows with the edges that
 * networks share, and never with p².
 */
export function* innerProducts(nets: Networks): Steps<Float64Array> {
  const { count, complete } = nets, products = new Float64Array(count * count);
  const loops = new DenseBlock(count, 1), others = new DenseBlock(count, nets.directed ? 1 : 2);
  let work = 0;
  for (const entry of entriesOf(nets)) {
    const { size } = entry, block = entry.loop ? loops : others;
    if (size === count && complete) subtractSmallest(entry.values);
    work += size;
    if (size > WIDELY_SHARED * count) {
      if (block.push(entry) === BLOCK) yield* block.flush(products);
    } else {
      addPairs(products, count, entry, block.copies);
      work += size * size;
    }
    if (work < BURST) continue;
    work = 0;
    yield entry.progress;
  }
  yield* loops.flush(products);
  yield* others.flush(products);
  return products;
}

function addPairs(products: Float64Array, count: number, entry: Entry, copies: number): void {
  const { size, holders, values } = entry;
  for (let n = 0; n < size; n++) {
    const row = holders[n] * count, value = copies * values[n];
    for (let m = n; m < size; m++) products[row + holders[m]] += value * values[m];
  }
}

/** Widely shared entries, gathered to be multiplied on the SIMD kernel. */
class DenseBlock {
  /** One row for each network. */
  readonly #rows: Float64Array;
  #width = 0;

  /** `copies` is how many times each entry stands in the whole matrix. */
  constructor(readonly count: number, readonly copies: number) {
    this.#rows = new Float64Array(count * BLOCK);
  }

  /** Returns the number of entries gathered. */
  push({ size, holders, values }: Entry): number {
    const rows = this.#rows, column = this.#width;
    for (let n = 0; n < size; n++) rows[holders[n] * BLOCK + column] = values[n];
    return ++this.#width;
  }

  /** Adds the block's inner products to the lower triangle, and empties it. */
  *flush(products: Float64Array): Steps<void> {
    const { count, copies } = this, rows = this.#rows, width = this.#width;
    if (width === 0) return;
    for (let t = 1; width < BLOCK && t < count; t++) {
      rows.copyWithin(t * width, t * BLOCK, t * BLOCK + width);
    }
    for (let start = 0; start < count; start += PANEL) {
      const end = Math.min(start + PANEL, count), panel = rows.subarray(start * width, end * width);
      const sums = multiplyTransposed(
        panel,
        rows.subarray(0, end * width),
        end - start,
        width,
        end,
      );
      for (let t = start; t < end; t++) {
        const row = products.subarray(t * count, t * count + t + 1);
        addScaled(row, copies, sums.subarray((t - start) * end));
      }
      yield;
    }
    rows.fill(0);
    this.#width = 0;
  }
}

function subtractSmallest(values: Float64Array): void {
  let smallest = values[0];
  for (const value of values) if (Math.abs(value) < Math.abs(smallest)) smallest = value;
  for (let n = 0; n < values.length; n++) values[n] -= smallest;
}

/** Each entry that any network holds. One object is reused for them all. */
function* entriesOf(nets: Networks): Generator<Entry> {
  const { count } = nets, p = nets.nodes.length, all = nets.ids.map((_, t) => nets.edges(t));
  const rowSizes = new Int32Array(p);
  for (const { sources } of all) for (let e = 0; e < sources.length; e++) rowSizes[sources[e]]++;
  const longest = rowSizes.reduce((a, b) => Math.max(a, b)),
    total = rowSizes.reduce((a, b) => a + b);
  // One row of all the networks at a time, as a linked list for each target.
  const heads = new Int32Array(p).fill(-1), nexts = new Int32Array(longest);
  const owners = new Int32Array(longest), weights = new Float64Array(longest);
  const cursors = new Int32Array(count), touched = new Int32Array(p);
  const holders = new Int32Array(count), values = new Float64Array(count);
  const entry = { loop: false, size: 0, holders, values, progress: 0 };
  for (let source = 0; source < p; source++) {
    let used = 0, targetCount = 0;
    for (let t = 0; used < rowSizes[source]; t++) {
      const edges = all[t];
      let e = cursors[t];
      for (; e < edges.sources.length && edges.sources[e] === source; e++) {
        const target = edges.targets[e];
        if (heads[target] < 0) touched[targetCount++] = target;
        nexts[used] = heads[target];
        owners[used] = t;
        weights[used] = edges.weights[e];
        heads[target] = used++;
      }
      cursors[t] = e;
    }
    for (let n = 0; n < targetCount; n++) {
      let size = 0;
      for (let at = heads[touched[n]]; at >= 0; at = nexts[at], size++) {
        holders[size] = owners[at];
        values[size] = weights[at];
      }
      heads[touched[n]] = -1;
      entry.loop = touched[n] === source;
      entry.size = size;
      yield entry;
    }
    entry.progress += used / (total + 1);
  }
}
