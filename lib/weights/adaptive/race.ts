import { dot } from "../../linalg/vectors.ts";
import type { Lens } from "./lenses/lens.ts";
import type { Residual } from "./residual.ts";
import { loadingsOf, resplit, type Split } from "./split.ts";

/** One way in which the networks differ. */
export interface Pattern {
  /** How much of the pattern each network holds: a unit vector. */
  loadings: Float64Array;
  scores: Float64Array;
  /** About the log odds that the pattern is real. The best in pure noise is rarely above 3. */
  margin: number;
}

/** A pattern that splits the networks in two. */
export interface Trial extends Pattern {
  split: Split;
  /** A kinder margin, by which trials stay in the race. */
  promise: number;
  settled: boolean;
}

/** About how many times a race looks through its lens for each start. */
export const LOOKS_A_START = 5;
const ROUNDS = 8;
/** The share of the trials that outlast a round. All outlast the first, unless they are a crowd. */
const SURVIVORS = 0.6, CROWD = 16;
/** Loadings this well correlated are the same trial, or have stopped moving. */
const SAME = 0.95, SETTLED = 0.999;

/**
 * The best split that a lens can see. From each start it alternates between scoring the networks
 * against the split's pattern and splitting them by their scores. Unpromising trials drop out.
 */
export function* race(
  lens: Lens,
  starts: Split[],
  residual: Residual,
): Generator<void, Trial | undefined> {
  function* attempt(split: Split, last?: Trial): Generator<void, Trial[]> {
    const loadings = loadingsOf(split, residual);
    if (!loadings) return [];
    const { scores, likelihood, promise = likelihood } = lens(loadings);
    const margin = likelihood - split.cost;
    yield;
    // Setting one network apart is so cheap that it would beat every faint but even split.
    if (last && margin < 1 && residual.soleHolder(loadings) !== undefined) return [];
    const settled = last !== undefined && dot(loadings, last.loadings) > SETTLED;
    return [{ split, loadings, scores, margin, promise: promise - split.cost, settled }];
  }
  let trials: Trial[] = [];
  for (const start of starts) trials.push(...yield* attempt(start));
  for (let round = 1; round <= ROUNDS; round++) {
    const next: Trial[] = [];
    for (const last of trials) {
      if (last.settled) next.push(last);
      else next.push(...yield* attempt(resplit(last.split, last.scores, residual), last));
    }
    trials = distinct(next.sort((a, b) => b.promise - a.promise));
    if (round > 1 || next.length > CROWD) trials.splice(Math.ceil(SURVIVORS * next.length));
  }
  return trials.sort((a, b) => b.margin - a.margin)[0];
}

function distinct(trials: Trial[]): Trial[] {
  return trials.filter(({ loadings }, n) =>
    trials.slice(0, n).every((other) => Math.abs(dot(other.loadings, loadings)) < SAME)
  );
}
