import { membersOf } from "../../base/labels.ts";
import type { Arena } from "../../base/linalg/arena.ts";
import type { Link, LinkState, Problem, Vertex } from "../solver/problem.ts";

/**
 * Makes each cluster one vertex, in place. Sizes and sums add up, and so do the weights and duals
 * of the links between two clusters, so the smaller problem has the same solution.
 */
export function contract(problem: Problem, labels: Int32Array): void {
  problem.vertices = membersOf(labels).map((group) =>
    group.map((t) => problem.vertices[t]).reduce((a, b) => absorbVertex(a, b, problem.arena))
  );
  const links = new Map<number, Link>();
  for (const link of problem.links) {
    link.i = labels[link.i];
    link.j = labels[link.j];
    if (link.i === link.j) continue;
    const key = Math.min(link.i, link.j) * labels.length + Math.max(link.i, link.j);
    if (links.has(key)) absorbLink(links.get(key)!, link, problem.arena);
    else links.set(key, link);
  }
  problem.links = [...links.values()];
}

function absorbVertex(kept: Vertex, other: Vertex, arena: Arena): Vertex {
  const share = other.size / (kept.size += other.size);
  arena.combine(kept.sum, [1, 1], [kept.sum, other.sum]);
  arena.combine(kept.centroid, [1 - share, share], [kept.centroid, other.centroid]);
  // The counts belong to the space, which may serve another problem.
  const { unseen } = other;
  if (unseen) kept.unseen = kept.unseen?.map((count, at) => count + unseen[at]) ?? unseen;
  // The later turn keeps the factors about as sparse as they were.
  kept.turn = Math.max(kept.turn ?? 0, other.turn ?? 0);
  return kept;
}

function absorbLink(kept: Link, other: Link, arena: Arena): void {
  const sign = kept.i === other.i ? 1 : -1, share = other.weight / (kept.weight += other.weight);
  const absorb = (state: LinkState, { dual, difference, margin }: LinkState): void => {
    arena.combine(state.dual, [1, sign], [state.dual, dual]);
    arena.combine(state.difference, [1 - share, sign * share], [state.difference, difference]);
    state.margin += share * (margin - state.margin);
  };
  absorb(kept, other);
  if (kept.trend && other.trend) absorb(kept.trend, other.trend);
  kept.rho += other.rho;
  kept.past = undefined;
  kept.reach = Math.min(kept.reach ?? 0, other.reach ?? 0);
}
