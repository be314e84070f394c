import { type Control, CONTROL_RULES, type ControlOptions } from "../base/control.ts";
import {
  checkValue,
  integerIn,
  LIST,
  numberIn,
  POSITIVE,
  rule,
  type Rules,
  SEED,
} from "../base/options.ts";
import type { Networks } from "../networks/networks.ts";
import { PENALTY, type Penalty } from "./penalty.ts";
import { checkWeights, type FusionWeight } from "./weights/pairs.ts";
import { findRbfWeights } from "./weights/rbf.ts";

/** The options that `solve` and `clusterPath` share. */
export interface SolverOptions extends ControlOptions {
  /** The Schatten norm of the fusion penalty, from 1 (the default) to `Infinity`. */
  q?: number;
  /** A norm of your own, in place of the Schatten norm. */
  penalty?: Penalty;
  /**
   * Which networks are pulled together, and how strongly: a list, or a function that makes one, such
   * as `timeWeights`. The default is `rbfWeights`. Cross-validation calls a function again without
   * the held-out edges, so prefer that form for weights that depend on the edges.
   */
  weights?: readonly FusionWeight[] | ((nets: Networks) => readonly FusionWeight[]);
  /**
   * The largest relative duality gap that counts as solved. The default is 1e-6, or 1e-4 for an exact
   * path with a q other than 2.
   */
  tolerance?: number;
  /** Solves approximately, in a shared node space of this dimension. q = 2 has no need of it. */
  rank?: number;
  /** Seeds the search for that space, and the edges that cross-validation holds out. */
  seed?: number;
  /** The most threads to use. The default is one a core. The answer does not depend on it. */
  threads?: number;
  /** A problem that would need more GiB than this is refused at once. The default is 8. */
  memoryLimit?: number;
}

export const DEFAULT_TOLERANCE = 1e-6;
export const DEFAULT_MEMORY_LIMIT = 8;

export const SOLVER_RULES: Rules<SolverOptions> = {
  ...CONTROL_RULES,
  q: rule("a number from 1 to Infinity", (value) => typeof value === "number" && value >= 1),
  penalty: PENALTY,
  weights: rule(
    "an array, or a function from networks to one",
    (value) => Array.isArray(value) || typeof value === "function",
  ),
  tolerance: numberIn(1e-13, 1),
  rank: integerIn(1),
  seed: SEED,
  threads: integerIn(1),
  memoryLimit: POSITIVE,
};

/** The caller's weights, checked, or else the default. */
export async function weightsFor(
  nets: Networks,
  { weights }: SolverOptions,
  control: Control,
): Promise<FusionWeight[]> {
  if (!weights) return await findRbfWeights(nets, control);
  const list = typeof weights === "function" ? weights(nets) : weights;
  checkValue("use the weights", "what their function returned", list, LIST);
  return checkWeights(list, nets.count);
}
