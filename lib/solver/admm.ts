import { addCombination } from "../linalg/vectors.ts";
import { Laplacian } from "./laplacian.ts";
import { completedSum, GROUND, type Link, type Problem } from "./problem.ts";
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
    for (const { dual, rho, target, difference } of this.problem.links) {
      for (let at = 0; at < dual.length; at++) dual[at] = rho * (target[at] - difference[at]);
    }
  }

  /** U ← (I + DᵀρD)⁻¹ (X + Dᵀ(ρV − Y)). */
  updateCentroids(): void {
    const { vertices, links } = this.problem;
    this.#system ??= new Laplacian(vertices.map(({ size }) => size), links);
    for (const vertex of vertices) completedSum(vertex, vertex.centroid, vertex.centroid);
    const centroids = vertices.map(({ centroid }) => centroid);
    for (const link of links) addPull(link, centroids);
    this.#system.solve(centroids);
    for (const link of links) aim(link, centroids);
  }

  /** Call after changing λ, any ρ or the graph. It drops what was worked out from them. */
  reset(): void {
    this.#system = undefined;
    for (const link of this.problem.links) link.fused = false;
  }
}

/** Adds a link's part of Dᵀ(ρV − Y). */
function addPull({ i, j, rho, difference, dual }: Link, sums: Float64Array[]): void {
  if (j === GROUND) return void addCombination(sums[i], [rho, -1], [difference, dual]);
  const near = sums[i], far = sums[j];
  for (let at = 0; at < dual.length; at++) {
    const pull = rho * difference[at] - dual[at];
    near[at] += pull;
    far[at] -= pull;
  }
}

/** Sets a link's target to DU + Y/ρ. */
function aim({ i, j, rho, target, dual }: Link, centroids: Float64Array[]): void {
  const near = centroids[i], far = centroids[j], inverse = 1 / rho;
  if (j === GROUND) addCombination(target.fill(0), [1, inverse], [near, dual]);
  else {for (let at = 0; at < dual.length; at++) {
      target[at] = near[at] - far[at] + inverse * dual[at];
    }}
}
