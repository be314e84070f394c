// What kind of number a weight is. That chooses the geometry.
import { symmetricEigenvalues } from "../../base/linalg/decompose.ts";
import { dot } from "../../base/linalg/vectors.ts";
import { type Edges, edgesToDense } from "../../networks/edges.ts";
import type { Networks } from "../../networks/networks.ts";
import { argmax } from "../../base/statistics/mod.ts";

/** The kinds that are symmetric matrices with no negative eigenvalue, or become so under tanh. */
export type MatrixKind = "correlations" | "Fisher's z" | "covariances";
export type WeightKind = "amounts" | "similarities" | MatrixKind;

/** Rounding, and correlations from pairwise complete frames, give slightly negative eigenvalues. */
const LEAST_EIGENVALUE = -0.1;
/** Chance alone makes correlations this large in 10,000 frames. Smaller weights are in other units. */
const LEAST_CORRELATION = 0.01;
/** Beyond this, one decomposition for each network takes too long for a default. */
const MOST_DECOMPOSED = 1000;

/**
 * Weights are amounts unless some are negative, or nearly every pair has one and none exceeds 1.
 * Those are similarities, of a matrix kind if the largest network is positive semi-definite.
 */
export function kindOfWeights(nets: Networks): WeightKind {
  const all = nets.ids.map((_, t) => nets.edges(t)), p = nets.nodes.length;
  const { signed, whole, largest } = survey(all);
  const plain = signed ? "similarities" : "amounts";
  if (nets.directed || whole) return plain;
  const sample = all[argmax(all.map(({ weights }) => dot(weights, weights)))];
  if (!isDense(sample)) return plain;
  const matrixKind = p <= MOST_DECOMPOSED ? matrixKindOf(sample, p, largest, signed) : undefined;
  return matrixKind ?? (signed || largest <= 1 ? "similarities" : "amounts");
}

function matrixKindOf(
  sample: Edges,
  p: number,
  largest: number,
  signed: boolean,
): MatrixKind | undefined {
  const kind = hasVariances(sample)
    ? "covariances"
    : largest <= 1.001
    ? "correlations"
    : signed
    ? "Fisher's z"
    : undefined;
  if (!kind || kind === "correlations" && largest < LEAST_CORRELATION) return undefined;
  const matrix = matrixOf(kind, sample, p);
  const roots = Float64Array.from({ length: p }, (_, i) => Math.sqrt(Math.abs(matrix[i * p + i])));
  const scaled = matrix.map((value, n) => value / (roots[n % p] * roots[Math.floor(n / p)] || 1));
  return symmetricEigenvalues(scaled, p)[0] > LEAST_EIGENVALUE ? kind : undefined;
}

/** The whole matrix, with ones on the diagonal unless it holds variances. */
export function matrixOf(kind: MatrixKind, edges: Edges, p: number): Float64Array {
  const weights = kind === "Fisher's z" ? edges.weights.map(Math.tanh) : edges.weights;
  const matrix = edgesToDense({ ...edges, weights }, p, false);
  if (kind !== "covariances") { for (let i = 0; i < p; i++) matrix[i * p + i] = 1; }
  return matrix;
}

export function hasVariances({ sources, targets, weights }: Edges): boolean {
  const diagonal = weights.filter((_, e) => sources[e] === targets[e]);
  return diagonal.every((value) => value > 0) &&
    diagonal.some((value) => Math.abs(value / diagonal[0] - 1) > 1e-3);
}

/** Whether nine in ten pairs of the nodes that have an edge are linked, among three or more. */
function isDense({ sources, targets }: Edges): boolean {
  const active = new Set(sources);
  for (const node of targets) active.add(node);
  return active.size > 2 && sources.length >= 0.9 * active.size * (active.size - 1) / 2;
}

/** The signs and sizes of the weights off the diagonal. */
function survey(all: Edges[]): { signed: boolean; whole: boolean; largest: number } {
  let least = 0, most = 0, whole = true;
  for (const edges of all) {
    const [low, high] = rangeOf(edges);
    least = Math.min(least, low);
    most = Math.max(most, high);
    whole &&= areWhole(edges.weights);
  }
  return { signed: least < 0, whole, largest: Math.max(most, -least) };
}

function rangeOf({ sources, targets, weights }: Edges): [number, number] {
  let low = 0, high = 0;
  for (let e = 0; e < weights.length; e++) {
    if (weights[e] < low && sources[e] !== targets[e]) low = weights[e];
    if (weights[e] > high && sources[e] !== targets[e]) high = weights[e];
  }
  return [low, high];
}

function areWhole(weights: Float64Array): boolean {
  for (let e = 0; e < weights.length; e++) if (weights[e] !== Math.floor(weights[e])) return false;
  return true;
}
