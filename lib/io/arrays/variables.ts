import { quote } from "../../core/errors.ts";
import { abridged } from "../../core/summary.ts";
import { sortNaturally } from "../names.ts";
import type { Reading } from "../reading.ts";
import { refuse } from "../refuse.ts";
import type { Variable } from "./array.ts";
import { addArrays, isSquare } from "./slices.ts";

/** Reads the networks among a file's variables: those asked for, or the only one that could be. */
export function readVariables(variables: Variable[], reading: Reading): Reading {
  const chosen = choose(variables, reading);
  addArrays(chosen, reading);
  const p = reading.nodes.size;
  const lists = variables.filter(({ texts }) => texts?.length === p && new Set(texts).size === p);
  // As many networks as nodes would leave it open what the names belong to.
  const names = lists.length === 1 && reading.naming === "numbered" && !reading.options.nodes &&
    reading.layers.length !== p && lists[0];
  if (names) {
    reading.nodes.clear();
    for (const name of names.texts!) reading.node(name);
    reading.naming = "listed";
    reading.notices.add(`Named the nodes from ${quote(names.name)}.`);
  }
  const unused = variables.filter((variable) => variable !== names && !chosen.includes(variable));
  if (unused.length > 0) reading.notices.add(`Left out ${show(unused)}.`);
  return reading;
}

function choose(variables: Variable[], { name, options }: Reading): Variable[] {
  // MATLAB stores every single number as a 1 × 1 matrix.
  const candidates = variables.filter(({ arrays }) =>
    arrays.length > 0 && arrays.every((array) => isSquare(array) && array.shape[1] > 1)
  );
  if (options.variable !== undefined && options.variable !== "*") {
    return [options.variable].flat().map((wanted) =>
      variables.find((variable) => variable.name === wanted && variable.arrays.length > 0) ??
        refuse(
          name,
          `it has no array of numbers called ${quote(wanted)}. It has ${show(variables)}.`,
        )
    );
  }
  if (candidates.length === 0) {
    if (variables.length === 1 && variables[0].arrays.length > 0) return variables;
    refuse(name, `it has no square matrix. It has ${show(variables) || "no arrays at all"}.`);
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

function show(variables: Variable[]): string {
  return abridged(
    variables.map(({ name, arrays }) =>
      arrays.length === 1
        ? `${quote(name)} (${arrays[0].shape.join(" × ") || "one number"})`
        : quote(name)
    ),
  );
}
