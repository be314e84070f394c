import { multiply, transpose } from "../../base/linalg/products.ts";
import { addTerm } from "../spectrum.ts";
import { bestOrder } from "./assignment.ts";
import { closestOrder, type Frame, type Order, reorder } from "./orders.ts";
import { improveOrder } from "./quadratic.ts";
import type { Shape } from "./shape.ts";

/** How to lay one network over another, and the mean squared difference that is left. */
export interface Match {
  order: Order;
  distance: number;
}

const LEADING_MODES = 4;

/** Eigenvalues count as near within this share of their interquartile range. */
const BANDWIDTH = 0.2;

/** Matches the nodes of `shape` to those of `target`, from two spectral starts and any `known`. */
export async function match(
  shape: Shape,
  target: Shape,
  frame: Frame,
  known?: Order,
): Promise<Match> {
  const starts: (Order | undefined)[] = [
    leadingModesStart(shape, target, frame),
    allModesStart(shape, target, frame),
  ];
  if (known) starts.push(known);
  // The spectral starts see neither fixed nodes nor directions; the flat start sees both.
  if (frame.fixed > 0 || frame.directed) starts.push(undefined);
  const orders: Order[] = [];
  for (const start of starts) {
    orders.push(await improveOrder(shape.smooth, target.smooth, start, frame));
  }
  return matchAmong(shape, target, orders);
}

/** The best of some orders. Its distance is over the entries that both networks observed. */
export function matchAmong(shape: Shape, target: Shape, orders: Order[]): Match {
  const order = closestOrder(shape.smooth, target.smooth, orders);
  const smooth = reorder(shape.smooth, order), raw = reorder(shape.raw, order);
  let sum = 0, shared = 0;
  for (let entry = 0; entry < raw.length; entry++) {
    if (Number.isNaN(raw[entry] + target.raw[entry])) continue;
    sum += (smooth[entry] - target.smooth[entry]) ** 2;
    shared++;
  }
  // Entries are at most 1, so less than this is the rounding error of equal networks.
  return { order, distance: sum > 1e-20 * shared ? sum / shared : 0 };
}

/**
 * Pairs nodes that lie close together on the leading eigenvectors, which suits two draws from one
 * model. An eigenvector's sign is arbitrary, so each is tried both ways.
 */
function leadingModesStart(shape: Shape, target: Shape, frame: Frame): Order {
  const leading = shape.modes
    .map((mode, n) => ({
      value: Math.sqrt(Math.abs(mode.value)) * Math.sqrt(Math.abs(target.modes[n].value)),
      left: target.modes[n].left,
      right: mode.left,
    }))
    .sort((a, b) => b.value - a.value).slice(0, LEADING_MODES);
  let gains = new Float64Array(frame.size ** 2), order: Order = [];
  for (const term of leading) {
    const signed = [gains, gains.slice()];
    addTerm(signed[0], term);
    addTerm(signed[1], { ...term, value: -term.value });
    const orders = signed.map((gains) => bestOrder(gains, frame));
    order = closestOrder(shape.smooth, target.smooth, orders);
    gains = signed[orders.indexOf(order)];
  }
  return order;
}

/**
 * GRAMPA (Fan, Mao, Wu and Xu 2020) compares every eigenvector with all those of nearly the same
 * eigenvalue, which suits two noisy copies of one network.
 */
function allModesStart(shape: Shape, target: Shape, frame: Frame): Order {
  const n = frame.size;
  const [from, to] = [shape, target].map(({ modes }) => {
    const vectors = new Float64Array(n * n);
    modes.forEach(({ left }, mode) => {
      const total = left.reduce((sum, entry) => sum + entry);
      vectors.set(left.map((entry) => total * entry), mode * n);
    });
    return vectors;
  });
  const spread = target.modes[Math.floor(0.75 * n)].value - target.modes[Math.floor(n / 4)].value;
  const closeness = new Float64Array(n * n).map((_, entry) => {
    const gap = target.modes[Math.floor(entry / n)].value - shape.modes[entry % n].value;
    return gap === 0 ? 1 : 1 / (1 + (gap / (BANDWIDTH * spread)) ** 2);
  });
  return bestOrder(
    multiply(multiply(transpose(to, n, n), closeness, n, n, n), from, n, n, n),
    frame,
  );
}
