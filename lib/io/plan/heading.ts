// Tells titles and headers from the rows of data below them.
import { isMissing, looksNumeric } from "../cells/spelling.ts";
import type { Row } from "../formats/delimited/rows.ts";
import type { Sample } from "../formats/delimited/sample.ts";
import { kindOfCell, kindsOfColumns } from "./unnamed.ts";

export const MOST_TITLES = 20;
const YEAR = /^(18|19|20)\d\d$/;

/** Whether row n, which has a header's words, is neither an edge from "u" to "v" nor a title. */
export function isHeading({ rows, width }: Sample, n: number): boolean {
  const { cells } = rows[n];
  const fits = (row: Row): boolean => row.cells.filter(Boolean).length === width;
  // Years may head columns of weights, beside words that are too long to be the nodes "u" and "v".
  const spelt = cells.every((cell) => cell.length > 1);
  const isData = (cell: string): boolean => looksNumeric(cell) && !(spelt && YEAR.test(cell));
  if (rows.slice(0, n).some(fits) || cells.some(isData)) return false;
  return Math.abs(cells.length - width) <= 1 || rows.length <= n + 2 ||
    rows[n + 1].cells.length === cells.length;
}

/** Titles are the rows at the top that have words, and not the table's shape. */
export function countTitles({ rows, width }: Sample): number {
  const isTitle = ({ cells }: Row, n: number): boolean => {
    const filled = cells.filter(Boolean);
    if (/^[#%]/.test(cells[0]) && !rows.slice(-3).some((row) => /^[#%]/.test(row.cells[0]))) {
      return true;
    }
    if (filled.length === 1) return width > 2 ? !looksNumeric(filled[0]) : cells.length < width;
    if (filled.every(looksNumeric) || n === rows.length - 1) return false;
    return cells.length > width || filled.length < width - 1;
  };
  const count = rows.slice(0, MOST_TITLES).findIndex((row, n) => !isTitle(row, n));
  return Math.max(count, 0);
}

/** Whether a row is all words, none of which comes again below it. */
export function standsApart({ cells }: Row, body: Row[]): boolean {
  return cells.every((cell) =>
    kindOfCell(cell) === "t" && !(cell && body.some((row) => row.cells.includes(cell)))
  );
}

/** A header stands apart, and has words above some column of numbers or dates. */
export function hasHeader(first: Row, body: Row[], width: number): boolean {
  if (body.length === 0 || !standsApart(first, body)) return false;
  const kinds = kindsOfColumns(body.slice(0, 100), width);
  return first.cells.some((cell, column) => !isMissing(cell) && kinds[column] !== "t");
}
