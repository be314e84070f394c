// GrassCarp takes one iteration at each λ, so it is only as good as its guess of the next solution.
// The constants minimise its distance from the exact path, for the work done, on chains, neighbour
// graphs and complete graphs. `deno task bench exact` measures that distance.

import { type Guess, RELAXATION } from "../solver/admm.ts";
import type { Problem } from "../solver/problem.ts";
import { matchCurvature } from "../solver/rho.ts";

/** An unfused link's dual grows like λ. It lags behind its solution, so it is pushed further. */
const DUAL_POWER = 1.2;
/** A difference is never guessed to fall faster than this power of λ. */
const STEEPEST_DECAY = -4;
/** A stride past a forecast fusion is at most this many steps. */
const LONGEST_STRIDE = 4;
/** Times `step` − 1, the share of the clusters that may be forecast to fuse in one stride. */
const FUSING_SHARE = 2;

/** Sets each ρ for a move between two values of λ, and guesses how V and Y change on the way. */
export function guessMove(problem: Problem, from: number, to: number, step: number): Guess {
  const { links, arena } = problem, growth = from > 0 ? to / from : 1;
  const lengthOf = (values: Float64Array): number => Math.sqrt(arena.dot(values, values));
  const curvatures: number[] = [];
  const differenceFactors = links.map((link) => {
    const { past } = link, length = lengthOf(link.difference);
    curvatures.push(lengthOf(link.dual) / length);
    link.past = { lambda: from, length };
    // ‖V‖ is taken to go on falling by the power of λ that it showed over the last step.
    const span = past ? Math.log(from / past.lambda) : NaN;
    const decay = Math.abs(span) > Math.log(step) / 3 ? Math.log(length / past!.length) / span : 0;
    return decay < 0 && length > 0 ? growth ** Math.max(decay, STEEPEST_DECAY) : 1;
  });
  matchCurvature(problem, curvatures);
  return { differenceFactors, dualFactor: growth ** DUAL_POWER, relaxation: RELAXATION };
}

/** Notes how much further λ must grow to fuse each link, if its margin goes on falling as it has. */
export function forecastFusions({ links }: Problem, before: number[], change: number): void {
  links.forEach((link, n) => {
    const fall = before[n] - link.margin;
    link.reach = fall > 0 ? change * link.margin / fall : Infinity;
  });
}

/**
 * How far λ can grow while few links are forecast to fuse. No link can fuse within `clear`, even at
 * full speed, and among many links few come near that speed.
 */
export function forecastStride(
  problem: Problem,
  from: number,
  clear: number,
  step: number,
): number {
  const { links, vertices } = problem;
  const reaches = Float64Array.from(links, ({ reach }) => reach ?? 0).sort();
  const few = Math.min(Math.floor(FUSING_SHARE * (step - 1) * vertices.length), links.length - 1);
  const longest = from * (Math.min(step ** LONGEST_STRIDE, 2) - 1);
  return Math.max(Math.min(reaches[few], longest), Math.min(reaches[0], 2 * clear));
}
