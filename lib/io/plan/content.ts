// What the first cells of a column say about its role.
import { isMissing, looksDated, looksNumeric } from "../cells/spelling.ts";

/** Some cells of one column, without the missing ones. */
export type Cells = readonly unknown[];

export function columnsOf(rows: readonly { cells: Cells }[], width: number): Cells[] {
  return Array.from(
    { length: width },
    (_, column) => rows.map(({ cells }) => cells[column]).filter((cell) => !isMissing(cell)),
  );
}

function isNumber(cell: unknown): boolean {
  return typeof cell === "string" ? looksNumeric(cell) : /^(number|bigint)$/.test(typeof cell);
}

/** Enough to tell a cell's size and whether it is whole, whichever its decimal mark. */
function roughly(cell: unknown): number {
  return Number(String(cell).replace(",", ".").replace("−", "-"));
}

export function isFraction(cell: unknown): boolean {
  return isNumber(cell) && Math.abs(roughly(cell) % 1) > 0;
}

export function holdsNumbers(cells: Cells): boolean {
  return cells.length > 0 && cells.every(isNumber);
}

/** All but a slip or two, which is then refused by its line instead of changing the plan. */
export function fitsMostly(cells: Cells, fits: (cell: unknown) => boolean): boolean {
  const others = cells.filter((cell) => !fits(cell)).length;
  return cells.length > 0 && others <= (cells.length < 5 ? 0 : 1 + cells.length / 50);
}

export function holdsMostlyNumbers(cells: Cells): boolean {
  return fitsMostly(cells, isNumber);
}

export function holdsFractions(cells: Cells): boolean {
  return 2 * cells.filter(isFraction).length > cells.length;
}

export function holdsDates(cells: Cells): boolean {
  const isDate = (cell: unknown): boolean =>
    cell instanceof Date || (typeof cell === "string" && !isNumber(cell) && looksDated(cell));
  return cells.length > 0 && cells.slice(0, 50).every(isDate);
}

/** Dates, and not only times of day, which may as well be the lengths of calls. */
export function holdsDays(cells: Cells): boolean {
  return holdsDates(cells) && !/^\d\d?:\d\d[\d:.,]*( ?[ap]m)?$/i.test(String(cells[0]));
}

/** A column called a date that counts days from 1900, as spreadsheets do, between 1954 and 2064. */
export function holdsSerialDates(name = "", cells: Cells = []): boolean {
  return /date/i.test(name) && holdsNumbers(cells) &&
    cells.every((cell) => roughly(cell) > 20_000 && roughly(cell) < 60_000);
}

export function areDistinct(cells: Cells): boolean {
  return new Set(cells).size === cells.length;
}

/** Whether the cells are 0, 1, 2, … or run on from another whole number. */
export function countsUp(cells: Cells): boolean {
  const first = roughly(cells[0]);
  return cells.length > 1 && Number.isInteger(first) &&
    cells.every((cell, n) => roughly(cell) === first + n);
}

/** Numbers that neither count the rows nor are all years or all Unix times. */
export function couldHoldWeights(cells: Cells): boolean {
  const within = (least: number, most: number): boolean =>
    cells.every((cell) => !isFraction(cell) && roughly(cell) >= least && roughly(cell) <= most);
  return holdsMostlyNumbers(cells) && !(cells.length > 3 && countsUp(cells)) &&
    !within(1900, 2100) &&
    !within(1e8, Infinity);
}

/** The two columns, among those `free`, that share most names. Failing that, the first with words. */
export function likeliestEnds(columns: Cells[], free: number[]): number[] | undefined {
  const able = free.filter((column) => {
    const cells = columns[column];
    return cells.length > 0 && !holdsDates(cells) && !cells.some((cell) =>
      typeof cell === "object"
    ) &&
      !(holdsNumbers(cells) && cells.some(isFraction));
  }).slice(0, 30);
  const words = able.filter((column) => !holdsNumbers(columns[column]));
  const candidates = words.length > 1 ? words : able.filter((column) => !words.includes(column));
  const sets = candidates.map((column) => new Set(columns[column].map(String)));
  let best: number[] | undefined, most = -1;
  sets.forEach((first, a) =>
    sets.slice(a + 1).forEach((second, b) => {
      const shared = [...first].filter((name) => second.has(name)).length;
      const score = shared ** 2 / (first.size + second.size - shared);
      if (score > most) most = score, best = [candidates[a], candidates[a + 1 + b]];
    })
  );
  return best;
}
