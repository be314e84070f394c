import { Matrix } from "ml-matrix";
import { seededRandom } from "../../lib/base/random.ts";
import { oracleNorm } from "../base/linalg/matrices.ts";

/** Noisy signed matrices about k centres, which take turns. */
export function sampleMatrices({ count = 8, p = 6, k = 2, directed = false, seed = 1 } = {}) {
  const random = seededRandom(seed), draw = () => Matrix.rand(p, p, { random }).sub(0.5);
  const centres = Array.from({ length: k }, () => draw().mul(3));
  return Array.from({ length: count }, (_, t) => {
    const matrix = draw().add(centres[t % k]);
    return directed ? matrix : matrix.add(matrix.transpose());
  });
}

export const meanOf = (matrices) =>
  matrices.reduce((sum, matrix) => Matrix.add(sum, matrix)).div(matrices.length);

/** Equation (2), written out. */
export function objectiveOf(matrices, { labels, centroids }, { lambda, q, weights }) {
  const u = labels.map((label) => centroids.matrix(label));
  const loss = matrices.reduce((sum, x, t) => sum + Matrix.sub(x, u[t]).norm() ** 2 / 2, 0);
  return weights.reduce(
    (sum, { i, j, weight }) => sum + lambda * weight * oracleNorm(Matrix.sub(u[i], u[j]), q),
    loss,
  );
}
