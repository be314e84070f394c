import { Control } from "../base/control.ts";
import { checkOptions, numberIn, oneOf, type Rules } from "../base/options.ts";
import { DEFAULT_SEED } from "../base/random.ts";
import { counted } from "../base/summary.ts";
import { checkNetworks, type Networks } from "../networks/networks.ts";
import { Estimator } from "./estimator.ts";
import { DEFAULT_TOLERANCE, SOLVER_RULES, type SolverOptions, weightsFor } from "./options.ts";
import type { Outcome } from "./path/stepping.ts";
import type { Penalty } from "./penalty.ts";
import { spaceNotices } from "./spaces/choose.ts";
import { ClusterPath, type PathSettings } from "./tree.ts";
import type { FusionWeight } from "./weights/pairs.ts";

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

/** The penalty of each path that had one. A function cannot be saved, so a loaded path has none. */
export const ownPenalties = new WeakMap<ClusterPath, Penalty>();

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
  const settings = pathSettings(options, weights), use = { certified: settings.method === "exact" };
  const estimator = await Estimator.of(nets, weights, options, use, control), { space } = estimator;
  const outcome = await estimator.followPath(settings);
  const notices = [...spaceNotices(nets, space), ...pathNotices(nets, outcome)];
  const path = new ClusterPath(nets, outcome.merges, settings, notices, space.approximation);
  if (options.penalty) ownPenalties.set(path, options.penalty);
  return path;
}

/** Checked options, with their defaults filled in. */
export function pathSettings(options: PathOptions, weights: FusionWeight[]): PathSettings {
  const { q = 1, method = "grasscarp", step = 1.05, rank, seed = DEFAULT_SEED } = options;
  const usual = method === "exact" && q !== 2 ? EXACT_PATH_TOLERANCE : DEFAULT_TOLERANCE;
  const { tolerance = usual, penalty } = options;
  const norm = { q, ...penalty && { penalty: penalty.name ?? "custom" } };
  return { ...norm, weights, method, step, tolerance, ...rank && { rank }, seed };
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
