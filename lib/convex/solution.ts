import { counted, withSummary } from "../base/summary.ts";
import { centroidNetworks, meanNetworks } from "../networks/means.ts";
import type { Networks } from "../networks/networks.ts";
import type { Convergence, GapRecord } from "./solver/converge.ts";
import { spaceNotices } from "./spaces/choose.ts";
import type { Space } from "./spaces/space.ts";
import { type Approximation, type Clustering, summariseClustering } from "./tree.ts";

/** The optimum at one λ. Its centroids are shrunken: U_t is `centroids.matrix(labels[t])`. */
export interface Solution extends Clustering {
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
  nets: Networks,
  space: Space,
  outcome: Convergence,
  tolerance: number,
): Solution {
  const { labels, gap, iterations, history } = outcome, k = outcome.centroids.length;
  const { approximation, discarded = 0 } = space, notices = spaceNotices(nets, space);
  const refit = approximation && k * nets.nodes.length ** 2 > MOST_DENSE_ENTRIES;
  if (approximation) notices.push("The gap is that of the problem in the shared space.");
  else if (!nets.complete) {
    notices.push(
      "The gap is that of the problem whose unobserved entries are filled in from the centroids. " +
        "It is zero only at the optimum, but does not bound the objective's error.",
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
    ...{ k, labels, centroids, objective, gap, iterations, status, history, notices },
    ...approximation && { approximation },
  }, summariseSolution);
}

export function summariseSolution(solution: Solution): string {
  const { status, iterations, objective, gap, notices } = solution;
  return [
    summariseClustering(solution),
    `${status} after ${counted(iterations, "iteration")}: ` +
    `objective ${objective.toPrecision(6)}, gap ${gap.toExponential(1)}`,
    ...notices,
  ].join("\n  ");
}
