// Gives each column of a table of edges its use, whichever format the table came in.
import { quote } from "../../base/errors.ts";
import type { Reading } from "../build/reading.ts";
import { isMissing } from "../cells/spelling.ts";
import { refuse } from "../refuse.ts";
import { ignoredNotice } from "./advice.ts";
import { type Calendar, calendarOf } from "./calendar.ts";
import { type Cells, holdsNumbers, isFraction } from "./content.ts";
import { freeColumns, guessRole, hasEnds, namedRoles, type Roles, rolesOfHeader } from "./roles.ts";
import { planStacked, type Spread, timesAcross } from "./spread.ts";

/** How the rows of a table become edges. */
export interface Plan {
  roles: Roles;
  names?: readonly string[];
  /** Further columns that complete the times, such as a month beside a year. */
  calendar?: Calendar;
  /** Columns that each hold a weight, and whose headers play a role. */
  spread?: Spread;
  /** Unused columns of categories, which may turn out to tell rows apart. */
  watched?: number[];
  /** Whether a name stands for a node that is not known, as NULL does among numbers. */
  isPlaceholder?(name: string): boolean;
}

/** `contents` has the first cells of each column. `alsoUsed` are columns that the format reads. */
export function planEdges(
  names: readonly string[],
  contents: Cells[],
  reading: Reading,
  alsoUsed: number[] = [],
): Plan {
  const { columns, format } = reading.options;
  // Text has a reader of its own for matrices, so this is for Parquet and for rows of objects.
  const matrices = !columns && !format && !hasEnds(namedRoles(names, columns)) &&
    planStacked(names, contents, 0);
  if (matrices) return matrices;
  const roles = rolesOfHeader(names, reading, contents);
  if (Array.isArray(columns)) return { ...planListed(roles, contents, reading), names };
  const taken = [...alsoUsed];
  const unused = (): number[] => freeColumns(names, roles).filter((c) => !taken.includes(c));
  refuseGephiTimes(
    names,
    contents,
    columns ? [roles.weight ?? []].flat() : [...names.keys()],
    reading,
  );
  const spread = timesAcross(names, unused(), roles, reading);
  taken.push(...spread?.columns ?? []);
  // A caller who names the ends has looked at the columns, and would have named any others.
  const guesses = !spread && !(columns && "source" in columns);
  if (guesses) guessRole("time", names, contents, unused(), roles, reading);
  const calendar = calendarOf(names, contents, unused(), roles, reading);
  taken.push(...calendar?.columns ?? []);
  if (guesses) guessRole("weight", names, contents, unused(), roles, reading);

  const ignored = unused();
  if (ignored.length > 0) {
    const cells = ignored.map((column) => contents[column]);
    reading.notices.add(ignoredNotice("column", ignored.map((c) => names[c]), cells, columns));
  }
  const watched = ignored.filter((column) => holdsCategories(contents[column]));
  return { ...planListed(roles, contents, reading), names, calendar, spread, watched };
}

/** The plan of a table whose roles are known. */
export function planListed(roles: Roles, contents: Cells[], { options }: Reading): Plan {
  if ((options.missing ?? "error") === "error") return { roles };
  const ends = [roles.source, roles.target].flatMap((column) => contents[column] ?? []);
  // Among codes of two letters, NA is Namibia. Among any words, None may be a name.
  const coded = ends.some((name) => /^[A-Z]{2}$/.test(String(name)));
  const words = holdsNumbers(ends)
    ? undefined
    : coded
    ? /^(NULL|N\/A|<NA>)$/
    : /^(NULL|N\/?A|<NA>)$/;
  return {
    roles,
    isPlaceholder: (name) => name === "\\N" || (words?.test(name) ?? isMissing(name)),
  };
}

/** The columns without which a row cannot be read. */
export function columnsUsed({ roles, calendar, spread }: Plan): number[] {
  return [...Object.values(roles), ...calendar?.columns ?? [], ...spread?.columns ?? []]
    .filter((column) => column >= 0);
}

function holdsCategories(cells: Cells): boolean {
  return cells.length > 0 && !cells.some(isFraction) &&
    2 * new Set(cells.map(String)).size <= cells.length;
}

function refuseGephiTimes(
  names: readonly string[],
  contents: Cells[],
  among: number[],
  { name }: Reading,
): void {
  const column = among.find((c) =>
    contents[c]?.some((cell) => /^<[[(].*[\])]>$/.test(String(cell)))
  );
  if (column === undefined) return;
  refuse(
    name,
    `its column ${quote(names[column])} holds Gephi's lists of times, which are not read from a ` +
      "table. Export the graph from Gephi as GEXF.",
  );
}
