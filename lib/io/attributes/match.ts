// Finds the row of a table that belongs to each network or node.
import { quote } from "../../base/errors.ts";
import { groupBy } from "../../base/group_by.ts";
import type { Attributes } from "../../networks/attributes.ts";
import { isIdName, NAMES, simplify } from "../plan/column_names.ts";
import { holdsNumbers } from "../plan/content.ts";
import { refuse } from "../refuse.ts";
import type { Table } from "./tables.ts";

/** A network or a node, as a table might refer to it. */
export interface Item {
  /** What it may be called, the most exact first. All items list their names in the same ways. */
  names: (string | undefined)[];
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

/** "sub-01", "01" and 1 are one subject. `entity` is the BIDS key that may come first. */
function loosely(cell: unknown, entity = "sub"): string {
  const text = String(cell).normalize().toLowerCase();
  return (text.startsWith(`${entity}-`) ? text.slice(entity.length + 1) : text).replace(
    /^0+(?=\d+$)/,
    "",
  );
}

/** Numbers such as ages would match some ids by chance, so theirs must be a column of ids. */
function keyColumns({ rows: [top, ...body] }: Table): number[] {
  return [...top.keys()].filter((column) => {
    const name = String(top[column]);
    return column === 0 || isIdName(name) || NAMES.time!.includes(simplify(name)) ||
      !holdsNumbers(body.map((cells) => cells[column]).filter(Boolean));
  });
}

/**
 * Matches by the column, and the way of naming the items, that put the most rows to use. One way
 * serves for all, so that an item without a row never takes another's. Undefined if no row fits.
 */
export function matchByName(table: Table, items: readonly Item[]): Match | undefined {
  let best: { key: number; found: number[][]; score: number } | undefined;
  for (const key of keyColumns(table)) {
    const find = rowFinder(table, key), title = String(table.rows[0][key]);
    for (const way of items[0].names.keys()) {
      const found = items.map(({ names, known }) => find(names[way], known));
      const used = new Set(found.filter(({ length }) => length === 1).flat()).size;
      const isId = key === 0 || isIdName(title), fits = found.some(({ length }) => length > 0);
      const score = used + Number(isId && fits) / 4 + Number(isIdName(title) && fits) / 4;
      if (score > (best?.score ?? 0)) best = { key, found, score };
    }
  }
  if (!best) return undefined;
  const { key, found } = best;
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

/** Gives the search for the rows that have a name under `key`, and agree with what is known. */
function rowFinder(
  { rows, maybeHeadless }: Table,
  key: number,
): (name: string | undefined, known?: Attributes) => number[] {
  const indices = [...rows.keys()].slice(maybeHeadless ? 0 : 1).filter((row) =>
    rows[row][key] !== ""
  );
  const exact = groupBy(indices, (row) => String(rows[row][key]).normalize());
  const loose = groupBy(indices, (row) => loosely(rows[row][key]));
  const facts = rows[0]
    .map((name, column) => ({ column, fact: simplify(String(name)).replace(/^session$/, "ses") }))
    .filter(({ column, fact }) => column !== key && /^(ses|task|run|time)$/.test(fact));
  return (name, known = {}) => {
    const found = name === undefined ? [] : exact.get(name) ?? loose.get(loosely(name)) ?? [];
    return found.filter((row) =>
      facts.every(({ column, fact }) =>
        known[fact] == null || loosely(rows[row][column], fact) === loosely(known[fact], fact)
      )
    );
  };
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
