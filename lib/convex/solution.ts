import { counted, rounded, withSummary } from "../base/summary.ts";
import { centroidNetworks, meanNetworks } from "../networks/means.ts";
import type { Networks } from "../networks/networks.ts";
import type { Estimator, Strengths } from "./estimator.ts";
import type { GapRecord } from "./solver/converge.ts";
import { spaceNotices } from "./spaces/choose.ts";
import { type Approximation, type Clustering, summariseClustering } from "./tree.ts";
import type { Found } from "./tuning/count.ts";
import type { ValidationPoint } from "./tuning/cross_validate.ts";
import type { FusionWeight } from "./weights/pairs.ts";

/** With a solution's `lambda` and `nuclear`, the settings that reproduce it. */
export interface SolutionSettings {
  /** The Schatten norm of the fusion penalty, unless that was the user's own. */
  q?: number;
  /** The name of the user's own penalty, if there was one. */
  penalty?: string;
  /** The fusion weights, with each pair once. */
  weights: FusionWeight[];
  /** The number of clusters that was asked for, if any. */
  k?: number;
  /** The strengths that were chosen by cross-validation. */
  crossValidated: ("lambda" | "nuclear")[];
  /** The relative duality gap that counted as solved. */
  tolerance: number;
  /** The dimension of the shared node space, if one was asked for. */
  rank?: number;
  /** Seeds the search for that space, and the edges that were held out. */
  seed: number;
}

/**
 * The optimum at one λ. Its centroids are shrunken: Û_t is `centroids.matrix(labels[t])`. One that was
 * saved in format 3 or earlier has no `lambda`, `nuclear`, `networks` or `settings`.
 */
export interface Solution extends Clustering {
  /** The strength of the fusion penalty, as given or chosen. */
  lambda: number;
  /** The strength of the nuclear penalty, as given or chosen. */
  nuclear: number;
  /** The data. */
  networks: Networks;
  /** The norm, the weights, and how the strengths were set. */
  settings: SolutionSettings;
  /** After cross-validation, each point that was tried. `plotCrossValidation` draws them. */
  crossValidation?: ValidationPoint[];
  /** The value of the objective at these centroids. */
  objective: number;
  /** (primal − dual) / primal, for the centroids returned. */
  gap: number;
  /** How many ADMM iterations were run. */
  iterations: number;
  /** Whether the gap came within `tolerance` before `maxIterations`. */
  status: "converged" | "iteration-limit";
  /** The gap at each iteration where it was measured. */
  history: GapRecord[];
  /** Anything the caller should know, such as what the gap covers. */
  notices: string[];
  /** Present if `rank` made the solution approximate. */
  approximation?: Approximation;
}

/** Centroids from a reduced space are dense: 1 GiB holds this many of their entries. */
const MOST_DENSE_ENTRIES = 2 ** 26;

/** Turns the solver's last state into networks, and says what the caller should know. */
export function solutionOf(
  { nets, space }: Estimator,
  found: Found & { nuclear: number; curve?: ValidationPoint[] },
  settings: SolutionSettings,
): Solution {
  const { lambda, nuclear, curve, optimum: outcome } = found, { tolerance } = settings;
  const { labels, gap, iterations, history } = outcome, k = outcome.centroids.length;
  const { approximation, discarded = 0 } = space;
  const notices = [...found.notices, ...spaceNotices(nets, space)];
  const refit = approximation && k * nets.nodes.length ** 2 > MOST_DENSE_ENTRIES;
  if (approximation) notices.push("The gap is that of the problem in the shared space.");
  else if (!nets.complete) {
    notices.push(
      "The gap is that of the problem whose unobserved entries are filled in from the centroids. " +
        "It is zero only at the optimum, but does not bound the objective's error.",
    );
  }
  if (settings.crossValidated.includes("lambda")) {
    notices.push(
      "This λ is chosen to estimate the networks, and often leaves more clusters than they have. " +
        "For clusters, give k. Noise that edges share, as in correlations or ties that last, is " +
        "taken for signal and kept.",
    );
  }
  if (refit) notices.push("The shrunken centroids are too dense to hold, so these are the means.");
  if (gap > tolerance) {
    notices.push(
      `Stopped at the iteration limit with a gap of ${gap.toPrecision(2)}. ` +
        "Raise maxIterations, or loosen the tolerance.",
    );
  }
  const centroids = refit
    ? meanNetworks(nets, labels)
    : centroidNetworks(nets, outcome.centroids.map(space.network));
  const objective = outcome.objective + discarded / 2;
  const status = gap <= tolerance ? "converged" : "iteration-limit";
  return withSummary<Solution>({
    ...{ k, labels, centroids, lambda, nuclear, networks: nets, settings },
    ...{ objective, gap, iterations, status, history, notices },
    ...curve && { crossValidation: curve },
    ...approximation && { approximation },
  }, summariseSolution);
}

export function summariseSolution(solution: Solution): string {
  const { status, iterations, objective, gap, notices } = solution;
  return [
    solution.settings ? solutionHeading(solution) : summariseClustering(solution),
    `${status} after ${counted(iterations, "iteration")}: ` +
    `objective ${objective.toPrecision(6)}, gap ${gap.toExponential(1)}`,
    ...notices,
  ].join("\n  ");
}

/** "2 clusters of 20 networks, with sizes 10, 10, at λ = 2.1 (by cross-validation)". */
export function solutionHeading(solution: Solution): string {
  const { k, labels, lambda, nuclear, settings: { crossValidated } } = solution;
  const how = (name: keyof Strengths): string =>
    crossValidated.includes(name) ? " (by cross-validation)" : "";
  const found = k > 1 && k === labels.length
    ? `${counted(k, "network")}, each with a centroid of its own`
    : summariseClustering(solution);
  return `${found}, at λ = ${rounded(lambda, 3)}${how("lambda")}` +
    (nuclear > 0 || how("nuclear") ? ` and nuclear = ${rounded(nuclear, 3)}${how("nuclear")}` : "");
}
