import type { Control } from "../../base/control.ts";
import { conjugateGradients } from "./conjugate_gradients.ts";
import { Laplacian } from "./laplacian.ts";
import { eliminationOrder } from "./ordering.ts";
import type { Problem } from "./problem.ts";

/** Past this many vertices in the dense part of the factors, iterating is quicker. */
export const MOST_DENSE_VERTICES = 300;

/** An order of elimination serves, through contractions, until this share of its vertices is left. */
const STALE = 0.5;

/**
 * The linear system of the U update, I + DᵀρD. Its factors are kept for as long as they hold. Large
 * graphs of nearest neighbours have dense factors, but are well conditioned, so they are iterated.
 */
export class CentroidSystem {
  #factors?: Laplacian;
  /** How many vertices there were when an order was last sought, and whether one was found. */
  #ordered = { count: Infinity, sparse: false };

  constructor(readonly problem: Problem, readonly control: Control) {}

  /** Sets the centroids. `writeSide` overwrites a vertex's present centroid by its right-hand side. */
  async solve(writeSide: (t: number, side: Float64Array) => void): Promise<void> {
    const { problem, control } = this, { vertices, arena } = problem, factors = this.#factor();
    await arena.scope(async () => {
      const sides = vertices.map(({ centroid }) => factors ? centroid : arena.copy(centroid));
      for (let t = 0; t < sides.length; t++) {
        writeSide(t, sides[t]);
        if (t % 16 === 15 && control.due) await control.pause();
      }
      if (factors) factors.solve(sides, arena);
      else await conjugateGradients(problem, sides, control);
    });
  }

  #factor(): Laplacian | undefined {
    const { vertices, links } = this.problem, count = vertices.length;
    if (count <= STALE * this.#ordered.count) {
      const order = eliminationOrder(count, links, MOST_DENSE_VERTICES);
      order?.forEach((vertex, turn) => vertices[vertex].turn = turn);
      this.#ordered = { count, sparse: order !== undefined };
    }
    if (!this.#ordered.sparse) return undefined;
    // A graph changes only by contraction, which replaces its list of links.
    if (this.#factors?.links !== links) {
      const order = [...vertices.keys()].sort((a, b) => vertices[a].turn! - vertices[b].turn!);
      this.#factors = new Laplacian(order, links);
    }
    this.#factors.update(vertices.map(({ size }) => size));
    return this.#factors;
  }
}
