import { munkres } from "munkres";
import type { Frame, Order } from "./orders.ts";

/** Linear assignment: the order with the greatest total of gains[position][node]. */
export function bestOrder(gains: Float64Array, { size, fixed }: Frame): Order {
  const order = Array.from({ length: size }, (_, node) => node);
  const prices = guessPrices(gains, size), costs = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) costs[i * size + j] = prices[j] - gains[i * size + j];
  }
  const free = order.slice(fixed).map((i) => costs.subarray(i * size + fixed, (i + 1) * size));
  for (const [position, node] of munkres(free)) order[fixed + position] = fixed + node;
  return order;
}

/**
 * A price for each node, halfway from its mean gain to its best. Prices do not change the answer,
 * but without them all positions want the same few nodes, and settling that takes twice as long.
 */
function guessPrices(gains: Float64Array, size: number): Float64Array {
  const means = new Float64Array(size), peaks = new Float64Array(size).fill(-Infinity);
  for (let i = 0; i < size; i++) {
    let level = 0;
    for (let j = 0; j < size; j++) level += gains[i * size + j] / size;
    for (let j = 0; j < size; j++) {
      const gain = gains[i * size + j] - level;
      means[j] += gain / size;
      if (gain > peaks[j]) peaks[j] = gain;
    }
  }
  return means.map((mean, j) => (mean + peaks[j]) / 2);
}
