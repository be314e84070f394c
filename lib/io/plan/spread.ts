// Tables with several weights in a row: one for each year, or one for each target.
import { quote } from "../../core/errors.ts";
import type { Reading } from "../build/reading.ts";
import { looksDated } from "../cells/spelling.ts";
import { NAMES, simplify } from "./column_names.ts";
import { areDistinct, type Cells, holdsDates, holdsNumbers } from "./content.ts";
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
 * Matrices one under another, as pandas writes a rolling or a grouped correlation: one or two
 * columns say which matrix a row is of, and the next names it after one of the columns that follow.
 */
export function planStacked(names: readonly string[], contents: Cells[]): Plan | undefined {
  const source = [1, 2].find((column) => {
    const across = names.slice(column + 1), down = contents[column]?.map(String) ?? [];
    return across.length > 1 && down.length > 1 && areDistinct(across) &&
      down.every((name, row) => name === across[row % across.length]);
  });
  if (source === undefined) return undefined;
  const last = source - 1, cells = contents[last];
  const timed = source === 2 || holdsDates(cells) ||
    (holdsNumbers(cells) && NAMES.time!.includes(simplify(names[last])));
  const roles = {
    ...source === 2 && { layer: 0 },
    [timed ? "time" : "layer"]: last,
    source,
    target: -1,
  };
  const columns = [...names.keys()].slice(source + 1);
  return { roles, names, spread: { role: "target", columns, values: names.slice(source + 1) } };
}
