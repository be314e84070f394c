import { length } from "../linalg/vectors.ts";
import { closingSpeeds, type Problem } from "./problem.ts";

// deno-lint-ignore no-explicit-any
export const TUNE: any = (globalThis as any).TUNE ??= {};

/** Sets each ρ to `stiffness` times the link's share of the pull on its two ends. */
export function shareRho(problem: Problem, stiffness: number): void {
  const speeds = closingSpeeds(problem);
  problem.links.forEach((link, n) => link.rho = stiffness * link.weight / speeds[n]);
}

/**
 * Moves each ρ toward the penalty's curvature at its link, ‖Y‖/‖V‖, which is high where the
 * link is fused or nearly so. Says whether the change was worth making.
 */
export function adaptRho(problem: Problem): boolean {
  const speeds = closingSpeeds(problem), { links } = problem;
  const factors = links.map(({ dual, difference, fused, rho, weight }, n) => {
    const share = weight / speeds[n];
    const curvature = fused ? Infinity : length(dual) / length(difference);
    const wanted = (TUNE.c ?? 3) * share * (curvature / share) ** (TUNE.e ?? 1);
    const bounded = Math.min(Math.max(wanted, (TUNE.lo ?? 1) * share), (TUNE.hi ?? 1e3) * share);
    const most = TUNE.most ?? 4;
    return Math.min(Math.max(bounded / rho, 1 / most), most) || 1;
  });
  if (factors.every((factor) => factor > 1 / 2 && factor < 2)) return false;
  links.forEach((link, n) => link.rho *= factors[n]);
  return true;
}
