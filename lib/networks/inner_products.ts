import { multiplyTransposed } from "../linalg/products.ts";
import { addScaled } from "../linalg/vectors.ts";
import type { Networks } from "./networks.ts";

/** How many widely shared entries are multiplied at once. */
const BLOCK = 512;

/**
 * The T × T inner products of the networks, less a common part that cancels from every distance:
 * where all of them have an edge, the smallest is subtracted, so a large offset costs no digits.
 * Only the lower triangle is filled. The work goes entry by entry, so it grows with the edges that
 * networks share, and never with p².
 */
export function innerProducts(nets: Networks): Float64Array {
  const { count } = nets, products = new Float64Array(count * count);
  const block = new Float64Array(count * BLOCK), offDiagonalCopies = nets.directed ? 1 : 2;
  let filled = 0;
  const flush = (): void => {
    addScaled(products, offDiagonalCopies, multiplyTransposed(block, block, count, BLOCK, count));
    block.fill(0);
    filled = 0;
  };
  forEachEntry(nets, (loop, holders, values, size) => {
    if (size === count && nets.complete) subtractSmallest(values);
    if (!loop && size > count / 4) {
      for (let n = 0; n < size; n++) block[holders[n] * BLOCK + filled] = values[n];
      if (++filled === BLOCK) flush();
      return;
    }
    for (let n = 0; n < size; n++) {
      const row = holders[n] * count, value = (loop ? 1 : offDiagonalCopies) * values[n];
      for (let m = n; m < size; m++) products[row + holders[m]] += value * values[m];
    }
  });
  if (filled > 0) flush();
  return products;
}

function subtractSmallest(values: Float64Array): void {
  const smallest = values.reduce((a, b) => Math.abs(b) < Math.abs(a) ? b : a);
  for (let n = 0; n < values.length; n++) values[n] -= smallest;
}

/** Visits each entry that any network holds, with the `size` holders in descending order. */
function forEachEntry(
  nets: Networks,
  visit: (loop: boolean, holders: Int32Array, values: Float64Array, size: number) => void,
): void {
  const { count } = nets, p = nets.nodes.length, all = nets.ids.map((_, t) => nets.edges(t));
  const rowSizes = new Int32Array(p);
  for (const { sources } of all) for (let e = 0; e < sources.length; e++) rowSizes[sources[e]]++;
  const longest = rowSizes.reduce((a, b) => Math.max(a, b));
  // One row of all the networks at a time, as a linked list for each target.
  const heads = new Int32Array(p).fill(-1), nexts = new Int32Array(longest);
  const owners = new Int32Array(longest), weights = new Float64Array(longest);
  const cursors = new Int32Array(count), touched = new Int32Array(p);
  const holders = new Int32Array(count), values = new Float64Array(count);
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
      visit(touched[n] === source, holders, values, size);
    }
  }
}
