import type { Control } from "../../core/control.ts";
import { seededRandom } from "../../core/random.ts";
import { multiply, transpose } from "../../linalg/products.ts";
import { pack, unpack } from "../../linalg/shape.ts";
import { subspaceIteration } from "../../linalg/subspace.ts";
import { addScaled, dot, subtract } from "../../linalg/vectors.ts";
import { denseToEdges, type Edges } from "../../networks/edges.ts";
import { meanNetworks } from "../../networks/means.ts";
import { denseMatrix, type Networks } from "../../networks/networks.ts";
import { shapeOf } from "./packed.ts";
import { innerProduct, type Space, vertexAt } from "./space.ts";

const STAGE = "Finding a shared node space";

/** The search ends when a round adds less than this share to the variation it has captured. */
const TOLERANCE = 0.005;

type Side = "forward" | "backward" | "symmetric";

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
  const columns = transpose(rows, rank, p);
  const coreOf = (edges: Edges): Float64Array => {
    const image = new Float64Array(columns.length);
    addProduct(image, 1, edges, directed ? "forward" : "symmetric", columns, rank);
    return pack(shape, multiply(rows, image, rank, p, rank));
  };
  const meanCore = coreOf(mean.edges(0));
  const cores = all.map(coreOf).map((core) => subtract(core, core, meanCore));
  const square = (edges: Edges): number => innerProduct(edges, edges, directed);
  const kept = cores.reduce((sum, core) => sum + dot(core, core), 0);
  const total = all.reduce((sum, edges) => sum + square(edges), -count * square(mean.edges(0)));
  return {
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
  const routes: Side[][] = nets.directed
    ? [["forward", "backward"], ["backward", "forward"]]
    : [["symmetric", "symmetric"]];
  const search = subspaceIteration(p, rank, seededRandom(seed), TOLERANCE);
  let step = search.next();
  for (let round = 0; !step.done; round++) {
    await control.report(STAGE, round / (round + 4));
    const width = step.value.count, block = transpose(step.value.rows, width, p);
    const image = new Float64Array(block.length), half = new Float64Array(block.length);
    for (let t = 0; t <= nets.count; t++) {
      const [edges, factor] = t < nets.count ? [nets.edges(t), 1] : [mean, -nets.count];
      for (const [first, second] of routes) {
        addProduct(half.fill(0), 1, edges, first, block, width);
        await control.pause();
        addProduct(image, factor, edges, second, half, width);
      }
    }
    step = search.next(transpose(image, p, width));
  }
  await control.report(STAGE, 1);
  return step.value.vectors;
}

/** result ← result + factor × A × block, for blocks with one row of `width` numbers a node. */
function addProduct(
  result: Float64Array,
  factor: number,
  { sources, targets, weights }: Edges,
  side: Side,
  block: Float64Array,
  width: number,
): void {
  const rows = side === "backward" ? targets : sources;
  const columns = side === "backward" ? sources : targets;
  for (let e = 0; e < weights.length; e++) {
    const i = rows[e] * width, j = columns[e] * width, weight = factor * weights[e];
    for (let c = 0; c < width; c++) result[i + c] += weight * block[j + c];
    if (side !== "symmetric" || i === j) continue;
    for (let c = 0; c < width; c++) result[j + c] += weight * block[i + c];
  }
}
