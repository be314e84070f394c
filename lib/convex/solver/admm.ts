import type { Control } from "../../base/control.ts";
import { CentroidSystem } from "./centroid_system.ts";
import { completedSum, GROUND, linksAt, type Problem } from "./problem.ts";
import type { Shrink } from "./shrink.ts";

/** On a path: how V and Y will change at the next λ, and how boldly to step there. */
export interface Guess {
  /** What each link's V is multiplied by. */
  differenceFactors: readonly number[];
  dualFactor: number;
  /** The α that puts αDU + (1 − α)V in the place of DU. */
  relaxation: number;
}

/** Over-relaxation: each step goes this many times as far. ADMM converges for any value below 2. */
export const RELAXATION = 1.8;

const NO_GUESS: Guess = { differenceFactors: [], dualFactor: 1, relaxation: 1 };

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

  /** U ← (I + DᵀρD)⁻¹ (X + Dᵀ(ρV − Y)). A guess stands in for V and Y, which spares a pass. */
  async updateCentroids(guess: Guess = NO_GUESS): Promise<void> {
    const { vertices, arena } = this.problem, endsAt = linksAt(this.problem);
    await this.#system.solve((t, side) => {
      const factors = [1], terms = [completedSum(vertices[t], side)];
      for (const { link: { rho, difference, dual }, index, sign } of endsAt[t]) {
        factors.push(sign * rho * (guess.differenceFactors[index] ?? 1), -sign * guess.dualFactor);
        terms.push(difference, dual);
      }
      arena.combine(side, factors, terms);
    });
    this.#aim(guess);
  }

  /** Call after changing λ, any ρ or the graph. No link is then known to be fused. */
  reset(): void {
    for (const link of this.problem.links) link.fused = false;
  }

  /** Sets each link's target to DU + Y/ρ, which the other two updates share. */
  #aim({ differenceFactors, dualFactor, relaxation }: Guess): void {
    const { vertices, links, arena } = this.problem;
    links.forEach(({ i, j, rho, target, dual, difference }, n) => {
      const factors = [relaxation, dualFactor / rho], terms = [vertices[i].centroid, dual];
      if (j !== GROUND) factors.push(-relaxation), terms.push(vertices[j].centroid);
      if (relaxation !== 1) {
        factors.push((1 - relaxation) * differenceFactors[n]), terms.push(difference);
      }
      arena.combine(target, factors, terms);
    });
  }
}
