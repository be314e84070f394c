import type { Control } from "../../base/control.ts";
import { GROUND, linksAt, type Problem } from "./problem.ts";

/** Each solve starts from the last, so its error vanishes as ADMM converges. */
const REDUCTION = 1e-3;
const MOST_ITERATIONS = 200;

/**
 * Solves (I + DᵀρD) U = `sides` for the centroids, starting from their present values, by conjugate
 * gradients with the diagonal as preconditioner. `sides` is overwritten.
 */
export async function conjugateGradients(
  problem: Problem,
  sides: Float64Array[],
  control: Control,
): Promise<void> {
  const { arena } = problem, rows = rowsOf(problem), [{ length }] = sides;
  const centroids = problem.vertices.map(({ centroid }) => centroid), residuals = sides;
  const [directions, images] = [0, 1].map(() => rows.map(() => arena.zeros(length)));
  /** Visits every row, and adds up what the visits give. */
  const overRows = async (visit: (t: number, diagonal: number) => number): Promise<number> => {
    let total = 0;
    for (let t = 0; t < rows.length; t++) {
      total += visit(t, rows[t].entries[0]);
      if (t % 64 === 0 && control.due) await control.pause();
    }
    return total;
  };
  const multiply = (vectors: Float64Array[]): Promise<number> =>
    overRows((t) => {
      arena.combine(images[t], rows[t].entries, rows[t].columns.map((column) => vectors[column]));
      return arena.dot(images[t], vectors[t]);
    });
  const reduceResiduals = (stride: number): Promise<number> =>
    overRows((t, diagonal) => {
      arena.combine(residuals[t], [1, -stride], [residuals[t], images[t]]);
      return arena.dot(residuals[t], residuals[t]) / diagonal;
    });

  await multiply(centroids);
  const start = await reduceResiduals(1);
  let square = start, carried = 0;
  for (let n = 0; n < MOST_ITERATIONS && square > REDUCTION ** 2 * start; n++) {
    await overRows((t, diagonal) => {
      arena.combine(directions[t], [carried, 1 / diagonal], [directions[t], residuals[t]]);
      return 0;
    });
    const stride = square / await multiply(directions), before = square;
    await overRows((t) => {
      arena.combine(centroids[t], [1, stride], [centroids[t], directions[t]]);
      return 0;
    });
    square = await reduceResiduals(stride);
    carried = square / before;
  }
}

/** The system's sparse rows, each with its diagonal entry first. */
function rowsOf(problem: Problem): { columns: number[]; entries: number[] }[] {
  return linksAt(problem).map((ends, t) => {
    const columns = [t], entries = [problem.vertices[t].size];
    for (const { link: { i, j, rho } } of ends) {
      entries[0] += rho;
      if (j === GROUND) continue;
      columns.push(i === t ? j : i);
      entries.push(-rho);
    }
    return { columns, entries };
  });
}
