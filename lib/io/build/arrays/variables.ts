import { quote } from "../../../base/errors.ts";
import type { Steps } from "../../../base/steps.ts";
import { abridged } from "../../../base/summary.ts";
import type { DenseArray, SparseArray, Variable } from "../../formats/array.ts";
import { sortNaturally } from "../../names.ts";
import { BIPARTITE_CURE, SERIES_CURE, VECTORS_CURE } from "../../plan/advice.ts";
import { refuse } from "../../refuse.ts";
import { isLayout } from "../grids/grids.ts";
import type { Reading } from "../reading.ts";
import { joinedColumns, splitByLengths } from "./signals.ts";
import { addArrays, isSquare } from "./slices.ts";

const OBLONG_CURES = [SERIES_CURE, VECTORS_CURE, BIPARTITE_CURE].join(" ");

/** Reads the networks among a file's variables: those asked for, or the only one that could be. */
export function* readVariables(given: Variable[], reading: Reading): Steps<Reading> {
  const isSeries = reading.options.format === "series";
  const variables = (isSeries ? given.map(joinedColumns) : given).map((variable) => ({
    ...variable,
    arrays: variable.arrays.map(squeeze),
  }));
  const chosen = choose(variables, reading);
  for (const variable of chosen) checkWhole(variable, reading);
  checkExactIds(chosen[0].arrays[0], reading);
  yield* addArrays(
    isSeries ? chosen.map((each) => splitByLengths(each, variables, reading)) : chosen,
    reading,
  );
  const lists = nameNodes(variables, chosen, reading);
  const unused = variables.filter((variable) => ![...chosen, ...lists].includes(variable));
  if (unused.length > 0) reading.notices.add(`Left out ${show(unused)}.`);
  return reading;
}

/** Drops axes of length one, such as a single frequency or session, where they are in the way. */
function squeeze(array: DenseArray | SparseArray): DenseArray | SparseArray {
  const { shape } = array, isLong = (_: number, axis: number): boolean => shape[axis] !== 1;
  if (!("at" in array) || (shape.length < 4 && isSquare(array) && shape[1] > 1)) return array;
  if (shape.filter(isLong).length < 2 || !shape.includes(1)) return array;
  return { ...array, shape: shape.filter(isLong), strides: array.strides.filter(isLong) };
}

function isEmpty({ shape }: { shape: number[] }): boolean {
  return shape.includes(0);
}

function isTable({ shape }: { shape: number[] }): boolean {
  return shape[0] > 1 && shape[1] > 1;
}

function checkWhole({ name, arrays }: Variable, reading: Reading): void {
  if (arrays.length < 2 || !arrays.some(isEmpty)) return;
  refuse(
    reading.name,
    `${
      quote(name)
    } has no matrix in some of its cells or structures. Fill them in, or remove them.`,
  );
}

/** In an array whose rows are edges, ids beyond 2⁵³ would be rounded into each other. */
function checkExactIds(array: DenseArray | SparseArray, { name, options }: Reading): void {
  const { columns } = options;
  if (!Array.isArray(columns) || !("at" in array) || array.shape.length !== 2) return;
  const { shape: [count, width], strides: [down, across], at } = array;
  for (const column of [columns.indexOf("source"), columns.indexOf("target")]) {
    for (let row = 0; row < count && column < width; row++) {
      const id = Math.abs(at(row * down + column * across));
      if (!(id > Number.MAX_SAFE_INTEGER)) continue;
      refuse(name, `row ${row} has an id too large to be kept exact. Save the edges as CSV.`);
    }
  }
}

/** Names the nodes from the file's list of as many names, and gives the variables that hold it. */
function nameNodes(variables: Variable[], chosen: Variable[], reading: Reading): Variable[] {
  if (reading.naming !== "numbered") return [];
  const p = reading.nodes.size, stated = chosen[0].nodes;
  const fits = (texts?: string[]): boolean =>
    texts?.length === p && new Set(texts.map((text) => text.normalize())).size === p;
  const agree = (a: string[], b: string[]): boolean => a.every((name, n) => name === b[n]);
  const able = variables.filter(({ texts }) => fits(texts) && (!stated || agree(stated, texts!)));
  // With several atlases in a file, the names of a matrix and of its labels begin alike.
  const shared = able.map(({ name }) => sharedWords(name, chosen[0].name));
  const lists = able.filter((_, n) => shared[n] === Math.max(...shared));
  const names = lists[0]?.texts;
  if (!names || !lists.every(({ texts }) => agree(names, texts!))) return [];
  // As many networks as nodes would leave it open what the names belong to.
  if (!stated && reading.layers.length === p) return [];
  // The caller's list puts these names in order if it has them all, and otherwise replaces them.
  const given = new Set(reading.options.nodes?.map(String) ?? names);
  if (!names.every((name) => given.has(name))) return [];
  reading.rename(names);
  reading.naming = "listed";
  reading.notices.add(`Named the nodes from ${quote(lists[0].name)}.`);
  return lists;
}

function sharedWords(a: string, b: string): number {
  const [first, second] = [a, b].map((name) => name.split(/[_.]/));
  const count = first.findIndex((word, n) => word !== second[n]);
  return count < 0 ? first.length : count;
}

function choose(variables: Variable[], { name, options }: Reading): Variable[] {
  const anyShape = isLayout(options.format);
  // MATLAB stores every single number as a 1 × 1 matrix.
  const fits = ({ shape }: { shape: number[] }): boolean =>
    anyShape ? isTable({ shape }) : isSquare({ shape }) && shape[1] > 1;
  const numeric = variables.filter(({ arrays }) => arrays.length > 0);
  // A field that one subject lacks is still a candidate, or another field would be read for it.
  const candidates = numeric.filter(({ name, arrays }) =>
    arrays.some(fits) &&
    arrays.every((array) => fits(array) || (isEmpty(array) && name.includes(".")))
  );
  if (options.variable !== undefined && options.variable !== "*") {
    return [options.variable].flat().map((wanted) =>
      numeric.find((variable) => variable.name === wanted) ??
        refuse(
          name,
          `it has no array of numbers called ${quote(wanted)}. It has ${show(variables)}.` +
            unreadCure(variables.filter((variable) => variable.name === wanted)),
        )
    );
  }
  if (candidates.length === 0) {
    if (variables.length === 1 && numeric.length === 1) return variables;
    refuse(
      name,
      `it has no ${anyShape ? "" : "square "}matrix. ` +
        `It has ${show(variables) || "no arrays at all"}.${unreadCure(variables)}` +
        (anyShape || !numeric.some(({ arrays }) => arrays.some(isTable)) ? "" : ` ${OBLONG_CURES}`),
    );
  }
  if (candidates.length > 1 && options.variable === undefined) {
    const sizes = new Set(candidates.map(({ arrays }) => arrays[0].shape[1]));
    const all = sizes.size === 1 ? ', or take them all with variable: "*"' : "";
    refuse(
      name,
      `it has several arrays that could be networks: ${show(candidates)}. ` +
        `Choose with variable: ${quote(candidates[0].name)}${all}.`,
    );
  }
  return sortNaturally(candidates, (variable) => variable.name);
}

function unreadCure(variables: Variable[]): string {
  const found = variables.find(({ unread }) => unread);
  return found ? ` ${quote(found.name)} ${found.unread}.` : "";
}

function show(variables: Variable[]): string {
  return abridged(variables.map(({ name, arrays }) => {
    const shapes = new Set(arrays.map(({ shape }) => shape.join(" × ") || "one number"));
    const count = arrays.length > 1 ? `${arrays.length} arrays: ` : "";
    return shapes.size > 0 ? `${quote(name)} (${count}${abridged([...shapes], 3)})` : quote(name);
  }));
}
