import { Control } from "../base/control.ts";
import { InputError } from "../base/errors.ts";
import { checkOptions, integerIn, numberIn, rule, type Rules } from "../base/options.ts";
import { DEFAULT_SEED } from "../base/random.ts";
import { Arena } from "../base/linalg/arena.ts";
import { jobRunner } from "../base/linalg/pool.ts";
import { dimensionOf } from "../base/linalg/shape.ts";
import { checkNetworks, type Networks } from "../networks/networks.ts";
import { Admm } from "./solver/admm.ts";
import { converge, type GapRecord } from "./solver/converge.ts";
import { arraysNeeded } from "./solver/footprint.ts";
import {
  DEFAULT_MEMORY_LIMIT,
  DEFAULT_TOLERANCE,
  SOLVER_RULES,
  type SolverOptions,
  weightsFor,
} from "./options.ts";
import { GROUND, startProblem } from "./solver/problem.ts";
import { startRho } from "./solver/rho.ts";
import { screenedShrink } from "./solver/shrink.ts";
import { type Solution, solutionOf } from "./solution.ts";
import { chooseSpace } from "./spaces/choose.ts";
import { rememberState, restoreState } from "./solver/warm_start.ts";

/** Options of {@link solve}. */
export interface SolveOptions extends SolverOptions {
  /** The strength of the fusion penalty, λ. */
  lambda: number;
  /** Adds nuclear × Σ‖U_t‖ in the nuclear norm, which lowers the centroids' rank. */
  nuclear?: number;
  /** The default is 5,000. */
  maxIterations?: number;
  /** An earlier solution for the same networks, to start from. */
  warmStart?: Solution;
}

export const SOLVE_RULES: Rules<SolveOptions> = {
  ...SOLVER_RULES,
  lambda: numberIn(0),
  nuclear: numberIn(0),
  maxIterations: integerIn(1),
  warmStart: rule("a result of solve", (value) => typeof value === "object" && value !== null),
};

const STAGE = "Closing the duality gap";

/**
 * Minimises the paper's equation (2) at one λ, and certifies the answer by its duality gap.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const nets = gc.networks([1, 1.2, 5, 5.3, 1.1].map((w) => [[0, w], [w, 0]]));
 * const fit = await gc.solve(nets, { lambda: 0.2 });
 * console.log(fit.labels, fit.status, fit.gap);
 * const next = await gc.solve(nets, { lambda: 0.25, warmStart: fit });
 * console.log(next.centroids.matrix(next.labels[0]));
 * ```
 */
export async function solve(nets: Networks, options: SolveOptions): Promise<Solution> {
  checkNetworks("solve", nets);
  checkOptions("solve", options, SOLVE_RULES, ["lambda"]);
  const { lambda, q = 1, nuclear = 0, rank, seed = DEFAULT_SEED, warmStart } = options;
  const { tolerance = DEFAULT_TOLERANCE, maxIterations = 5000 } = options;
  const { memoryLimit = DEFAULT_MEMORY_LIMIT } = options, anchored = nuclear > 0;
  if (anchored && rank !== undefined) {
    throw new InputError("Cannot solve: the nuclear penalty needs whole matrices. Leave out rank.");
  }
  const control = new Control(options), weights = await weightsFor(nets, options, control);
  // λ goes into the weights, so that the two penalties are terms of one kind.
  const terms = [
    ...weights.map(({ i, j, weight }) => ({ i, j, weight: lambda * weight, q })),
    ...nets.ids.map((_, i) => ({ i, j: GROUND, weight: nuclear, q: 1 })),
  ].filter(({ weight }) => weight > 0);
  const arrays = arraysNeeded(nets, terms.length, true);
  const space = await chooseSpace(nets, { q, rank, seed, anchored, arrays, memoryLimit }, control);
  const { shape } = space, spaceName = JSON.stringify([shape, anchored, rank && seed]);
  const engine = { run: jobRunner(control, options.threads), accuracy: tolerance };
  const onGap = (history: readonly GapRecord[]): Promise<void> => {
    const best = history.reduce((least, { gap }) => Math.min(least, gap), 1);
    return control.report(STAGE, Math.min(Math.log(best) / Math.log(tolerance) || 0, 0.99));
  };

  return await Arena.use(arrays * dimensionOf(shape), async (arena) => {
    const problem = startProblem(space, terms, arena);
    const admm = new Admm(problem, screenedShrink(engine), control);
    startRho(problem);
    if (warmStart && restoreState(warmStart, nets, spaceName, problem)) {
      await admm.updateCentroids();
    }
    const outcome = await converge(admm, engine, { lambda: 1, tolerance, maxIterations, onGap });
    await control.report(STAGE, 1);
    const solution = solutionOf(nets, space, outcome, tolerance);
    rememberState(solution, nets, spaceName, problem, outcome);
    return solution;
  });
}
