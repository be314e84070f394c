// Tables with several weights in a row: one for each year, or one for each target.
import { quote } from "../../base/errors.ts";
import type { Reading } from "../build/reading.ts";
import { loosely } from "../build/tables/matrix_names.ts";
import { looksDated } from "../cells/spelling.ts";
import { NAMES, simplify } from "./column_names.ts";
import {
  areDistinct,
  type Cells,
  fitsMostly,
  holdsDates,
  holdsFractions,
  holdsNumbers,
} from "./content.ts";
import type { Plan } from "./plan.ts";
import type { Roles } from "./roles.ts";

/** Each of `columns` holds a weight. Its header gives one of `values`, which play `role`. */
export interface Spread {
  role: "time" | "target";
  columns: number[];
  values: string[];
}

const YEAR = /^\D{0,20}((?:18|19|20)\d\d)$/;

/** Columns headed by years or dates, in a table that has no other weight and no other time. */
export function timesAcross(
  names: readonly string[],
  free: number[],
  roles: Roles,
  { notices }: Reading,
): Spread | undefined {
  if ((roles.weight ?? roles.time ?? roles.start) !== undefined) return undefined;
  const columns = free.filter((c) => YEAR.test(names[c]) || looksDated(names[c]));
  const values = columns.map((c) => looksDated(names[c]) ? names[c] : YEAR.exec(names[c])![1]);
  if (columns.length < 2 || !areDistinct(values)) return undefined;
  const [first, last] = [columns[0], columns.at(-1)!].map((c) => quote(names[c]));
  notices.add(`Took each of the columns from ${first} to ${last} as the weights at one time.`);
  return { role: "time", columns, values };
}

/**
 * Matrices one under another, as pandas writes a rolling or a grouped correlation. The first or the
 * last columns say which matrix a row is of, and then name the row after one of the other columns.
 * `fewest` is how many columns at least must tell the matrices apart.
 */
export function planStacked(
  names: readonly string[],
  contents: Cells[],
  fewest = 1,
): Plan | undefined {
  // Some programs end every line with a delimiter.
  const all = [...names.keys()].slice(
    0,
    names.at(-1) === "" && !contents.at(-1)?.length ? -1 : undefined,
  );
  for (let count = fewest + 1; count <= 3; count++) {
    for (const labels of [all.slice(0, count), all.slice(-count)]) {
      const columns = all.filter((c) => !labels.includes(c)), source = labels.at(-1)!;
      const values = namesOfRows(columns.map((c) => names[c]), contents[source]?.map(String) ?? []);
      if (!values || labels.some((c) => values.includes(names[c]))) continue;
      // A column of weights taken for a label would name the matrices by fractions.
      if (
        labels.some((c) => holdsFractions(contents[c]) && !NAMES.time!.includes(simplify(names[c])))
      ) continue;
      const [outer, inner] = labels.slice(0, -1), cells = contents[outer];
      const timed = count === 2 &&
        (holdsDates(cells) || NAMES.time!.includes(simplify(names[outer])));
      const roles: Roles = { source, target: -1 };
      if (count > 1) roles[timed ? "time" : "layer"] = outer;
      if (count > 2) roles.time = inner;
      return { roles, names, spread: { role: "target", columns, values } };
    }
  }
}

/** The headers as the rows spell them, if the rows go through them in turn, in any one order. */
function namesOfRows(across: string[], down: string[]): string[] | undefined {
  const p = across.length, first = down.slice(0, p), known = new Set(across.map(loosely));
  if (p < 2 || first.length < 2 || known.size < p || !areDistinct(first)) return undefined;
  // Numbers may well repeat a header by chance, and so are allowed no slip.
  const fits = holdsNumbers(down)
    ? down.length >= p && down.every((name, row) => name === across[row % p])
    : fitsMostly(down, (name) => known.has(loosely(name as string)));
  const named = new Set(down.map(loosely));
  if (!fits || (down.length >= p && [...known].some((name) => !named.has(name)))) return undefined;
  const spelt = new Map(down.map((name) => [loosely(name), name] as const).reverse());
  return across.map((name) => down.includes(name) ? name : spelt.get(loosely(name)) ?? name);
}
