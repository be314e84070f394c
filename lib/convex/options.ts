import { type Control, CONTROL_RULES, type ControlOptions } from "../base/control.ts";
import { integerIn, LIST, numberIn, POSITIVE, rule, type Rules, SEED } from "../base/options.ts";
import type { Networks } from "../networks/networks.ts";
import { checkWeights, type FusionWeight } from "./weights/pairs.ts";
import { findRbfWeights } from "./weights/rbf.ts";

/** The options that `solve` and `clusterPath` share. */
export interface SolverOptions extends ControlOptions {
  /** The Schatten norm of the fusion penalty, from 1 (the default) to `Infinity`. */
  q?: number;
  /** Which networks are pulled together, and how strongly. The default is `rbfWeights`. */
  weights?: readonly FusionWeight[];
  /**
   * The largest relative duality gap that counts as solved. The default is 1e-6, or 1e-4 for an exact
   * path with a q other than 2.
   */
  tolerance?: number;
  /** Solves approximately, in a shared node space of this dimension. q = 2 has no need of it. */
  rank?: number;
  /** Seeds the search for that space. */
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
  weights: LIST,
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
  return weights ? checkWeights(weights, nets.count) : await findRbfWeights(nets, control);
}
