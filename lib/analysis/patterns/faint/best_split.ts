import type { Steps } from "../../../base/steps.ts";
import { dot } from "../../../base/linalg/vectors.ts";
import type { Pattern, PatternModel } from "./pattern.ts";
import type { Residual } from "../residual.ts";
import { loadingsOf, resplit, type Split } from "./split.ts";

/** A pattern that splits the networks in two. */
export interface SplitPattern extends Pattern {
  split: Split;
  merit: number;
  converged: boolean;
}

/** About how many times the model is fitted for each start. */
export const FITS_A_START = 5;
const ROUNDS = 8;
/** Successive halving: the share of the starts that each round keeps. */
const KEPT = 0.6;
/** Loadings this well correlated are the same, or have converged. */
const SAME = 0.95, CONVERGED = 0.999;

/**
 * The split with the most evidence under one model, by variational EM from several starts: score
 * the networks against the split's pattern, then split them by their scores.
 */
export function* bestSplit(
  model: PatternModel,
  starts: Split[],
  residual: Residual,
): Steps<SplitPattern | undefined> {
  function* fit(split: Split, last?: SplitPattern): Steps<SplitPattern[]> {
    const loadings = loadingsOf(split, residual);
    if (!loadings) return [];
    const { scores, likelihood, merit = likelihood } = model(loadings);
    const evidence = likelihood - split.cost;
    yield;
    // Setting one network apart costs so little that it would beat every faint but even split.
    if (last && evidence < 1 && residual.soleHolder(loadings) !== undefined) return [];
    const converged = last !== undefined && dot(loadings, last.loadings) > CONVERGED;
    return [{ split, loadings, scores, evidence, merit: merit - split.cost, converged }];
  }
  let running: SplitPattern[] = [];
  for (const start of starts) running.push(...yield* fit(start));
  for (let round = 1; round <= ROUNDS; round++) {
    const next: SplitPattern[] = [];
    for (const last of running) {
      if (last.converged) next.push(last);
      else next.push(...yield* fit(resplit(last.split, last.scores, residual), last));
    }
    running = distinct(next.sort((a, b) => b.merit - a.merit));
    if (round > 1) running.splice(Math.ceil(KEPT * next.length));
  }
  return running.sort((a, b) => b.evidence - a.evidence)[0];
}

function distinct(patterns: SplitPattern[]): SplitPattern[] {
  return patterns.filter(({ loadings }, n) =>
    patterns.slice(0, n).every((other) => Math.abs(dot(other.loadings, loadings)) < SAME)
  );
}
