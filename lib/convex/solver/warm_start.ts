import { length, scale } from "../../base/linalg/vectors.ts";
import type { Certificate } from "./gap.ts";
import { GROUND, type Link, type Problem, type Term } from "./problem.ts";

/** What ADMM needs to go on from a solution. */
export interface WarmState {
  /** Each network's centroid. These are the certificate's own arrays, one for each cluster. */
  centroids: Float64Array[];
  links: Map<string, Pick<Link, "weight" | "rho" | "fused"> & { dual?: Float64Array }>;
}

const keyOf = ({ i, j, norm }: Term): string =>
  `${i} ${j} ${typeof norm === "number" ? norm : "own"}`;

/** Copies only what the solution does not determine: V is DU, and a smooth link's Y lies along V. */
export function stateOf(problem: Problem, { labels, centroids }: Certificate): WarmState {
  const links: WarmState["links"] = new Map();
  for (const link of problem.links) {
    const { i, j, norm, weight, rho, fused } = link, smooth = norm === 2 && labels[i] !== labels[j];
    links.set(keyOf(link), { weight, rho, fused, dual: smooth ? undefined : link.dual.slice() });
  }
  return { links, centroids: labels.map((label) => centroids[label]) };
}

/** Starts each link from where it ended in an earlier solution. */
export function restoreState(state: WarmState, { vertices, links, arena }: Problem): void {
  vertices.forEach(({ centroid }, t) => centroid.set(state.centroids[t]));
  for (const link of links) {
    const { i, j, weight, difference, dual } = link, earlier = state.links.get(keyOf(link));
    if (!earlier) continue;
    link.rho = earlier.rho;
    difference.set(vertices[i].centroid);
    if (j !== GROUND) arena.combine(difference, [1, -1], [difference, vertices[j].centroid]);
    // An unfused link pulls with its full strength, so its dual follows λ.
    const growth = weight / earlier.weight;
    if (earlier.dual) scale(dual, earlier.fused ? Math.min(growth, 1) : growth, earlier.dual);
    else scale(dual, weight / (length(difference) || Infinity), difference);
  }
}
