import { InputError } from "../core/errors.ts";
import { scale } from "../linalg/vectors.ts";
import type { Networks } from "../networks/networks.ts";
import type { Link, Problem, Term } from "./problem.ts";

interface State {
  nets: Networks;
  /** Names the coordinates that the state is in. */
  space: string;
  centroids: Float64Array[];
  links: Map<string, Omit<Link, "target">>;
}

/** Kept beside each solution, so that a solution stays plain data. */
const states = new WeakMap<object, State>();

const keyOf = ({ i, j, q }: Term): string => `${i} ${j} ${q}`;

export function rememberState(
  solution: object,
  nets: Networks,
  space: string,
  problem: Problem,
): void {
  const links = new Map(
    problem.links.map((
      { target: _, dual, difference, ...link },
    ) => [keyOf(link), { ...link, dual: dual.slice(), difference: difference.slice() }]),
  );
  const centroids = problem.vertices.map(({ centroid }) => centroid.slice());
  states.set(solution, { nets, space, links, centroids });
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
  problem.vertices.forEach(({ centroid }, t) => centroid.set(state.centroids[t]));
  for (const link of problem.links) {
    const earlier = state.links.get(keyOf(link));
    if (!earlier) continue;
    link.rho = earlier.rho;
    link.difference.set(earlier.difference);
    // An unfused link pulls with its full strength, so its dual follows λ.
    const growth = link.weight / earlier.weight;
    scale(link.dual, earlier.fused ? Math.min(growth, 1) : growth, earlier.dual);
  }
  return true;
}
