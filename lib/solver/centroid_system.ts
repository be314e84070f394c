import type { Control } from "../core/control.ts";
import { conjugateGradients } from "./conjugate_gradients.ts";
import { Laplacian } from "./laplacian.ts";
import type { Problem } from "./problem.ts";

/** Past this many vertices in the dense part of the factors, iterating is quicker. */
export const MOST_DENSE_VERTICES = 300;

/**
 * The linear system of the U update, I + DᵀρD. Its factors are kept for as long as they hold. Large
 * graphs of nearest neighbours have dense factors, but are well conditioned, so they are iterated.
 */
export class CentroidSystem {
  #factors?: Laplacian;
  /** With this many vertices or more, the factors are taken to be too dense. */
  #tooDenseFrom = Infinity;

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
    const { vertices, links } = this.problem, sizes = vertices.map(({ size }) => size);
    if (sizes.length >= this.#tooDenseFrom) return undefined;
    if (this.#factors?.matches(sizes, links)) return this.#factors;
    this.#factors = Laplacian.factor(sizes, links, MOST_DENSE_VERTICES);
    if (!this.#factors) this.#tooDenseFrom = 0.7 * sizes.length;
    return this.#factors;
  }
}
