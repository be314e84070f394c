import { InputError, quote } from "../base/errors.ts";
import { checkValue, type Rule, rule } from "../base/options.ts";
import { abridged } from "../base/summary.ts";

/** What is known of one network or one node: a row of a table, with null for an empty cell. */
export type Attributes = Record<string, string | number | boolean | null>;

/** For each of some attributes, the value that it must have, or a list of the values it may have. */
export type AttributeFilter = Record<string, Attributes[string] | readonly Attributes[string][]>;

export const SELECTION: Rule = rule(
  'attributes and their values, such as { task: "rest" }',
  (value) =>
    typeof value === "object" && value !== null && !Array.isArray(value) &&
    Object.values(value).flat().every((cell) => cell === null || isPlain(cell)),
);

function isPlain(value: unknown): boolean {
  return /^(string|boolean)$/.test(typeof value) || Number.isFinite(value);
}

/** A copy of a row that JSON keeps whole. NaN and undefined are empty cells. */
export function plainRow(row: unknown, place: string, fail: (reason: string) => never): Attributes {
  if (typeof row !== "object" || !row || Array.isArray(row)) {
    fail(`${place} is ${quote(row)}. Give an object, such as { group: "control" }.`);
  }
  const cells = Object.entries(row).map(([name, value]) => {
    if (value === null || value === undefined || Number.isNaN(value)) return [name, null];
    if (isPlain(value)) return [name, value];
    fail(`${place}.${name} is ${quote(value)}. Use a string, a finite number, a boolean or null.`);
  });
  return Object.fromEntries(cells);
}

export function attributeNames(rows: readonly Attributes[]): string[] {
  return [...new Set(rows.flatMap(Object.keys))];
}

/** Values are compared as text, or as numbers if either is one: 1 selects the session "01". */
export function isSelected(row: Attributes, selection: AttributeFilter): boolean {
  return Object.entries(selection).every(([name, wanted]) => {
    const value = Object.hasOwn(row, name) ? row[name] : null;
    return [wanted].flat().some((each) =>
      String(each) === String(value) ||
      (typeof each === "number" && typeof value === "string" && Number(value) === each) ||
      (typeof each === "string" && Number(each) === value)
    );
  });
}

/** The rows that are selected. Where there are none, the error says what there is to choose from. */
export function indicesWhere(
  rows: readonly Attributes[] | undefined,
  selection: AttributeFilter | ((row: Attributes, t: number) => boolean),
): number[] {
  const refuse = (reason: string): never => {
    throw new InputError(`Cannot select networks: ${reason}`);
  };
  if (!rows) return refuse('they have no attributes. Pass attributes: "participants.tsv".');
  if (typeof selection === "function") {
    const indices = [...rows.keys()].filter((t) => selection(rows[t], t));
    return indices.length > 0 ? indices : refuse("none passes the test.");
  }
  checkValue("select networks", "the selection", selection, SELECTION);
  const names = attributeNames(rows), shown = (list: unknown[]) => abridged(list.map(quote));
  for (const [name, wanted] of Object.entries(selection)) {
    if (!names.includes(name)) {
      refuse(`there is no attribute ${quote(name)}. There are ${shown(names)}.`);
    }
    if (rows.some((row) => isSelected(row, { [name]: wanted }))) continue;
    const values = shown([...new Set(rows.map((row) => row[name] ?? null))]);
    refuse(`${quote(name)} is never ${shown([wanted].flat())}. Its values are ${values}.`);
  }
  const indices = [...rows.keys()].filter((t) => isSelected(rows[t], selection));
  return indices.length > 0 ? indices : refuse("none has all of those values at once.");
}
