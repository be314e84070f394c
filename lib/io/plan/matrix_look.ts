import { namedPairs } from "../build/grids/pairs.ts";
import type { Reading } from "../build/reading.ts";
import { loosely } from "../build/tables/matrix_names.ts";
import { isMissing, looksNumeric } from "../cells/spelling.ts";
import type { Row } from "../formats/delimited/rows.ts";
import type { Sample } from "../formats/delimited/sample.ts";
import { columnsOf, holdsDates } from "./content.ts";

/** A table of numbers that is wider than this is no edge list. */
const WIDEST_EDGE_LIST = 6;

export function isValue(cell: string): boolean {
  return looksNumeric(cell) || isMissing(cell) || /^(true|false|-|[+-]?inf(inity)?)$/i.test(cell);
}

/** Words, or the 0, 1, 2, … that pandas gives to unnamed rows and columns. */
function areNames(cells: readonly string[]): boolean {
  const filled = cells.filter(Boolean);
  return !cells.every(isValue) || (filled.length > 1 && filled.every((cell, n) => +cell === n));
}

/** Tells an adjacency matrix from an edge list by its first rows, or all of them if `whole`. */
export function looksLikeMatrix(
  rows: readonly Row[],
  width: number,
  whole: boolean,
  hasEdgeHeader: boolean,
): boolean {
  // Some programs end every line with a delimiter.
  const padded = width > 2 && rows.every(({ cells }) => cells.at(-1) === "");
  if (padded) width--;
  const [top, ...body] = rows.map(({ cells }) => padded ? cells.slice(0, -1) : cells);
  const side = body.map((cells) => cells[0]);
  const inner = body.flatMap((cells) => cells.slice(1));
  if (body.length === 0 || inner.filter(isValue).length < 0.75 * inner.length) return false;
  const across = new Set(top.slice(1 - width));
  const namedTwice = new Set(side).size === side.length && side.every((name) => across.has(name)) &&
    (!whole || side.length === width - 1);
  if (namedTwice && width > 2 && (top.length < width || !top.every(looksNumeric))) return true;
  // A matrix with a stray row or column should be refused as a matrix.
  const words = new Set(top.filter((cell) => !isValue(cell)).map(loosely));
  const repeated = new Set(side.map(loosely).filter((name) => words.has(name))).size;
  if (!hasEdgeHeader && repeated > Math.max(1, side.length / 2)) return true;
  // Nodes may be called "id1" and "id2", or "u" and "v".
  if (hasEdgeHeader) return whole ? width > 4 && isAdjacency(body, true) : width > body.length;
  if (width > WIDEST_EDGE_LIST) {
    // A table of trips has a few columns of dates or words among its numbers.
    const worded = columnsOf(rows.slice(1), width).slice(1).filter((cells) =>
      cells.length > 2 && !cells.some((cell) => isValue(String(cell)))
    );
    return worded.length === 0 || (!worded.some(holdsDates) && !!namedPairs(top));
  }
  if (!whole) return false;
  const withoutSide = (grid: string[][]): string[][] => grid.map((cells) => cells.slice(1));
  return isAdjacency([top, ...body], false) ||
    (areNames(top) && isAdjacency(body, false)) ||
    (areNames([top[0], ...side]) && isAdjacency(withoutSide([top, ...body]), false)) ||
    (areNames(top) && isAdjacency(withoutSide(body), top[0] === "" || areNames(side)));
}

/** A small square of numbers could be a few edges, unless more than its shape speaks for it. */
function isAdjacency(grid: string[][], named: boolean): boolean {
  const p = grid.length;
  if (p < 2 || grid.some((row) => row.length !== p || !row.every(isValue))) return false;
  const hollow = grid.every((row, i) => !Number(row[i].replace(",", ".")));
  const symmetric = grid.every((row, i) => row.every((cell, j) => cell === grid[j][i]));
  const binary = grid.every((row) => row.every((cell) => /^[01]$/.test(cell)));
  return named || hollow || (p > 2 && (symmetric || binary)) || p > 4;
}

/** Whether the rows are named in their last column, after the columns before it. */
export function hasNamesLast({ cells: top }: Row, body: readonly Row[]): boolean {
  const across = new Set(top.slice(0, -1)), down = body.map(({ cells }) => cells.at(-1)!);
  return across.size > 1 && down.length > 1 && new Set(down).size === down.length &&
    body.every(({ cells }) => cells.length === top.length && isValue(cells[0])) &&
    down.every((name) => across.has(name) && !isValue(name));
}

/** In a matrix without names, the nodes whose row and column are both blank, if there are any. */
export function blankRegions(
  { rows, width, whole, hasBlankRows }: Sample,
  { options }: Reading,
): number[] | undefined {
  if (!hasBlankRows || rows.some(({ cells }) => cells.length !== width)) return undefined;
  const blanks = [...rows[0].cells.keys()].filter((c) =>
    rows.every(({ cells }) => cells[c] === "")
  );
  const p = width - blanks.length, square = whole ? rows.length === p : rows.length <= p;
  if (p < 2 || blanks.length === 0 || !square) return undefined;
  // Blanks at the very edge are only a margin, unless the caller expects missing values.
  const inner = rows[0].cells.findLastIndex(Boolean) - rows[0].cells.findIndex(Boolean) >= p;
  const bare = rows.every(({ cells }) => cells.every(isValue));
  return bare && (inner || options.missing) ? blanks : undefined;
}
