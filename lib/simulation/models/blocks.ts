// @ts-types="@types/d3-random"
import { randomExponential, randomNormal, randomPoisson } from "d3-random";
import { membersOf } from "../../base/labels.ts";
import {
  BOOLEAN,
  checkOptions,
  checkValue,
  integerIn,
  LIST,
  numberIn,
} from "../../base/options.ts";
import { oneOf, POSITIVE, type Rule, rule, type Rules } from "../../base/options.ts";
import type { Random } from "../../base/random.ts";
import { type Edges, sortEdges } from "../../networks/edges.ts";
import { BERNOULLI, described, type Model, refuse } from "./model.ts";

/** One number for each pair of blocks. */
type BlockTable = readonly (readonly number[])[];

/** Options of {@link blockModel}. Give `within` and `between`, or else `probabilities`. */
export interface BlockModelOptions {
  /** The number of nodes. It may be left out when `blocks` lists them. */
  p?: number;
  /** A number of equal, contiguous blocks (2 by default), or the block of each node, from 0. */
  blocks?: number | readonly number[];
  /** The chance of an edge inside a block. */
  within?: number;
  /** The chance of an edge between two blocks. */
  between?: number;
  /** The chance of an edge from each block to each block. */
  probabilities?: readonly (readonly number[])[];
  /** Degree correction: the chance of edge (i, j) is scaled by degrees[i] × degrees[j], up to 1. */
  degrees?: readonly number[];
  /** Whether the edges have a direction (false by default). */
  directed?: boolean;
  /** The distribution of the weight of an edge that is present. "normal" has variance 1. */
  weights?: "poisson" | "exponential" | "normal";
  /** The mean of that distribution, for all edges (1 by default) or for each pair of blocks. */
  meanWeight?: number | readonly (readonly number[])[];
}

const ACTION = "build the model";
const CHANCE = numberIn(0, 1);

const RULES: Rules<BlockModelOptions> = {
  p: integerIn(2),
  blocks: rule(
    "a number of blocks, or an array of each node's block, counted from 0",
    (value) =>
      Array.isArray(value)
        ? value.length > 1 && value.every(integerIn(0, value.length - 1).accepts)
        : integerIn(1).accepts(value),
  ),
  within: CHANCE,
  between: CHANCE,
  probabilities: LIST,
  degrees: rule(
    "an array of finite numbers of at least 0",
    (value) => Array.isArray(value) && value.every(numberIn(0).accepts),
  ),
  directed: BOOLEAN,
  weights: oneOf("poisson", "exponential", "normal"),
  meanWeight: rule("a number or a table", (v) => typeof v === "number" || Array.isArray(v)),
};

const WEIGHT_SAMPLERS = {
  poisson: (random: Random, mean: number) => randomPoisson.source(random)(mean),
  exponential: (random: Random, mean: number) => randomExponential.source(random)(1 / mean),
  normal: (random: Random, mean: number) => randomNormal.source(random)(mean),
};

/**
 * A stochastic block model. It holds no p × p matrix, and a draw takes time in proportion to its
 * edges plus nodes × blocks. For the same model with other memberships, use `permutedModel`.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const model = gc.blockModel({ p: 30, probabilities: [[0.6, 0.1], [0.1, 0.3]] });
 * console.log(model.expected(0, 1)); // 0.6
 * ```
 */
export function blockModel(options: BlockModelOptions): Model {
  checkOptions(ACTION, options, RULES);
  const { directed = false, weights, meanWeight = 1 } = options;
  const blockOf = memberships(options), p = blockOf.length, members = membersOf(blockOf);
  const { degrees = blockOf.map(() => 1) } = options;
  if (degrees.length !== p) refuse(`degrees has ${degrees.length} values. Give one a node: ${p}.`);
  if (!weights && options.meanWeight !== undefined) {
    refuse('meanWeight needs a distribution. Pass weights: "poisson", for example.');
  }
  const chances = blockChances(options, members.length);
  const means = typeof meanWeight === "number"
    ? chances.map((row) => row.map(() => meanWeight))
    : meanWeight;
  checkTable("probabilities", chances, members.length, directed, CHANCE);
  const meanRule = weights === "normal" ? numberIn() : POSITIVE;
  checkTable("meanWeight", means, members.length, directed, meanRule);

  const chance = (i: number, j: number): number =>
    Math.min(1, chances[blockOf[i]][blockOf[j]] * degrees[i] * degrees[j]);
  for (const block of members) block.sort((i, j) => degrees[j] - degrees[i]);

  function sample(random: Random): Edges {
    const list = { sources: [] as number[], targets: [] as number[], weights: [] as number[] };
    members.forEach((sources, a) => {
      for (let b = directed ? 0 : a; b < members.length; b++) {
        const drawWeight = weights ? WEIGHT_SAMPLERS[weights](random, means[a][b]) : () => 1;
        sources.forEach((i, place) => {
          const first = !directed && a === b ? place + 1 : 0;
          drawFalling(members[b], first, (j) => chance(i, j), random, (j) => {
            if (i === j) return;
            list.sources.push(i);
            list.targets.push(j);
            list.weights.push(drawWeight());
          });
        });
      }
    });
    return sortEdges(list, p, directed);
  }

  const expected = (i: number, j: number): number =>
    i === j ? 0 : chance(i, j) * means[blockOf[i]][blockOf[j]];
  return described(
    "block model",
    { p, directed, expected, sample },
    weights ? {} : { entries: BERNOULLI },
  );
}

/**
 * Picks each node from `first` on with its own chance, which must never rise along the list. It
 * leaps over misses as if the last chance seen still held, then thins (Miller and Hagberg, 2011).
 */
function drawFalling(
  nodes: number[],
  first: number,
  chance: (node: number) => number,
  random: Random,
  pick: (node: number) => void,
): void {
  let bound = first < nodes.length ? chance(nodes[first]) : 0;
  for (let place = first; bound > 0; place++) {
    place += Math.floor(Math.log1p(-random()) / Math.log1p(-bound));
    if (place >= nodes.length) return;
    const actual = chance(nodes[place]);
    if (actual === bound || random() * bound < actual) pick(nodes[place]);
    bound = actual;
  }
}

function memberships({ p, probabilities, blocks }: BlockModelOptions): readonly number[] {
  blocks ??= probabilities?.length || 2;
  if (typeof blocks !== "number") {
    if ((p ?? blocks.length) === blocks.length) return [...blocks];
    refuse(`blocks lists ${blocks.length} nodes, but p is ${p}. Leave p out.`);
  }
  checkValue(ACTION, "p", p, integerIn(Math.max(2, blocks)));
  return Array.from({ length: p! }, (_, node) => Math.floor(node * blocks / p!));
}

function blockChances(options: BlockModelOptions, count: number): BlockTable {
  const { within, between, probabilities } = options;
  if (probabilities && within === undefined && between === undefined) return probabilities;
  if (probabilities || within === undefined || (between === undefined && count > 1)) {
    refuse("give either within and between, or probabilities.");
  }
  const row = (a: number) => Array.from({ length: count }, (_, b) => a === b ? within : between!);
  return Array.from({ length: count }, (_, a) => row(a));
}

function checkTable(name: string, table: BlockTable, size: number, directed: boolean, entry: Rule) {
  if (table.length !== size || table.some((row) => !Array.isArray(row) || row.length !== size)) {
    refuse(`${name} must have a row and a column for each block: ${size} × ${size}.`);
  }
  table.forEach((row, a) =>
    row.forEach((value, b) => {
      checkValue(ACTION, `${name}[${a}][${b}]`, value, entry);
      if (directed || b >= a || value === table[b][a]) return;
      refuse(`${name} is not symmetric. Pass directed: true.`);
    })
  );
}
