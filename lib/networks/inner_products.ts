import { multiplyTransposed } from "../base/linalg/products.ts";
import type { Steps } from "../base/steps.ts";
import { addScaled } from "../base/linalg/vectors.ts";
import { EntryReader } from "./entry_reader.ts";
import type { Networks } from "./networks.ts";

/** An entry that more than this share of the networks hold is quicker in a dense product. */
const WIDELY_SHARED = 1 / 6;
/** A dense product takes this many entries, and this many networks against all the earlier ones. */
const BLOCK = 256, PANEL = 128;
/** Operations between yields: some milliseconds' worth. */
const BURST = 2 ** 20;

/**
 * The T × T inner products of the networks, less a common part that cancels from every distance:
 * where all of them have an edge, the smallest is subtracted, so a large offset costs no digits.
 * Only the lower triangle is filled. The work goes entry by entry, so it grows with the edges that
 * networks share, and never with p².
 */
export function* innerProducts(nets: Networks): Steps<Float64Array> {
  const { count, complete } = nets, products = new Float64Array(count * count);
  const loops = new DenseBlock(count, 1), others = new DenseBlock(count, nets.directed ? 1 : 2);
  const entry = new EntryReader(nets);
  /** Takes entries until a block is full or a pause is due. Says whether any may be left. */
  const takeEntries = (): boolean => {
    for (let work = 0; work < BURST && !loops.full && !others.full; work += entry.size) {
      if (!entry.next()) return false;
      const { size } = entry, block = entry.loop ? loops : others;
      if (size === count && complete) subtractSmallest(entry.values);
      if (size > WIDELY_SHARED * count) block.push(entry);
      else {
        addPairs(products, count, entry, block.copies);
        work += size * size;
      }
    }
    return true;
  };
  while (takeEntries()) {
    for (const block of [loops, others]) if (block.full) yield* block.flush(products);
    if (entry.progress < 1) yield entry.progress;
  }
  yield* loops.flush(products);
  yield* others.flush(products);
  return products;
}

function addPairs(products: Float64Array, count: number, entry: EntryReader, copies: number): void {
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

  get full(): boolean {
    return this.#width === BLOCK;
  }

  push({ size, holders, values }: EntryReader): void {
    const rows = this.#rows, column = this.#width++;
    for (let n = 0; n < size; n++) rows[holders[n] * BLOCK + column] = values[n];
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
