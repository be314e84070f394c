import { Laplacian } from "./laplacian.ts";
import { completedSum, GROUND, linksAt, type Problem } from "./problem.ts";
import type { Shrink } from "./shrink.ts";

/** The paper's Algorithm 1, with one ρ for each link. It updates the problem's state in place. */
export class Admm {
  #system?: Laplacian;

  constructor(readonly problem: Problem, readonly shrink: Shrink) {}

  /** One iteration. The cycle starts at V, since the first U is the data itself. */
  async step(lambda: number): Promise<void> {
    await this.updateDifferences(lambda);
    this.updateDuals();
    this.updateCentroids();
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
  updateCentroids(): void {
    const { vertices, links, arena } = this.problem;
    linksAt(this.problem).forEach((ends, t) => {
      const factors = [1], terms = [completedSum(vertices[t], vertices[t].centroid)];
      for (const { link: { rho, difference, dual }, sign } of ends) {
        factors.push(sign * rho, -sign);
        terms.push(difference, dual);
      }
      arena.combine(vertices[t].centroid, factors, terms);
    });
    const sizes = vertices.map(({ size }) => size);
    if (!this.#system?.matches(sizes, links)) this.#system = new Laplacian(sizes, links);
    this.#system.solve(vertices.map(({ centroid }) => centroid), arena);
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
