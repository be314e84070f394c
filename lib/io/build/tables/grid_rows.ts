import { quote } from "../../../base/errors.ts";
import { counted } from "../../../base/summary.ts";
import { unguard } from "../../cells/guard.ts";
import {
  INFINITE,
  isMissing,
  looksDated,
  looksNumeric,
  type Spelling,
} from "../../cells/spelling.ts";
import type { Row } from "../../formats/delimited/rows.ts";
import { LIMITS } from "../../limits.ts";
import { ownCopy } from "../../names.ts";
import { findName, isIdName, NAMES, simplify } from "../../plan/column_names.ts";
import {
  areDistinct,
  type Cells,
  columnsOf,
  countsUp,
  holdsFractions,
  isFraction,
} from "../../plan/content.ts";
import { isValue } from "../../plan/matrix_look.ts";
import { Fault } from "../../refuse.ts";
import { FRAME_NAME, NODE_NAME, RECORDING_NAME } from "../grids/frames.ts";
import { addGrid } from "../grids/grids.ts";
import type { Reading } from "../reading.ts";

const MOST_LEVELS = 4;

/** A table of numbers, with some columns that say what its rows are. */
export interface GridLayout {
  /** The line on which the numbers begin. */
  firstLine: number;
  header?: string[];
  /** For each column, whether it is a label. */
  labelled: boolean[];
}

/** `stated` says whether the first row is a header. `commented` is one from a comment above it. */
export function gridLayout(
  rows: Row[],
  reading: Reading,
  stated?: boolean,
  commented?: string[],
): GridLayout {
  const [first, ...rest] = rows, width = (rest[0] ?? first).cells.length;
  // R leaves the column of row names out of the header.
  const top = first.cells.length === width - 1 ? ["", ...first.cells] : first.cells;
  const headed = stated ?? isHeader(top, columnsOf(rest, width), reading);
  const levels = headed ? headerLevels(rest, width) : [];
  const header = headed ? joinLevels([top, ...levels.map(({ cells }) => cells)]) : commented;
  const body = headed ? rest.slice(levels.length) : rows;
  const labelled = columnsOf(body, header?.length ?? width).map((cells, column, { length }) => {
    // Some programs end every line with a delimiter.
    const padding = column === length - 1 && rows.every(({ cells }) => cells.at(-1) === "");
    // Under the names of the levels lies pandas' index.
    const index = column === 0 && levels.length > 0 && countsUp(cells);
    return padding || index || holdsWords(cells) ||
      (!!header && namesRows(header, column, cells, reading));
  });
  return { firstLine: (levels.at(-1) ?? first).line + Number(headed), header, labelled };
}

/** Further rows of words above the numbers, as pandas writes for columns of several levels. */
function headerLevels(rows: Row[], width: number): Row[] {
  const count = rows.findIndex(({ cells }) =>
    cells.length !== width || cells.slice(1).some(looksNumeric)
  );
  const levels = rows.slice(0, count > 0 && count <= MOST_LEVELS ? count : 0);
  // The last may hold only the name of the index.
  const isLevel = ({ cells }: Row, n: number): boolean =>
    cells.slice(1).every((cell) => !isValue(cell)) ||
    (n > 0 && !isValue(cells[0]) && !looksDated(cells[0]));
  const odd = levels.findIndex((row, n) => !isLevel(row, n));
  return width > 2 ? levels.slice(0, odd < 0 ? undefined : odd) : [];
}

/** The one level that tells the columns apart, or else all of them. */
function joinLevels(levels: string[][]): string[] {
  if (levels.length === 1) return levels[0];
  const filled = levels.filter((names) => names.slice(1).some(Boolean));
  const names = filled.find((names) => areDistinct(names.slice(1))) ??
    filled[0].map((_, column) => filled.map((names) => names[column]).filter(Boolean).join(" "));
  return filled.length < levels.length ? names.with(0, levels.at(-1)![0]) : names;
}

function holdsWords(cells: Cells): boolean {
  return 2 * cells.filter((cell) => !isValue(String(cell))).length > cells.length;
}

/** Words above numbers, a blank corner, or whole numbers in ascending order above fractions. */
function isHeader(top: string[], columns: Cells[], { notices }: Reading): boolean {
  const above = top.filter((_, column) => !holdsWords(columns[column] ?? []));
  if (above.some((cell) => !isValue(cell))) return true;
  if (
    top[0] === "" && top.slice(1).every(Boolean) &&
    (columns[0].length > 0 && !holdsFractions(columns[0]))
  ) {
    return true;
  }
  const ascending = above.length > 2 &&
    above.every((cell, n) => /^\d+$/.test(cell) && (n === 0 || +cell > +above[n - 1]));
  if (!ascending || !(columns.some(holdsFractions) || (countsUp(above) && +above[0] <= 1))) {
    return false;
  }
  notices.add("Took the numbers in the first row as names. Pass header: false if they are data.");
  return true;
}

/** Whether a column of numbers counts, dates or identifies the rows. */
function namesRows(header: string[], column: number, cells: Cells, reading: Reading): boolean {
  const { format, columns = {}, transpose } = reading.options, name = simplify(header[column]);
  if (Object.values(columns).some((given) => findName(header, given) === column)) return true;
  if (column === 0 && (name === "" || name === "unnamed0")) return true;
  const whole = !cells.some(isFraction);
  if (format !== "series" || transpose) {
    const role = format === "vectors" && [...NAMES.time!, ...NAMES.layer!].includes(name);
    return role || (column === 0 && whole && isIdName(header[column]));
  }
  if (
    RECORDING_NAME.test(name) || (NODE_NAME.test(name) && header.length <= 6 && !areDistinct(cells))
  ) return whole;
  // A node may be called "T", but its signal does not keep rising.
  const values = cells.map((cell) => parseFloat(String(cell).replace(",", ".")));
  const rising = values.filter((value, n) => value > values[n - 1]).length;
  return FRAME_NAME.test(name) && (name.length > 2 || rising >= 0.75 * (values.length - 1));
}

/** Turns the rows of a table into a grid, whose numbers take eight bytes each. */
export class GridRows {
  readonly #rows: Float64Array[] = [];
  readonly #lines: number[] = [];
  readonly #numeric: number[];
  readonly #labels: { column: number; name: string; cells: unknown[] }[];
  /** Rows of empty cells, which are censored frames unless the table ends with them. */
  #blanks = 0;

  constructor(readonly spelling: Spelling, readonly layout: GridLayout) {
    const { labelled, header } = layout, columns = [...labelled.keys()];
    this.#numeric = columns.filter((column) => !labelled[column]);
    this.#labels = columns.filter((column) => labelled[column])
      .map((column) => ({ column, name: header?.[column] ?? "", cells: [] }));
  }

  add({ cells, line }: { cells: readonly unknown[]; line?: number }): void {
    const { header, labelled: { length: width } } = this.layout, numeric = this.#numeric;
    if (cells.every((cell) => cell === "")) return void this.#blanks++;
    // Files that were joined with cat repeat their header.
    if (header?.every((name, column) => name === cells[column]) && !header.every(isValue)) return;
    if (cells.length !== width) {
      throw new Fault(`has ${counted(cells.length, "cell")}, but should have ${width}.`);
    }
    if ((this.#rows.length + this.#blanks) * width > LIMITS.edges) {
      throw new Fault(`goes past the limit of ${counted(LIMITS.edges, "value")}.`);
    }
    // Where rows have labels, a censored frame would have kept its own.
    if (this.#labels.some(({ column }) => cells[column] !== "")) this.#blanks = 0;
    for (; this.#blanks > 0; this.#blanks--) {
      this.#rows.push(new Float64Array(numeric.length).fill(NaN));
    }
    const row = new Float64Array(numeric.length);
    for (let n = 0; n < row.length; n++) row[n] = this.#value(cells[numeric[n]]);
    if (line !== undefined) this.#lines[this.#rows.length] = line;
    this.#rows.push(row);
    for (const label of this.#labels) {
      const cell = cells[label.column];
      label.cells.push(typeof cell === "string" ? ownCopy(unguard(cell)) : cell ?? "");
    }
  }

  finish(): Reading {
    const rows = this.#rows, { spelling, layout: { header } } = this;
    const reading = addGrid({
      height: rows.length,
      width: this.#numeric.length,
      at: (row, column) => rows[row][column],
      place: (row, column) =>
        `${this.#lines[row] ? `line ${this.#lines[row]}` : `row ${row}`}, ` +
        `column ${this.#numeric[column] + 1}`,
      across: header && this.#numeric.map((column) => unguard(header[column])),
      labels: this.#labels.filter(({ cells }) => cells.some((cell) => cell !== "")),
    }, spelling);
    spelling.finish();
    return reading;
  }

  #value(cell: unknown): number {
    const number = this.spelling.number(cell);
    if (number !== undefined) return number;
    if (isMissing(cell)) return NaN;
    if (INFINITE.test(String(cell))) return Infinity;
    if (/^(true|false)$/i.test(String(cell))) return Number(/^t/i.test(String(cell)));
    throw new Fault(`has ${quote(cell)} in a column of numbers. Correct it, or write NA.`);
  }
}
