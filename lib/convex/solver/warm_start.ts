import { InputError } from "../../base/errors.ts";
import { length, scale } from "../../base/linalg/vectors.ts";
import type { Networks } from "../../networks/networks.ts";
import type { Certificate } from "./gap.ts";
import { GROUND, type Link, type Problem, type Term } from "./problem.ts";

interface State {
  nets: Networks;
  /** Names the coordinates that the state is in. */
  space: string;
  /** Each network's centroid. These are the certificate's own arrays, one for each cluster. */
  centroids: Float64Array[];
  links: Map<string, Pick<Link, "weight" | "rho" | "fused"> & { dual?: Float64Array }>;
}

/** Kept beside each solution, so that a solution stays plain data. */
const states = new WeakMap<object, State>();

const keyOf = ({ i, j, q }: Term): string => `${i} ${j} ${q}`;

/** Copies only what the solution does not determine: V is DU, and a smooth link's Y lies along V. */
export function rememberState(
  solution: object,
  nets: Networks,
  space: string,
  problem: Problem,
  { labels, centroids }: Certificate,
): void {
  const links: State["links"] = new Map();
  for (const link of problem.links) {
    const { i, j, q, weight, rho, fused } = link, smooth = q === 2 && labels[i] !== labels[j];
    links.set(keyOf(link), { weight, rho, fused, dual: smooth ? undefined : link.dual.slice() });
  }
  states.set(solution, { nets, space, links, centroids: labels.map((label) => centroids[label]) });
}

/** Starts each link from where it ended in an earlier solution. Says whether that was possible. */
export function restoreState(
  solution: object,
  nets: Networks,
  space: string,
  problem: Problem,
): boolean {
  const state = states.get(solution);
  if (state?.nets !== nets) {
    throw new InputError(
      "Cannot solve: warmStart must be a result of solve on these same networks. Leave it out.",
    );
  }
  if (state.space !== space) return false;
  const { vertices, links, arena } = problem;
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
  return true;
}
