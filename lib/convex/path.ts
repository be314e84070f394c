import { Control } from "../base/control.ts";
import { checkOptions, numberIn, oneOf, type Rules } from "../base/options.ts";
import { DEFAULT_SEED } from "../base/random.ts";
import { counted } from "../base/summary.ts";
import { Arena } from "../base/linalg/arena.ts";
import { jobRunner } from "../base/linalg/pool.ts";
import { dimensionOf } from "../base/linalg/shape.ts";
import { checkNetworks, type Networks } from "../networks/networks.ts";
import type { FusionWeight } from "./weights/pairs.ts";
import { arraysNeeded } from "./solver/footprint.ts";
import { type Observer, PathFollower } from "./path/follow.ts";
import {
  DEFAULT_MEMORY_LIMIT,
  DEFAULT_TOLERANCE,
  SOLVER_RULES,
  type SolverOptions,
  weightsFor,
} from "./options.ts";
import { startProblem } from "./solver/problem.ts";
import { chooseSpace, spaceNotices } from "./spaces/choose.ts";
import type { Space } from "./spaces/space.ts";
import type { Outcome } from "./path/stepping.ts";
import { ClusterPath, type PathSettings } from "./tree.ts";

/** Options of {@link clusterPath}. */
export interface PathOptions extends SolverOptions {
  /** "grasscarp", the default, takes one ADMM step at each λ. "exact" solves each to tolerance. */
  method?: "grasscarp" | "exact";
  /** The factor by which λ grows near fusions. The default is 1.05; nearer 1 is more faithful. */
  step?: number;
}

export const PATH_RULES: Rules<PathOptions> = {
  ...SOLVER_RULES,
  method: oneOf("grasscarp", "exact"),
  step: numberIn(1.0001, 2),
};

/** One step a λ is far rougher than this, which allows single precision. */
const PATH_ACCURACY = 1e-3;

/** Unless q = 2, a gap of 1e-6 takes five times as long, and moves fusions by about 1% of λ. */
const EXACT_PATH_TOLERANCE = 1e-4;

/**
 * The whole clustering path, from every network alone to all of them fused.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const nets = gc.networks([1, 1.2, 5, 5.3, 1.1].map((w) => [[0, w], [w, 0]]));
 * const path = await gc.clusterPath(nets);
 * console.log(path.cut({ k: 2 }).labels); // [0, 0, 1, 1, 0]
 * ```
 */
export async function clusterPath(nets: Networks, options: PathOptions = {}): Promise<ClusterPath> {
  checkNetworks("find the path", nets);
  checkOptions("find the path", options, PATH_RULES);
  const control = new Control(options), weights = await weightsFor(nets, options, control);
  return await followPath(nets, pathSettings(options, weights), options, control);
}

/** Checked options, with their defaults filled in. */
export function pathSettings(options: PathOptions, weights: FusionWeight[]): PathSettings {
  const { q = 1, method = "grasscarp", step = 1.05, rank, seed = DEFAULT_SEED } = options;
  const usual = method === "exact" && q !== 2 ? EXACT_PATH_TOLERANCE : DEFAULT_TOLERANCE;
  const { tolerance = usual } = options;
  return { q, weights, method, step, tolerance, ...rank && { rank }, seed };
}

/** Follows the path of checked settings. `watch` may ask to see each point of it. */
export async function followPath(
  nets: Networks,
  settings: PathSettings,
  { threads, memoryLimit = DEFAULT_MEMORY_LIMIT }: SolverOptions,
  control: Control,
  watch?: (space: Space) => Observer,
): Promise<ClusterPath> {
  const { q, weights, method } = settings;
  const arrays = arraysNeeded(nets, weights.length, method === "exact");
  const space = await chooseSpace(nets, { ...settings, arrays, memoryLimit }, control);
  const engine = { run: jobRunner(control, threads), accuracy: PATH_ACCURACY };
  const outcome = await Arena.use(arrays * dimensionOf(space.shape), (arena) => {
    const problem = startProblem(space, weights.map((link) => ({ ...link, q })), arena);
    return new PathFollower(problem, settings, engine, control).run(watch?.(space));
  });
  const notices = [...spaceNotices(nets, space), ...pathNotices(nets, outcome)];
  return new ClusterPath(nets, outcome.merges, settings, notices, space.approximation);
}

/** What a caller should be told about how the path ended. */
export function pathNotices(nets: Networks, { merges, unconverged }: Outcome): string[] {
  const groups = nets.count - merges.length, notices: string[] = [];
  if (groups > 1) notices.push(unconnectedNotice(groups));
  if (unconverged > 0) {
    notices.push(
      `The iteration limit came before the tolerance at ${counted(unconverged, "value")} ` +
        "of λ. Loosen the tolerance.",
    );
  }
  return notices;
}

export function unconnectedNotice(groups: number): string {
  return `The weights leave ${groups} groups unconnected, so the path ends at ${groups} clusters.`;
}
