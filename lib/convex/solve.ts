import { Control } from "../base/control.ts";
import { InputError } from "../base/errors.ts";
import { Arena } from "../base/linalg/arena.ts";
import { checkOptions, integerIn, numberIn, rule, type Rules } from "../base/options.ts";
import { DEFAULT_SEED } from "../base/random.ts";
import { checkNetworks, type Networks } from "../networks/networks.ts";
import { Estimator, type Optimum, type Strengths } from "./estimator.ts";
import { DEFAULT_TOLERANCE, SOLVER_RULES, type SolverOptions, weightsFor } from "./options.ts";
import { type Solution, solutionOf, type SolutionSettings } from "./solution.ts";
import type { GapRecord } from "./solver/converge.ts";
import type { WarmState } from "./solver/warm_start.ts";
import { searchCount } from "./tuning/count.ts";
import { crossValidate } from "./tuning/cross_validate.ts";

/** Options of {@link solve}. Give either `lambda` or `k`. */
export interface SolveOptions extends SolverOptions {
  /** The strength of the fusion penalty, λ. `"cv"` chooses it by held-out edges, for the least error in Û. */
  lambda?: number | "cv";
  /** Solves at a λ that leaves this many clusters, or else as near to that as any λ does. */
  k?: number;
  /** Adds nuclear × Σ‖U_t‖ in the nuclear norm, which lowers the centroids' rank. It may be `"cv"`. */
  nuclear?: number | "cv";
  /** The default is 5,000. */
  maxIterations?: number;
  /** An earlier solution to start from, for these networks or for others of the same shape. */
  warmStart?: Solution;
}

const STRENGTH = rule(
  'a finite number of at least 0, or "cv"',
  (value) => value === "cv" || numberIn(0).accepts(value),
);

export const SOLVE_RULES: Rules<SolveOptions> = {
  ...SOLVER_RULES,
  lambda: STRENGTH,
  k: integerIn(1),
  nuclear: STRENGTH,
  maxIterations: integerIn(1),
  warmStart: rule("a result of solve", (value) => typeof value === "object" && value !== null),
};

const STAGE = "Closing the duality gap";

/** Kept beside each solution, so that a solution stays plain data. */
const states = new WeakMap<Solution, { state: WarmState; nets: Networks; coordinates: string }>();

/**
 * The paper's estimator: minimises its equation (2), and certifies the answer by its duality gap. Give
 * λ, or `"cv"` for the best estimate of each network, or `k` for that many clusters.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const nets = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 }).networks;
 * console.log((await gc.solve(nets, { k: 2 })).labels);
 * const denoised = await gc.solve(nets, { lambda: "cv" });
 * console.log(denoised.lambda, denoised.centroids.matrix(denoised.labels[0]));
 * ```
 */
export async function solve(nets: Networks, options: SolveOptions): Promise<Solution> {
  checkRequest(nets, options);
  return await Arena.sharing(() => solveChecked(nets, options));
}

async function solveChecked(nets: Networks, options: SolveOptions): Promise<Solution> {
  const { k, lambda = 0, nuclear = 0, maxIterations = 5000, warmStart } = options;
  const control = new Control(options), weights = await weightsFor(nets, options, control);
  const use = { certified: true, anchored: nuclear !== 0 };
  const estimator = await Estimator.of(nets, weights, options, use, control);
  const settings = settingsOf(options, estimator), coordinates = coordinatesOf(estimator, settings);
  const { tolerance } = settings;
  const earlier = warmStart && states.get(warmStart)!;
  // Coordinates that were found from other data mean something else, so those start afresh.
  const isUsable = earlier?.coordinates === coordinates &&
    (earlier.nets === nets || estimator.space.kind === "packed");

  const onGap = (history: readonly GapRecord[]): Promise<void> => {
    const best = history.reduce((least, { gap }) => Math.min(least, gap), 1);
    return control.report(STAGE, Math.min(Math.log(best) / Math.log(tolerance) || 0, 0.99));
  };
  const solveAt = async (strengths: Strengths): Promise<Optimum> => {
    const goal = { tolerance, maxIterations, onGap };
    const optimum = await estimator.solve(strengths, goal, isUsable ? earlier.state : undefined);
    await control.report(STAGE, 1);
    return optimum;
  };
  const withCount = (nuclear: number) =>
    searchCount(estimator, k!, (lambda) => solveAt({ lambda, nuclear }));

  const given = { lambda: k && nuclear === "cv" ? (await withCount(0)).lambda : lambda, nuclear };
  const { chosen, curve } = lambda === "cv" || nuclear === "cv"
    ? await crossValidate(estimator, given, options)
    : { chosen: given as Strengths, curve: undefined };
  const found = k
    ? await withCount(chosen.nuclear)
    : { lambda: chosen.lambda, optimum: await solveAt(chosen), notices: [] };
  const solution = solutionOf(estimator, { ...chosen, ...found, curve }, settings);
  states.set(solution, { state: found.optimum.state, nets, coordinates });
  return solution;
}

function checkRequest(nets: Networks, options: SolveOptions): void {
  checkNetworks("solve", nets);
  checkOptions("solve", options, { ...SOLVE_RULES, k: integerIn(1, nets.count) });
  const { k, lambda, warmStart } = options;
  if (k === undefined && lambda === undefined) {
    throw new InputError('Cannot solve: lambda is missing. Give a number, lambda: "cv", or k.');
  }
  if (k !== undefined && lambda !== undefined) {
    throw new InputError("Cannot solve: k and lambda both set the penalty. Give one.");
  }
  if (!warmStart) return;
  const { count, nodes, directed } = states.get(warmStart)?.nets ?? {};
  if (count === nets.count && nodes?.length === nets.nodes.length && directed === nets.directed) {
    return;
  }
  throw new InputError(
    "Cannot solve: warmStart must be a result of solve, made in this program, on as many networks " +
      "and nodes as these, and as directed. Leave it out.",
  );
}

function settingsOf(options: SolveOptions, { weights }: Estimator): SolutionSettings {
  const { q = 1, penalty, k, rank, seed = DEFAULT_SEED, tolerance = DEFAULT_TOLERANCE } = options;
  const crossValidated = (["lambda", "nuclear"] as const).filter((name) => options[name] === "cv");
  return {
    ...penalty ? { penalty: penalty.name ?? "custom" } : { q },
    ...{ weights, tolerance, seed, crossValidated },
    ...k && { k },
    ...rank && { rank },
  };
}

/** Names the coordinates that a state is in. */
function coordinatesOf({ space, use }: Estimator, { seed }: SolutionSettings): string {
  return JSON.stringify([space.kind, space.shape, use.anchored, space.kind === "reduced" && seed]);
}
