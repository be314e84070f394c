import { Matrix } from "ml-matrix";
import { quote } from "../../base/errors.ts";
import { BOOLEAN, checkOptions, checkValue, FUNCTION, integerIn } from "../../base/options.ts";
import { oneOf, SEED } from "../../base/options.ts";
import { seededRandom } from "../../base/random.ts";
import { denseToEdges } from "../../networks/edges.ts";
import type { AdjacencyMatrix } from "../../networks/from_matrices.ts";
import { BERNOULLI, described, type Model, refuse, STREAMS } from "./model.ts";

/** Options of {@link graphonModel}. */
export interface GraphonOptions {
  /** The number of nodes. */
  p: number;
  /** Where the nodes lie in [0, 1]. Random points are drawn once, and shared by every network. */
  points?: "equispaced" | "random";
  /** Whether the edges have a direction. If not, the graphon must be symmetric. */
  directed?: boolean;
  /** Picks the random points. */
  seed?: number;
}

/** These models hold every probability: 800 MB at this size. Block models have no such limit. */
const MOST_NODES = 10_000;
const ROUNDING = 1e-12;

const GRAPHON_RULES = {
  p: integerIn(2, MOST_NODES),
  points: oneOf("equispaced", "random"),
  directed: BOOLEAN,
  seed: SEED,
};

/**
 * Nodes at points x and y of [0, 1] are joined with probability `graphon(x, y)`.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const model = gc.graphonModel((x, y) => 1 - Math.max(x, y), { p: 5 });
 * console.log(model.expected(0, 1)); // 0.75
 * ```
 */
export function graphonModel(
  graphon: (x: number, y: number) => number,
  options: GraphonOptions,
): Model {
  checkValue("build the model", "the graphon", graphon, FUNCTION);
  checkOptions("build the model", options, GRAPHON_RULES, ["p"]);
  const { p, points = "equispaced", directed = false, seed } = options;
  const random = seededRandom(seed, STREAMS.points);
  const x = Array.from({ length: p }, (_, i) => points === "random" ? random() : i / (p - 1));
  return denseModel("graphon model", p, directed, (i, j) => graphon(x[i], x[j]));
}

/**
 * Each edge has the probability given for it. The diagonal is ignored.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const model = gc.matrixModel([[0, 0.9], [0.1, 0]], { directed: true });
 * console.log(gc.simulate([model], [0, 0, 0]).networks);
 * ```
 */
export function matrixModel(
  probabilities: AdjacencyMatrix,
  options: { directed?: boolean } = {},
): Model {
  checkOptions("build the model", options, { directed: BOOLEAN });
  const rows = Matrix.isMatrix(probabilities) ? probabilities.to2DArray() : probabilities;
  if (!Array.isArray(rows) || rows.length < 2 || rows.some((row) => row?.length !== rows.length)) {
    refuse("the probabilities must be a square matrix with at least two rows.");
  }
  return denseModel("model", rows.length, options.directed ?? false, (i, j) => rows[i][j]!);
}

function denseModel(kind: string, p: number, directed: boolean, chance: Model["expected"]): Model {
  const chances = new Float64Array(p * p);
  for (let i = 0; i < p; i++) {
    for (let j = 0; j < p; j++) {
      if (i === j) continue;
      const value = chance(i, j);
      if (typeof value !== "number" || !(value >= -ROUNDING && value <= 1 + ROUNDING)) {
        refuse(`edge (${i}, ${j}) has probability ${quote(value)}. Use numbers from 0 to 1.`);
      }
      if (!directed && j < i && Math.abs(value - chances[j * p + i]) > ROUNDING) {
        refuse(`edges (${j}, ${i}) and (${i}, ${j}) differ in probability. Pass directed: true.`);
      }
      chances[i * p + j] = value;
    }
  }
  return described(kind, {
    p,
    directed,
    expected: (i, j) => chances[i * p + j],
    sample: (random) => denseToEdges(chances.map((c) => random() < c ? 1 : 0), p, directed),
  }, { entries: BERNOULLI });
}
