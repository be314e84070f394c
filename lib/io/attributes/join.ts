import { quote } from "../../base/errors.ts";
import { abridged, counted } from "../../base/summary.ts";
import type { Attributes } from "../../networks/attributes.ts";
import { distinct } from "../names.ts";
import { refuse } from "../refuse.ts";
import { columnNotices, typedColumn } from "./cells.ts";
import { type Item, type Match, matchByName, matchByPosition } from "./match.ts";
import type { Table } from "./tables.ts";

/** The networks or the nodes that a table may describe. */
export interface Described {
  noun: "network" | "node";
  items: Item[];
  /** If their names only count them, each one's number. Networks may share their recording's. */
  positions?: number[];
  /** Whether the data gave them no names at all, so that the order of a table can be trusted. */
  unnamed: boolean;
}

export interface Joined {
  /** A row for each item, all null where the table has none. */
  rows: Attributes[];
  notices: string[];
}

/** Joins a table, and says what found no match. Undefined if nothing found one. */
export function joinTable(table: Table, described: Described): Joined | undefined {
  const { noun, items, positions, unnamed } = described;
  const placed = positions && matchByPosition(table, positions.at(-1)! + 1, unnamed);
  const match = placed
    ? { ...placed, rows: positions.map((position) => placed.rows[position]) }
    : unnamed
    ? undefined
    : matchByName(table, items);
  if (!match) return undefined;
  const start = match.headless ? 0 : 1, body = table.rows.slice(start);
  const header = headerOf(table, match);
  // A row that matched nothing, such as one of units or of means, has no say in a column's type.
  const used = [...new Set(match.rows)].filter((row) => row !== undefined);
  const places = new Map(used.map((row, n) => [row, n]));
  const cells = header.map((_, c) => used.map((row) => table.rows[row][c]));
  const columns = cells.map((column) => typedColumn(column, table.decimalComma));
  const filled = [...header.keys()].filter((c) => header[c] && columns[c].some((v) => v !== null));
  const rows = match.rows.map((row) =>
    Object.fromEntries(
      filled.map((c) => [header[c], row === undefined ? null : columns[c][places.get(row)!]]),
    )
  );

  const way = match.key === undefined ? "row by row" : `by ${quote(header[match.key])}`;
  const notices = [`Joined ${table.name} to the ${noun}s, ${way}.`];
  const list = (names: unknown[]): string => abridged([...new Set(names)].map(quote), 6);
  const lonely = items.filter((_, n) => match.rows[n] === undefined).map(({ names }) => names[0]);
  const spare = body.filter((_, n) => !places.has(n + start)).map((cells) => cells[match.key ?? 0]);
  if (lonely.length > 0) {
    notices.push(`${table.name} has no row for ${counted(lonely.length, noun)}: ${list(lonely)}.`);
  }
  if (spare.length > 0) {
    notices.push(
      `No ${noun} matches ${counted(spare.length, "row")} of ${table.name}: ${list(spare)}.`,
    );
  }
  notices.push(...table.notices ?? []);
  const rowName = (n: number): string =>
    match.key === undefined ? `row ${used[n] + 1}` : `row ${quote(table.rows[used[n]][match.key])}`;
  for (const c of filled.filter((c) => c !== match.key)) {
    notices.push(...columnNotices(header[c], cells[c], columns[c], rowName));
  }
  return { rows, notices };
}

function headerOf({ rows: [top] }: Table, { headless, key }: Match): string[] {
  const given = top.map((name, column) => {
    if (headless) return top.length === 1 ? "name" : `column ${column + 1}`;
    return String(name) || (column === key ? "id" : "");
  });
  return distinct(given).map((name, column) => given[column] && name);
}

export function refuseUnmatched(
  table: Table,
  { noun, items, positions, unnamed }: Described,
): never {
  if (unnamed) {
    refuse(
      table.name,
      `the ${noun}s have no names, so it needs a row for each of the ${positions!.at(-1)! + 1}, ` +
        `in order. It has ${counted(table.rows.length - 1, "row")} below its header.`,
    );
  }
  const names = [...new Set(items.map(({ names }) => names[0]))].map(quote);
  refuse(
    table.name,
    `none of its rows names a ${noun}. Give it a column with their names: ${abridged(names, 4)}.`,
  );
}
