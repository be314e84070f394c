import { InputError } from "../base/errors.ts";
import { checkOptions, integerIn, numberIn, rule, TEXT } from "../base/options.ts";
import { blockModel } from "../simulation/models/blocks.ts";
import { graphonModel } from "../simulation/models/dense.ts";
import type { Model } from "../simulation/models/model.ts";
import { parseFormula } from "./formula.ts";

/** One true group. Give `graphon` or `blocks`. */
export interface Group {
  /** A formula in x and y for the chance of an edge. */
  graphon?: string;
  /** The chance of an edge from each block to each block. */
  blocks?: number[][];
  /** The share of the nodes that are put in another order (0 by default). */
  reorder?: number;
  /** The number of networks. */
  size: number;
}

/** What all groups have in common. */
export interface Shape {
  p: number;
  directed: boolean;
}

export const MOST_BLOCKS = 6;
export const PAPER_GRAPHON = "1 - max(x, y)";

const GROUP_RULES = {
  graphon: TEXT,
  blocks: rule(
    `a square table of up to ${MOST_BLOCKS} rows of numbers from 0 to 1`,
    (rows) =>
      Array.isArray(rows) && integerIn(1, MOST_BLOCKS).accepts(rows.length) &&
      rows.every((row) =>
        Array.isArray(row) && row.length === rows.length && row.every(numberIn(0, 1).accepts)
      ),
  ),
  reorder: numberIn(0, 1),
  size: integerIn(1),
};

/** The ready-made groups: the first has this model, and the others have it with nodes reordered. */
export const PRESETS = {
  graphon: {
    label: "Graphon",
    group: (signal: number) => ({ graphon: PAPER_GRAPHON, reorder: signal }),
  },
  blocks: {
    label: "Block model",
    group: (signal: number) => ({ blocks: twoBlocks(signal), reorder: 1 }),
  },
};

/** From no blocks at signal 0 to 0.7 against 0.3 at signal 1, in numbers that print short. */
export function twoBlocks(signal: number): number[][] {
  const step = Math.round(200 * signal),
    within = (500 + step) / 1000,
    between = (500 - step) / 1000;
  return [[within, between], [between, within]];
}

/** Splits `total` in proportion to `shares`, giving each part at least 1. */
export function apportion(total: number, shares: number[]): number[] {
  const sum = shares.reduce((a, b) => a + b);
  let before = 0, given = 0;
  return shares.map((share, n) => {
    const due = Math.ceil((before += share) * total / sum) - given;
    const part = Math.min(Math.max(1, due), total - given - (shares.length - 1 - n));
    given += part;
    return part;
  });
}

export function totalsOf(groups: Pick<Group, "size">[]): { count: number; k: number } {
  return { count: groups.reduce((sum, { size }) => sum + size, 0), k: groups.length };
}

/** A group's model before its nodes are reordered, and the TypeScript that builds the same. */
export function modelOf(group: Group, { p, directed }: Shape): { model: Model; code: string } {
  checkOptions("use the group", group, GROUP_RULES, ["size"]);
  const { graphon, blocks } = group, shape = `p: ${p}${directed ? ", directed: true" : ""}`;
  if ((graphon === undefined) === (blocks === undefined)) {
    throw new InputError("Cannot use the group: give either graphon or blocks.");
  }
  if (blocks) {
    checkChances("The block matrix", [...blocks.keys()], (a, b) => blocks[a][b], directed);
    const table = JSON.stringify(blocks).replaceAll(",", ", ");
    return {
      model: blockModel({ p, directed, probabilities: blocks }),
      code: `gc.blockModel({ ${shape}, probabilities: ${table} })`,
    };
  }
  const { evaluate, code } = parseFormula(graphon!);
  checkChances("W", Array.from({ length: p }, (_, i) => i / (p - 1)), evaluate, directed);
  return {
    model: graphonModel(evaluate, { p, directed }),
    code: `gc.graphonModel((x, y) => ${code}, { ${shape} })`,
  };
}

/** The models check this too, but speak of edges and options rather than of what was typed. */
function checkChances(
  name: string,
  points: number[],
  chance: Model["expected"],
  directed: boolean,
) {
  const rounding = 1e-12, short = (value: number) => +value.toPrecision(3);
  for (const x of points) {
    for (const y of points.filter((y) => y !== x)) {
      const value = chance(x, y), place = () => `(${short(x)}, ${short(y)})`;
      if (!(value >= -rounding && value <= 1 + rounding)) {
        const found = Number.isNaN(value) ? "undefined" : short(value);
        throw new InputError(`${name} is ${found} at ${place()}, but must be from 0 to 1.`);
      }
      if (!directed && Math.abs(value - chance(y, x)) > rounding) {
        throw new InputError(
          `${name} is not symmetric at ${place()}. Change it, or turn on Directed.`,
        );
      }
    }
  }
}
