import { multiply, multiplyTransposed, transpose } from "../../base/linalg/products.ts";
import { dot } from "../../base/linalg/vectors.ts";
import { bestOrder } from "./assignment.ts";
import { closestOrder, type Frame, type Order } from "./orders.ts";

const MOST_STEPS = 12;

/** The weight of a start against the flat P. More would keep the ascent from leaving a poor one. */
const TRUST = 0.3;

/**
 * Fast approximate quadratic assignment (Vogelstein et al. 2015): Frank–Wolfe ascent of
 * ⟨target, P matrix Pᵀ⟩ over doubly stochastic P. It sets out between `start` and the flat
 * P, or from the flat P itself, and gives the best order it meets: never one worse than `start`.
 */
export async function improveOrder(
  matrix: Float64Array,
  target: Float64Array,
  start: Order | undefined,
  frame: Frame,
): Promise<Order> {
  const gradientAt = gradientOf(matrix, target, frame), met = start ? [start] : [];
  const point = flatPoint(frame);
  if (start) moveToward(point, cornerOf(start), TRUST);
  const gradient = gradientAt(point);
  for (let step = 0; step < MOST_STEPS; step++) {
    met.push(bestOrder(gradient, frame));
    const corner = cornerOf(met.at(-1)!), cornerGradient = gradientAt(corner);
    // Along the line to the corner, the objective is here + 2 slope·x + curvature·x².
    const here = dot(gradient, point), slope = dot(gradient, corner) - here;
    const curvature = dot(cornerGradient, corner) - here - 2 * slope;
    if (slope <= 1e-9 * Math.abs(here)) break;
    const length = curvature < -slope ? -slope / curvature : 1;
    moveToward(point, corner, length);
    moveToward(gradient, cornerGradient, length);
    if (frame.control.due) await frame.control.pause();
  }
  return closestOrder(matrix, target, [...met, bestOrder(point, frame)]);
}

/** P ↦ target·P·matrixᵀ + targetᵀ·P·matrix, of which symmetric matrices need only one term. */
function gradientOf(
  matrix: Float64Array,
  target: Float64Array,
  { size: n, directed }: Frame,
): (point: Float64Array) => Float64Array {
  const reversed = directed && transpose(target, n, n);
  return (point) => {
    const outgoing = multiplyTransposed(multiply(target, point, n, n, n), matrix, n, n, n);
    if (!reversed) return outgoing;
    return multiply(multiply(reversed, point, n, n, n), matrix, n, n, n)
      .map((incoming, entry) => incoming + outgoing[entry]);
  };
}

function flatPoint({ size, fixed }: Frame): Float64Array {
  const point = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    if (i < fixed) point[i * size + i] = 1;
    else point.fill(1 / (size - fixed), i * size + fixed, (i + 1) * size);
  }
  return point;
}

function cornerOf(order: Order): Float64Array {
  const corner = new Float64Array(order.length ** 2);
  order.forEach((node, position) => corner[position * order.length + node] = 1);
  return corner;
}

function moveToward(point: Float64Array, goal: Float64Array, share: number): void {
  for (let entry = 0; entry < point.length; entry++) {
    point[entry] += share * (goal[entry] - point[entry]);
  }
}
