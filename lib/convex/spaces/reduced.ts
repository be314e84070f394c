import type { Control } from "../../base/control.ts";
import { multiply, transpose } from "../../base/linalg/products.ts";
import { pack, unpack } from "../../base/linalg/shape.ts";
import { multiplySparse, type SparseMatrix } from "../../base/linalg/sparse.ts";
import { subspaceIteration } from "../../base/linalg/subspace.ts";
import { addScaled, dot, subtract } from "../../base/linalg/vectors.ts";
import { seededRandom } from "../../base/random.ts";
import { denseToEdges, type Edges, weightsAt } from "../../networks/edges.ts";
import { meanNetworks } from "../../networks/means.ts";
import { denseMatrix, type Networks } from "../../networks/networks.ts";
import { shapeOf } from "./packed.ts";
import { innerProduct, type Space, vertexAt } from "./space.ts";

const STAGE = "Finding a shared node space";

/** The search ends when a round adds less than this share to the variation it has captured. */
const TOLERANCE = 0.005;

/**
 * The cores Qᵀ(X_t − M)Q, where M is the mean network and the `rank` columns of Q span the node
 * space in which the networks vary most. Nothing of size p² is made.
 */
export async function reducedSpace(
  nets: Networks,
  rank: number,
  seed: number,
  control: Control,
): Promise<Space> {
  const { count, directed } = nets, p = nets.nodes.length, shape = shapeOf(directed, rank);
  const mean = meanNetworks(nets, new Int32Array(count)),
    all = nets.ids.map((_, t) => nets.edges(t));
  const rows = await leadingNodeSpace(nets, mean.edges(0), rank, seed, control);
  const columns = transpose(rows, rank, p), image = columns.slice();
  const coreOf = (edges: Edges): Float64Array => {
    multiplySparse(image, sparseOf(edges, directed), columns, rank);
    return pack(shape, multiply(rows, image, rank, p, rank));
  };
  const meanCore = coreOf(mean.edges(0));
  const cores = all.map(coreOf).map((core) => subtract(core, core, meanCore));
  const square = (edges: Edges): number => innerProduct(edges, edges, directed);
  const kept = cores.reduce((sum, core) => sum + dot(core, core), 0);
  const total = all.reduce((sum, edges) => sum + square(edges), -count * square(mean.edges(0)));
  return {
    kind: "reduced",
    shape,
    vertices: cores.map(vertexAt),
    approximation: { rank, variationKept: total > kept ? kept / total : 1 },
    discarded: Math.max(total - kept, 0),
    network(point) {
      const matrix = denseMatrix(mean, 0),
        half = multiply(unpack(shape, point), rows, rank, rank, p);
      addScaled(matrix, 1, multiply(columns, half, p, rank, p));
      return denseToEdges(matrix, p, directed);
    },
    entries(at) {
      const means = weightsAt(mean.edges(0), at);
      return (point) => {
        const half = multiply(columns, unpack(shape, point), p, rank, rank), values = means.slice();
        for (let e = 0; e < values.length; e++) {
          const left = at.sources[e] * rank, right = at.targets[e] * rank;
          for (let c = 0; c < rank; c++) values[e] += half[left + c] * columns[right + c];
        }
        return values;
      };
    },
    reader(direction) {
      const core = coreOf(direction), offset = innerProduct(mean.edges(0), direction, directed);
      return (point) => offset + dot(core, point);
    },
  };
}

/** The leading eigenvectors, one a row, of Σ (ΔᵀΔ + ΔΔᵀ) over the deviations Δ from the mean. */
async function leadingNodeSpace(
  nets: Networks,
  mean: Edges,
  rank: number,
  seed: number,
  control: Control,
): Promise<Float64Array> {
  const p = nets.nodes.length;
  const routes = nets.directed ? [false, true] : [false];
  const search = subspaceIteration(p, rank, seededRandom(seed), TOLERANCE);
  let step = search.next();
  for (let round = 0; !step.done; round++) {
    await control.report(STAGE, round / (round + 4));
    const width = step.value.count, block = transpose(step.value.rows, width, p);
    const [image, common, part] = [0, 1, 2].map(() => new Float64Array(block.length));
    for (const flip of routes) {
      // The deviations add up to zero, so Σ ΔᵀΔB = Σ Xᵀ(XB − MB).
      multiplySparse(common, sparseOf(mean, nets.directed, flip), block, width);
      for (let t = 0; t < nets.count; t++) {
        multiplySparse(part, sparseOf(nets.edges(t), nets.directed, flip), block, width);
        subtract(part, part, common);
        multiplySparse(part, sparseOf(nets.edges(t), nets.directed, !flip), part, width);
        addScaled(image, 1, part);
        await control.pause();
      }
    }
    step = search.next(transpose(image, p, width));
  }
  await control.report(STAGE, 1);
  return step.value.vectors;
}

function sparseOf(
  { sources, targets, weights }: Edges,
  directed: boolean,
  flip = false,
): SparseMatrix {
  const [rows, columns] = flip ? [targets, sources] : [sources, targets];
  return { rows, columns, values: weights, mirrored: !directed };
}
