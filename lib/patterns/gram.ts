import type { Operator } from "../linalg/lanczos.ts";
import { multiplyTransposed } from "../linalg/products.ts";
import { dot } from "../linalg/vectors.ts";
import type { Deviations } from "./deviations.ts";

/** The T × T matrix of inner products between deviations, and the cost of multiplying by it. */
export interface Gram {
  times: Operator;
  cost: number;
}

/** A search multiplies about this often, and the SIMD kernel is this much quicker than a loop. */
const MULTIPLICATIONS = 60, KERNEL_SPEEDUP = 5;
/** The most numbers to lay out densely: 32 MB. */
const MOST_DENSE = 4e6;

/** The matrix is formed only where that is quicker, so time and memory stay linear in T. */
export function gramOf(deviations: Deviations): Gram {
  const { count, table: { size } } = deviations, cost = 2 * deviations.cost;
  const throughEdges: Operator = (loadings) => deviations.products(deviations.combine(loadings));
  const onKernel = count * size <= MOST_DENSE &&
    count * count * size / KERNEL_SPEEDUP < Math.min(MULTIPLICATIONS, count) * cost;
  if (!onKernel && count > MULTIPLICATIONS / 2) return { times: throughEdges, cost };
  const rows = onKernel ? denseGram(deviations) : Array.from(
    { length: count },
    (_, t) => throughEdges(new Float64Array(count).fill(1, t, t + 1)),
  );
  return { times: (loadings) => loadings.map((_, t) => dot(rows[t], loadings)), cost: count ** 2 };
}

function denseGram(deviations: Deviations): Float64Array[] {
  const { count, table: { size } } = deviations, dense = new Float64Array(count * size);
  for (let t = 0; t < count; t++) deviations.write(t, dense.subarray(t * size, (t + 1) * size));
  const gram = multiplyTransposed(dense, dense, count, size, count);
  return Array.from({ length: count }, (_, t) => gram.subarray(t * count, (t + 1) * count));
}
