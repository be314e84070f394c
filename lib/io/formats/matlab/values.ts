// How MATLAB's values become variables, whichever version of the file holds them.
import { LIMITS } from "../../limits.ts";
import { type DenseArray, stridesOf, type Variable } from "../array.ts";

export const UNREAD: Record<"object" | "complex", Omit<Variable, "name">> = {
  object: {
    arrays: [],
    unread: "is a MATLAB object. Convert it with table2array, adjacency or cellstr before saving",
  },
  complex: { arrays: [], unread: "is complex. Take its abs or its real part before saving" },
};

const NOTHING: DenseArray = { shape: [0, 0], strides: [1, 0], at: () => NaN };

export function checkDepth(depth: number): void {
  if (depth > LIMITS.nesting) throw new Error(`it is nested more than ${LIMITS.nesting} deep`);
}

export function denseVariable(name: string, shape: number[], at: DenseArray["at"]): Variable {
  return { name, arrays: [{ shape, strides: stridesOf(shape, true), at }] };
}

/**
 * A matrix of characters is stored by columns, and its short rows are padded with spaces.
 * A single row may hold a name on each of its lines.
 */
export function textVariable(name: string, characters: string[], rowCount: number): Variable {
  const rows = Array<string>(Math.min(rowCount, characters.length)).fill("");
  characters.forEach((character, n) => rows[n % rows.length] += character);
  const tidy = (text: string): string => text.replaceAll("\0", "").trim();
  const texts = rows.length === 1 ? tidy(rows[0]).split("\n") : rows;
  return { name, arrays: [], texts: texts.map(tidy) };
}

/**
 * Joins the members of a cell array, or of an array of structures. Each member gives variables:
 * itself, or its fields. Those of one name become one variable, with the members' arrays in order.
 */
export function gather(name: string, members: Variable[][]): Variable[] {
  const groups = new Map<string, Variable[]>();
  for (const variable of members.flat()) {
    (groups.get(variable.name) ?? groups.set(variable.name, []).get(variable.name)!).push(variable);
  }
  if (groups.size === 0) return [{ name, arrays: [] }];
  return [...groups].map(([name, group]) => {
    const arrays = group.flatMap(({ arrays }) => arrays), lists = group.map(({ texts }) => texts);
    // Were a member without numbers passed over, the later networks would take the wrong places.
    const whole = group.length === members.length && group.every(({ arrays }) => arrays.length > 0);
    if (arrays.length > 0 && !whole) arrays.push(NOTHING);
    // Each subject's structure may repeat the one list of names.
    const repeated = new Set(lists.map((texts) => JSON.stringify(texts))).size === 1;
    const texts = repeated ? lists[0] : lists.flatMap((texts) => texts ?? []);
    return { name, arrays, texts, unread: group.find(({ unread }) => unread)?.unread };
  });
}
