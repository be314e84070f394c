import { Matrix } from "ml-matrix";
import { quote } from "../base/errors.ts";
import { checkOptions, oneOf } from "../base/options.ts";
import { counted } from "../base/summary.ts";
import { type Description, DESCRIPTION_RULES, refuse } from "./describe.ts";
import { denseToEdges } from "./edges.ts";
import { type NetworkEdges, networksFromEdges } from "./from_edges.ts";
import { INFINITE_DIAGONAL, loopNotices, LOOPS, MISSING_DIAGONAL } from "./loops.ts";
import { type DenseMatrix, type Networks, partsOf } from "./networks.ts";
import { COARSE_ROUNDING, measureAsymmetry, ROUNDING } from "./symmetry.ts";

/** A square adjacency matrix: entry (i, j) is the weight of the edge from i to j. */
export type AdjacencyMatrix = DenseMatrix | readonly ArrayLike<number | null>[];

/** Options of {@link networks}. */
export interface NetworksOptions extends Description {
  /** What NaN and null mean: an error (the default), no edge, or an entry that is unknown. */
  missing?: "error" | "absent" | "unobserved";
  /** Adds nodes to matrices that are smaller than the largest: isolated ones, or unobserved. */
  pad?: boolean | "unobserved";
  /** Whether to keep the diagonal (the default). One with infinite entries is always dropped. */
  loops?: "keep" | "drop";
}

const RULES = {
  ...DESCRIPTION_RULES,
  missing: oneOf("error", "absent", "unobserved"),
  pad: oneOf(true, false, "unobserved"),
  loops: LOOPS,
};

/**
 * Builds networks from adjacency matrices, which may be weighted, signed and have loops. They are
 * undirected if every matrix is symmetric but for rounding, unless `directed` says otherwise.
 *
 * @example
 * ```ts
 * import { networks } from "@grasscarp/grasscarp";
 *
 * const chain = [[0, 1, 0], [1, 0, 1], [0, 1, 0]], triangle = [[0, 1, 1], [1, 0, 1], [1, 1, 0]];
 * const nets = networks([chain, triangle], { nodes: ["a", "b", "c"] });
 * console.log(nets.count, nets.directed, nets.matrix(1).get(0, 2)); // 2 false 1
 * ```
 */
export function networks(
  matrices: readonly AdjacencyMatrix[],
  options: NetworksOptions = {},
): Networks {
  checkOptions("build networks", options, RULES);
  const { missing = "error", pad = false, loops, ...description } = options;
  if (!Array.isArray(matrices) || matrices.length === 0) {
    refuse("give an array of at least one matrix.");
  }
  const rows = Array.from(matrices, rowsOf);
  const p = rows.reduce((most, matrix) => Math.max(most, matrix.length), 0);
  const odd = rows.findIndex((matrix) => matrix.length !== rows[0].length);
  if (odd >= 0 && !pad) {
    refuse(
      `matrix ${odd} has ${counted(rows[odd].length, "row")}, but matrix 0 has ` +
        `${rows[0].length}. Use one set of nodes, or pass pad: true or "unobserved".`,
    );
  }
  const onDiagonal = (test: (value: number | null) => boolean): boolean =>
    loops !== "drop" && rows.some((matrix) => matrix.some((row, i) => test(row[i])));
  const infinite = onDiagonal((value) => value === Infinity || value === -Infinity);
  const dense = rows.map((matrix, t) =>
    flatten(matrix, t, p, missing, infinite || loops === "drop")
  );
  const directed = options.directed ??
    dense.some((matrix) => asymmetryOf(matrix, p).share > ROUNDING);
  if (options.directed === false) dense.forEach((matrix, t) => requireSymmetry(matrix, t, p));
  const nodes = options.nodes ?? Array.from({ length: p }, (_, node) => node);
  if (nodes.length !== p) {
    refuse(`nodes has ${counted(nodes.length, "name")} for ${counted(p, "node")}.`);
  }
  const lists = dense.map((matrix, t) => ({
    ...listEdges(matrix, p, directed),
    unobservedNodes: pad === "unobserved" ? [...nodes.keys()].slice(rows[t].length) : [],
  }));
  const nets = networksFromEdges(lists, { ...description, nodes, directed });
  if (infinite) nets.notices.push(INFINITE_DIAGONAL);
  else if (missing === "error" && onDiagonal(isMissing)) nets.notices.push(MISSING_DIAGONAL);
  if (!loops) nets.notices.push(...loopNotices(partsOf(nets).edges));
  return nets;
}

function isMissing(value: number | null): boolean {
  return value === null || Number.isNaN(value);
}

function rowsOf(matrix: AdjacencyMatrix, t: number): readonly ArrayLike<number | null>[] {
  const rows = Matrix.isMatrix(matrix) ? matrix.to2DArray() : matrix;
  if (!Array.isArray(rows) || Array.from(rows).some((row) => typeof row !== "object" || !row)) {
    refuse(`matrix ${t} is not a Matrix or an array of rows. Give an array of square matrices.`);
  }
  const ragged = rows.findIndex((row) => row.length !== rows.length);
  if (ragged >= 0) {
    refuse(
      `matrix ${t} has ${counted(rows.length, "row")}, but row ${ragged} has ` +
        `${counted(rows[ragged].length ?? 0, "value")}. An adjacency matrix must be square.`,
    );
  }
  return rows;
}

/** One row-major array, in which NaN marks an unobserved entry. */
function flatten(
  rows: readonly ArrayLike<number | null>[],
  t: number,
  p: number,
  missing: NetworksOptions["missing"],
  dropLoops: boolean,
): Float64Array {
  const matrix = new Float64Array(p * p);
  rows.forEach((row, i) => {
    for (let j = 0; j < row.length; j++) {
      const value = row[j];
      if (i === j && (dropLoops || (missing === "error" && isMissing(value)))) continue;
      if (Number.isFinite(value)) {
        matrix[i * p + j] = value!;
        continue;
      }
      const place = `matrix ${t} has ${quote(value)} at row ${i}, column ${j}`;
      if (!isMissing(value)) refuse(`${place}. Use finite numbers.`);
      if (missing === "error") refuse(`${place}. Pass missing: "unobserved" or "absent".`);
      if (missing === "unobserved") matrix[i * p + j] = NaN;
    }
  });
  return matrix;
}

function asymmetryOf(matrix: Float64Array, p: number): ReturnType<typeof measureAsymmetry> {
  return measureAsymmetry(p, (i, j) => matrix[i * p + j]);
}

function requireSymmetry(matrix: Float64Array, t: number, p: number): void {
  const { share, pair: [i, j] } = asymmetryOf(matrix, p);
  if (share <= COARSE_ROUNDING) return;
  refuse(`matrix ${t} differs at (${i}, ${j}) and (${j}, ${i}). Pass directed: true.`);
}

function listEdges(matrix: Float64Array, p: number, directed: boolean): NetworkEdges {
  const sources: number[] = [], targets: number[] = [];
  for (let i = 0; i < p; i++) {
    for (let j = directed ? 0 : i; j < p; j++) {
      if (!Number.isNaN(matrix[i * p + j])) continue;
      // An undirected edge is known if either end reported it.
      const mirror = directed ? NaN : matrix[j * p + i];
      matrix[i * p + j] = mirror || 0;
      if (!Number.isNaN(mirror)) continue;
      sources.push(i);
      targets.push(j);
    }
  }
  return { ...denseToEdges(matrix, p, directed), unobservedPairs: { sources, targets } };
}
