import { InputError } from "../../base/errors.ts";
import { symmetricEigen } from "../../base/linalg/decompose.ts";
import { logarithms } from "../../base/linalg/logarithms.ts";
import { multiply, transpose } from "../../base/linalg/products.ts";
import { addScaled, scale } from "../../base/linalg/vectors.ts";
import { denseToEdges, type Edges } from "../../networks/edges.ts";
import { meanNetworks } from "../../networks/means.ts";
import type { Networks } from "../../networks/networks.ts";
import { filledEdges, mapEdges } from "../../networks/stage.ts";
import { sum } from "../../base/statistics/mod.ts";
import type { Geometry } from "./geometry.ts";
import { kindOfWeights, type MatrixKind, matrixOf } from "./kinds.ts";

interface Reference {
  kind: MatrixKind;
  /** The mean network, which fills the gaps in others. */
  usual: Edges;
  /** The inverse square root of the mean matrix, row by row. */
  whitener: Float64Array;
}

/** Each matrix is moved this far towards the identity, since a short window's is singular. */
export const SHRINKAGE = 0.1;

/**
 * The tangent space at the mean, for correlations and covariances: log(M^−½ C M^−½). Sampling noise
 * is then the same in every direction. Covariances are first scaled to one gain, their volume.
 */
export const tangent: Geometry<Reference> = {
  name: "tangent",
  describe: ({ kind }) => `their matrix logarithms about the mean, as suits ${kind}`,
  *fit(nets: Networks) {
    const kind = matrixKindOf(nets), p = nets.nodes.length, mean = new Float64Array(p * p);
    const usual = meanNetworks(nets, new Int32Array(nets.count)).edges(0);
    for (let t = 0; t < nets.count; t++) {
      addScaled(mean, 1 / nets.count, shrunk({ kind, usual }, nets, t));
      yield;
    }
    return { kind, usual, whitener: spectral(mean, p, (x) => Math.max(x, SHRINKAGE) ** -0.5) };
  },
  apply(reference, nets) {
    const { kind, whitener } = reference, p = nets.nodes.length;
    // A correlation's logarithm has a diagonal that the other entries fix, so it is left out.
    const pairs = denseToEdges(
      new Float64Array(p * p).map((_, n) => Number(kind === "covariances" || n % (p + 1) > 0)),
      p,
      false,
    );
    const map = { size: p, whitener, floor: SHRINKAGE / p, single: true };
    const logs = logarithms(map, nets.count, (t) => shrunk(reference, nets, t));
    return mapEdges(nets, () => {
      const log = logs.next().value!;
      const { sources, targets } = pairs, weights = new Float64Array(sources.length);
      for (let e = 0; e < weights.length; e++) weights[e] = log[sources[e] * p + targets[e]];
      return { sources, targets, weights };
    });
  },
  volumes({ kind, usual }, nets) {
    const removed = kind === "covariances", p = nets.nodes.length;
    const values = new Float64Array(nets.count).map((_, t) => {
      const edges = filledEdges(nets, t, usual);
      return removed ? Math.log(gainOf(matrixOf(kind, edges, p), p)) : sum(edges.weights) / p ** 2;
    });
    return { values, removed };
  },
};

function matrixKindOf(nets: Networks): MatrixKind {
  const kind = kindOfWeights(nets);
  if (kind !== "amounts" && kind !== "similarities") return kind;
  if (kind === "similarities" && !nets.directed) return "correlations";
  throw new InputError(
    'Cannot use the geometry "tangent": it is for correlations and covariances, and these are ' +
      `${nets.directed ? "directed" : "amounts"}. Leave out geometry, or use "hellinger".`,
  );
}

function shrunk(
  { kind, usual }: Omit<Reference, "whitener">,
  nets: Networks,
  t: number,
): Float64Array {
  const p = nets.nodes.length, matrix = matrixOf(kind, filledEdges(nets, t, usual), p);
  scale(matrix, (1 - SHRINKAGE) / gainOf(matrix, p));
  for (let i = 0; i < p; i++) matrix[i * p + i] += SHRINKAGE;
  return matrix;
}

/** The mean variance. */
function gainOf(matrix: Float64Array, p: number): number {
  let trace = 0;
  for (let i = 0; i < p; i++) trace += Math.abs(matrix[i * p + i]);
  return trace / p || 1;
}

/** A function of a symmetric matrix, through its eigenvalues. */
function spectral(matrix: Float64Array, p: number, of: (value: number) => number): Float64Array {
  const { values, vectors } = symmetricEigen(matrix, p), columns = transpose(vectors, p, p);
  values.forEach((value, n) => scale(vectors.subarray(n * p, (n + 1) * p), of(value)));
  return multiply(columns, vectors, p, p, p);
}
