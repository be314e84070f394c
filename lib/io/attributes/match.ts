// Finds the row of a table that belongs to each network or node.
import { quote } from "../../core/errors.ts";
import type { Attributes } from "../../networks/attributes.ts";
import { refuse } from "../refuse.ts";
import { isIdName, NAMES, simplify } from "../table/column_names.ts";
import { holdsNumbers } from "../table/content.ts";
import type { Table } from "./tables.ts";

/** A network or a node, as a table might refer to it. */
export interface Item {
  /** What it may be called, the most exact first. */
  names: string[];
  /** What is known of it already, such as its session. A row must not contradict this. */
  known?: Attributes;
}

export interface Match {
  /** For each item, its row in the table. Row 0 is the header, unless `headless`. */
  rows: (number | undefined)[];
  headless: boolean;
  /** The column that was matched. */
  key?: number;
}

const BACKGROUND = /^(background|unknown|unlabell?ed|none|\?+)$/i;

/** "sub-01", "01" and 1 are one subject. */
function loosely(cell: unknown): string {
  return String(cell).normalize().toLowerCase().replace(/^(sub|ses|task|run)-/, "")
    .replace(/^0+(?=\d+$)/, "");
}

/** Numbers such as ages would match some ids by chance, so theirs must be a column of ids. */
function keyColumns({ rows: [top, ...body] }: Table): number[] {
  return [...top.keys()].filter((column) => {
    const name = String(top[column]);
    return column === 0 || isIdName(name) || NAMES.time!.includes(simplify(name)) ||
      !holdsNumbers(body.map((cells) => cells[column]).filter(Boolean));
  });
}

/** Matches by the column that finds a row for the most items. Undefined if none finds any. */
export function matchByName(table: Table, items: readonly Item[]): Match | undefined {
  const tries = keyColumns(table).map((key) => {
    const found = rowsByName(table, key, items),
      single = found.filter(({ length }) => length === 1);
    return { key, found, score: single.length + new Set(single.flat()).size / (items.length + 1) };
  });
  const named = tries.find(({ key, found }) =>
    (key === 0 || isIdName(String(table.rows[0][key]))) && found.some(({ length }) => length > 1)
  );
  const best = tries.reduce((best, each) => each.score > best.score ? each : best, tries[0]);
  const chosen = best?.score > 0 ? best : named;
  if (!chosen) return undefined;
  const { key, found } = chosen;
  for (const [first, ...others] of found) {
    const cells = table.rows[first];
    if (others.every((row) => String(table.rows[row]) === String(cells))) continue;
    refuse(table.name, `it has different rows for ${quote(cells[key])}. Keep one.`);
  }
  const rows = found.map((list) => list.at(0));
  const headless = !!table.maybeHeadless &&
    (rows.includes(0) || holdsNumbers([table.rows[0][key]]));
  return { rows, headless, key };
}

function rowsByName(
  { rows, maybeHeadless }: Table,
  key: number,
  items: readonly Item[],
): number[][] {
  const indices = [...rows.keys()].slice(maybeHeadless ? 0 : 1).filter((row) =>
    rows[row][key] !== ""
  );
  const exact = Map.groupBy(indices, (row) => String(rows[row][key]).normalize());
  const loose = Map.groupBy(indices, (row) => loosely(rows[row][key]));
  const facts = rows[0].map((name, column) =>
    column === key ? "" : simplify(String(name)).replace(/^session$/, "ses")
  );
  return items.map(({ names, known = {} }) => {
    const agrees = (row: number): boolean =>
      facts.every((fact, column) =>
        !/^(ses|task|run|time)$/.test(fact) || !(fact in known) ||
        loosely(rows[row][column]) === loosely(known[fact])
      );
    for (const name of names) {
      const found = exact.get(name) ?? loose.get(loosely(name));
      if (found) return found.filter(agrees);
    }
    return [];
  });
}

/**
 * Matches `count` items that have only a position: by a column that numbers the rows from 0 or 1,
 * or if `inOrder` is allowed, row by row. An atlas's row 0 for the background is passed over.
 */
export function matchByPosition(table: Table, count: number, inOrder: boolean): Match | undefined {
  const { rows } = table,
    isBackground = (row: number): boolean =>
      rows[row].some((cell) => String(cell) === "0") &&
      rows[row].some((cell) => BACKGROUND.test(String(cell)));
  for (const headless of table.maybeHeadless ? [false, true] : [false]) {
    let body = [...rows.keys()].slice(headless ? 0 : 1);
    if (body.length === count + 1 && isBackground(body[0])) body = body.slice(1);
    if (body.length !== count) continue;
    // A first row with a number where the others have theirs is no header.
    const numbered = [...rows[0].keys()].some((c) => holdsNumbers(rows.map((cells) => cells[c])));
    if (table.maybeHeadless && rows[0].length > 1 && numbered !== headless) continue;
    for (const key of keyColumns(table)) {
      const number = (row: number): number => Number(rows[row][key]);
      const sorted = body.toSorted((a, b) => number(a) - number(b)), first = number(sorted[0]);
      const counts = (first === 0 || first === 1) &&
        sorted.every((row, n) => number(row) === first + n);
      if (counts) return { rows: sorted, headless, key };
    }
    if (inOrder) return { rows: body, headless };
  }
}
