import type { Shape } from "../linalg/shape.ts";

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
}

/** Stands for the zero matrix at the far end of a link, which then penalises a centroid itself. */
export const GROUND = -1;

/** One term of the penalty, λ × weight × ‖U_i − U_j‖, with its share of ADMM's state. */
export interface Link {
  i: number;
  j: number;
  weight: number;
  /** The Schatten exponent of this term. */
  q: number;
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
}

/** Equation (2) as a graph. */
export interface Problem {
  shape: Shape;
  vertices: Vertex[];
  links: Link[];
}

/** A link at ADMM's starting point, V = DU and Y = 0. */
export function startLink(
  vertices: readonly Vertex[],
  { i, j, weight, q }: Pick<Link, "i" | "j" | "weight" | "q">,
): Link {
  const difference = vertices[i].centroid.slice(), far = vertices[j]?.centroid;
  if (far) { for (let at = 0; at < far.length; at++) difference[at] -= far[at]; }
  const target = difference.slice(), dual = new Float64Array(difference.length);
  return { i, j, weight, q, rho: 1, target, difference, dual, margin: Infinity, fused: false };
}

/** Writes to `result` a vertex's sum, with `guess` standing in for each unobserved entry. */
export function completedSum(vertex: Vertex, guess: Float64Array, result: Float64Array): void {
  const { sum, unseen } = vertex;
  if (!unseen) result.set(sum);
  else for (let at = 0; at < sum.length; at++) result[at] = sum[at] + unseen[at] * guess[at];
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
