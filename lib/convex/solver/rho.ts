// Each link has its own ρ, since the penalty is nearly flat at a link whose ends are far apart and
// infinitely curved at a fused one. The constants were tuned on chains and neighbour graphs.

import { length, squaredDistance } from "../../base/linalg/vectors.ts";
import { closingSpeeds, type Link, type Problem } from "./problem.ts";

/** The natural unit of each ρ: the link's share of the pull on its two ends. */
function unitsOf(problem: Problem): number[] {
  return closingSpeeds(problem).map((speed, n) => problem.links[n].weight / speed);
}

function clamp(value: number, least: number, most: number): number {
  return value > least ? Math.min(value, most) : least;
}

/** Where an iteration to convergence begins. */
export function startRho(problem: Problem): void {
  unitsOf(problem).forEach((unit, n) => problem.links[n].rho = 7 * unit);
}

/**
 * For one step a λ: about the geometric mean of the unit and the penalty's curvature, ‖Y‖/‖V‖. Less would
 * fuse links too soon, and more would leave the centroids behind the path.
 */
export function matchCurvature(problem: Problem, curvatures: readonly number[]): void {
  unitsOf(problem).forEach((unit, n) => {
    problem.links[n].rho = unit * clamp(1.5 * Math.sqrt(curvatures[n] / unit), 1.5, 300);
  });
}

/** Y and V of every link, as they were before a step. */
export type Snapshot = Pick<Link, "dual" | "difference">[];

export function snapshotOf({ links }: Problem): Snapshot {
  return links.map((link) => ({ dual: link.dual.slice(), difference: link.difference.slice() }));
}

/**
 * Moves each ρ toward ‖ΔY‖/‖ΔV‖ over the last step, which balances the link's two residuals.
 * Leaves them all alone, and says so, if none is far off.
 */
export function balanceResiduals(problem: Problem, before: Snapshot, lambda: number): boolean {
  const { links } = problem;
  const wanted = unitsOf(problem).map((unit, n) => {
    const { dual, difference, rho, weight } = links[n];
    const ratio = squaredDistance(dual, before[n].dual) /
      squaredDistance(difference, before[n].difference);
    const balanced = Number.isNaN(ratio) ? rho : clamp(2 * Math.sqrt(ratio), rho / 8, rho * 8);
    // Y is what the prox removes from its target, and must not be lost in the rounding of V.
    return Math.min(clamp(balanced, unit, 1e4 * unit), 1e6 * lambda * weight / length(difference));
  });
  if (wanted.every((rho, n) => rho > links[n].rho / 2 && rho < links[n].rho * 2)) return false;
  wanted.forEach((rho, n) => links[n].rho = rho);
  return true;
}
