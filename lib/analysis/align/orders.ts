import type { Control } from "../../base/control.ts";

/** Entry i is the node that is placed at position i. */
export type Order = number[];

/** What all the matchings of one problem share. */
export interface Frame {
  /** The number of nodes. */
  size: number;
  /** How many of the first nodes keep their positions. */
  fixed: number;
  directed: boolean;
  control: Control;
}

export function identity(size: number): Order {
  return Array.from({ length: size }, (_, node) => node);
}

export function inverse(order: Order): Order {
  const positions = order.slice();
  order.forEach((node, position) => positions[node] = position);
  return positions;
}

/** The order that applies `first`, and then `second` to the result. */
export function compose(first: Order, second: Order): Order {
  return second.map((position) => first[position]);
}

/** The matrix with its rows and columns in the given order. */
export function reorder(matrix: Float64Array, order: Order): Float64Array {
  const size = order.length, result = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) result[i * size + j] = matrix[order[i] * size + order[j]];
  }
  return result;
}

/** Of several orders, the first that brings `matrix` closest to `target`. */
export function closestOrder(matrix: Float64Array, target: Float64Array, orders: Order[]): Order {
  const overlaps = orders.map((order) => overlap(matrix, target, order));
  return orders[overlaps.indexOf(Math.max(...overlaps))];
}

function overlap(matrix: Float64Array, target: Float64Array, order: Order): number {
  const size = order.length;
  let sum = 0;
  for (let i = 0; i < size; i++) {
    const row = order[i] * size;
    for (let j = 0; j < size; j++) sum += matrix[row + order[j]] * target[i * size + j];
  }
  return sum;
}
