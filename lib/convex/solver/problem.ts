import type { Arena } from "../../base/linalg/arena.ts";
import type { Shape } from "../../base/linalg/shape.ts";
import type { Norm } from "./engine.ts";

/** One network, or a fused cluster of them. Matrices are flat arrays, laid out by a `Shape`. */
export interface Vertex {
  /** How many networks it stands for. */
  size: number;
  /** The sum of those networks, X, with unobserved entries as zeros. */
  sum: Float64Array;
  /** With missing data: how many of them did not observe each entry. */
  unseen?: Float64Array;
  /** U. */
  centroid: Float64Array;
  /** Its place in the order in which the U update eliminates vertices. */
  turn?: number;
}

/** Stands for the zero matrix at the far end of a link, which then penalises a centroid itself. */
export const GROUND = -1;

/** One term of the penalty, λ × weight × ‖U_i − U_j‖, with its share of ADMM's state. */
export interface Link {
  i: number;
  j: number;
  weight: number;
  norm: Norm;
  /** ADMM's ρ, which each link has to itself. */
  rho: number;
  /** DU + Y/ρ, whose prox is the next V. */
  target: Float64Array;
  /** V, the copy of U_i − U_j that the penalty acts on. */
  difference: Float64Array;
  /** Y, which is ρZ in the paper's scaled form. */
  dual: Float64Array;
  /** How far the last target's dual norm lay above the threshold. If below, perhaps a bound. */
  margin: number;
  /** Whether V is exactly zero. */
  fused: boolean;
  /** On the exact path: how fast Y, V and the margin change with λ. */
  trend?: LinkState;
  /** On GrassCarp's path: ‖V‖ at the λ before this one. */
  past?: { lambda: number; length: number };
  /** On that path: how much λ is forecast to grow before the link fuses. */
  reach?: number;
}

export type LinkState = Pick<Link, "dual" | "difference" | "margin">;

/** Equation (2) as a graph. */
export interface Problem {
  shape: Shape;
  vertices: Vertex[];
  links: Link[];
  /** Holds the arrays, and adds them up. */
  arena: Arena;
}

export type Term = Pick<Link, "i" | "j" | "weight" | "norm">;

/** A problem at ADMM's starting point, V = DU and Y = 0. */
export function startProblem(
  { shape, vertices: given }: Pick<Problem, "shape" | "vertices">,
  terms: readonly Term[],
  arena: Arena,
): Problem {
  const vertices = given.map(({ size, sum, unseen, centroid }) => (
    { size, unseen, sum: arena.copy(sum), centroid: arena.copy(centroid) }
  ));
  const links = terms.map(({ i, j, weight, norm }) => {
    const target = arena.copy(vertices[i].centroid), dual = arena.zeros(target.length);
    if (j !== GROUND) arena.combine(target, [1, -1], [target, vertices[j].centroid]);
    const difference = arena.copy(target);
    return { i, j, weight, norm, rho: 1, target, difference, dual, margin: Infinity, fused: false };
  });
  return { shape, vertices, links, arena };
}

/** A vertex's sum, with `guess` standing in for each unobserved entry. It may overwrite `guess`. */
export function completedSum({ sum, unseen }: Vertex, guess: Float64Array): Float64Array {
  if (!unseen) return sum;
  for (let at = 0; at < sum.length; at++) guess[at] = sum[at] + unseen[at] * guess[at];
  return guess;
}

interface End {
  link: Link;
  index: number;
  sign: number;
}

/** The rows of Dᵀ: the links at each vertex, with +1 at their first end and −1 at their second. */
export function linksAt({ vertices, links }: Problem): End[][] {
  const ends: End[][] = vertices.map(() => []);
  links.forEach((link, index) => {
    ends[link.i].push({ link, index, sign: 1 });
    if (link.j !== GROUND) ends[link.j].push({ link, index, sign: -1 });
  });
  return ends;
}

/**
 * For each link, how fast its ends can approach each other: each is pulled by all of its links, so
 * at λ their distance in the dual norm has fallen by at most λ times this.
 */
export function closingSpeeds({ vertices, links }: Problem): number[] {
  const speeds = vertices.map(() => 0);
  for (const { i, j, weight } of links) {
    speeds[i] += weight / vertices[i].size;
    if (j !== GROUND) speeds[j] += weight / vertices[j].size;
  }
  return links.map(({ i, j }) => speeds[i] + (j === GROUND ? 0 : speeds[j]));
}
