// The exact path is a predictor–corrector method. Each λ starts from a straight line through the
// last two solutions, whose error is of second order in the step, and ADMM corrects it.

import type { Link, Problem } from "../solver/problem.ts";

const PARTS = ["dual", "difference"] as const;

/** Gives every link a trend, which is flat until two solutions are known. */
export function startTrends({ links, arena }: Problem): void {
  for (const link of links) {
    const { length } = link.dual;
    link.trend = { dual: arena.zeros(length), difference: arena.zeros(length), margin: 0 };
  }
}

/** Replaces the trends by the one that holds roughly everywhere: Y grows in proportion to λ. */
export function resetTrends(problem: Problem, lambda: number): void {
  for (const { dual, trend } of problem.links) {
    problem.arena.combine(trend!.dual, [1 / lambda], [dual]);
    trend!.difference.fill(0);
  }
}

/** Moves Y and V along their trends, as λ changes by `change`. */
export function followTrends(problem: Problem, change: number): void {
  eachPart(problem, (state, slope) => problem.arena.combine(state, [1, change], [state, slope]));
}

/** Call after `followTrends`. Runs `correct`, and takes the whole move's secant as the new trend. */
export async function learnTrends(
  problem: Problem,
  change: number,
  correct: () => Promise<void>,
): Promise<void> {
  // The new slope is the old one plus correction / change, so nothing needs to be copied.
  const addState = (factor: number): void =>
    eachPart(problem, (state, slope) => problem.arena.combine(slope, [1, factor], [slope, state]));
  addState(-1 / change);
  await correct();
  addState(1 / change);
}

/**
 * A link's margin after a short step. That of a fused link measures its dual's slack, on a scale set by ρ,
 * so the trend from before the fusion tells better when it closed.
 */
export function marginAfter(link: Link, before: number, change: number): number {
  const slope = link.trend?.margin ?? 0;
  return link.fused && slope < 0 ? Math.min(before + slope * change, 0) : link.margin;
}

function eachPart(
  problem: Problem,
  visit: (state: Float64Array, slope: Float64Array) => void,
): void {
  for (const link of problem.links) for (const part of PARTS) visit(link[part], link.trend![part]);
}
