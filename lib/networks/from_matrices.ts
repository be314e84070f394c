import { Matrix } from "ml-matrix";
import { quote } from "../core/errors.ts";
import { checkOptions, oneOf } from "../core/options.ts";
import { counted } from "../core/summary.ts";
import { type Description, DESCRIPTION_RULES, refuse } from "./describe.ts";
import { denseToEdges } from "./edges.ts";
import { type NetworkEdges, networksFromEdges } from "./from_edges.ts";
import type { Networks } from "./networks.ts";

/** A square adjacency matrix: entry (i, j) is the weight of the edge from i to j. */
export type AdjacencyMatrix = Matrix | readonly ArrayLike<number | null>[];

/** Options of {@link networks}. */
export interface NetworksOptions extends Description {
  /** What NaN and null mean: an error (the default), no edge, or an entry that is unknown. */
  missing?: "error" | "absent" | "unobserved";
  /** Adds nodes to matrices that are smaller than the largest: isolated ones, or unobserved. */
  pad?: boolean | "unobserved";
}

const RULES = {
  ...DESCRIPTION_RULES,
  missing: oneOf("error", "absent", "unobserved"),
  pad: oneOf(true, false, "unobserved"),
};

/** Correlation matrices and the like are often symmetric only up to rounding. */
const SYMMETRY_TOLERANCE = 1e-12;

/**
 * Builds networks from adjacency matrices, which may be weighted, signed and have loops. They are
 * undirected if every matrix is symmetric, unless `directed` says otherwise.
 */
export function networks(
  matrices: readonly AdjacencyMatrix[],
  options: NetworksOptions = {},
): Networks {
  checkOptions("build networks", options, RULES);
  const { missing = "error", pad = false, ...description } = options;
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
  const dense = rows.map((matrix, t) => flatten(matrix, t, p, missing));
  const directed = options.directed ?? dense.some((matrix) => findAsymmetry(matrix, p));
  if (options.directed === false) dense.forEach((matrix, t) => requireSymmetry(matrix, t, p));
  const nodes = options.nodes ?? Array.from({ length: p }, (_, node) => node);
  if (nodes.length !== p) {
    refuse(`nodes has ${counted(nodes.length, "name")} for ${counted(p, "node")}.`);
  }
  const lists = dense.map((matrix, t) => ({
    ...listEdges(matrix, p, directed),
    unobservedNodes: pad === "unobserved" ? [...nodes.keys()].slice(rows[t].length) : [],
  }));
  return networksFromEdges(lists, { ...description, nodes, directed });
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
): Float64Array {
  const matrix = new Float64Array(p * p);
  rows.forEach((row, i) => {
    for (let j = 0; j < row.length; j++) {
      const value = row[j];
      if (Number.isFinite(value)) {
        matrix[i * p + j] = value!;
        continue;
      }
      const place = `matrix ${t} has ${quote(value)} at row ${i}, column ${j}`;
      if (value !== null && !Number.isNaN(value)) refuse(`${place}. Use finite numbers.`);
      if (missing === "error") refuse(`${place}. Pass missing: "unobserved" or "absent".`);
      if (missing === "unobserved") matrix[i * p + j] = NaN;
    }
  });
  return matrix;
}

function findAsymmetry(matrix: Float64Array, p: number): [number, number] | undefined {
  for (let i = 0; i < p; i++) {
    for (let j = i + 1; j < p; j++) {
      const upper = matrix[i * p + j], lower = matrix[j * p + i];
      if (Math.abs(upper - lower) > SYMMETRY_TOLERANCE * Math.abs(upper)) return [i, j];
    }
  }
}

function requireSymmetry(matrix: Float64Array, t: number, p: number): void {
  const [i, j] = findAsymmetry(matrix, p) ?? [];
  if (i === undefined) return;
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
