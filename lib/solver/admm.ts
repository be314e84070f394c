import type { Control } from "../core/control.ts";
import { CentroidSystem } from "./centroid_system.ts";
import { completedSum, GROUND, linksAt, type Problem } from "./problem.ts";
import type { Shrink } from "./shrink.ts";

/** The paper's Algorithm 1, with one ρ for each link. It updates the problem's state in place. */
export class Admm {
  readonly #system: CentroidSystem;

  constructor(readonly problem: Problem, readonly shrink: Shrink, control: Control) {
    this.#system = new CentroidSystem(problem, control);
  }

  /** One iteration. The cycle starts at V, since the first U is the data itself. */
  async step(lambda: number): Promise<void> {
    await this.updateDifferences(lambda);
    this.updateDuals();
    await this.updateCentroids();
  }

  /** V ← prox(DU + Y/ρ), at the threshold λw/ρ. */
  updateDifferences(lambda: number): Promise<void> {
    return this.shrink(this.problem, lambda);
  }

  /** Y ← Y + ρ(DU − V). */
  updateDuals(): void {
    const { links, arena } = this.problem;
    for (const { dual, rho, target, difference } of links) {
      arena.combine(dual, [rho, -rho], [target, difference]);
    }
  }

  /** U ← (I + DᵀρD)⁻¹ (X + Dᵀ(ρV − Y)). */
  async updateCentroids(): Promise<void> {
    const { vertices, arena } = this.problem, endsAt = linksAt(this.problem);
    await this.#system.solve((t, side) => {
      const factors = [1], terms = [completedSum(vertices[t], side)];
      for (const { link: { rho, difference, dual }, sign } of endsAt[t]) {
        factors.push(sign * rho, -sign);
        terms.push(difference, dual);
      }
      arena.combine(side, factors, terms);
    });
    this.#aim();
  }

  /** Call after changing λ, any ρ or the graph. No link is then known to be fused. */
  reset(): void {
    for (const link of this.problem.links) link.fused = false;
  }

  /** Sets each link's target to DU + Y/ρ, which the other two updates share. */
  #aim(): void {
    const { vertices, links, arena } = this.problem;
    for (const { i, j, rho, target, dual } of links) {
      const near = vertices[i].centroid;
      if (j === GROUND) arena.combine(target, [1, 1 / rho], [near, dual]);
      else arena.combine(target, [1, -1, 1 / rho], [near, vertices[j].centroid, dual]);
    }
  }
}
