import { quote } from "../../../base/errors.ts";
import { counted } from "../../../base/summary.ts";
import { unguard } from "../../cells/guard.ts";
import { INFINITE, isMissing, looksDated, type Spelling } from "../../cells/spelling.ts";
import { PlainLine } from "../../formats/delimited/plain_line.ts";
import type { Row } from "../../formats/delimited/rows.ts";
import { ownCopy } from "../../names.ts";
import { shapeCures } from "../../plan/advice.ts";
import { isTotalName } from "../../plan/column_names.ts";
import { isFraction } from "../../plan/content.ts";
import type { MatrixLayout } from "../../plan/layout.ts";
import { isValue } from "../../plan/matrix_look.ts";
import { Fault, refuse, refuseAt } from "../../refuse.ts";
import { EdgeBuffer } from "../edge_buffer.ts";
import type { Layer, Reading } from "../reading.ts";
import { isDense } from "../square.ts";
import { nameNodes } from "./matrix_names.ts";

const MOST_RESERVED = 2 ** 22;

/**
 * Turns the rows of a table into one adjacency matrix. Names may be numbers, so only the table's
 * final shape says whether its top row and left column hold names: those two wait as text.
 */
export class MatrixRows {
  readonly #entries = new EdgeBuffer();
  /** Cells without a finite number that may turn out to lie on the diagonal. */
  readonly #doubtful: { i: number; j: number; cell: string; line: number }[] = [];
  /** The first cell of each row below the top one. */
  readonly #side: Row[] = [];
  #top?: Row;
  #width = 0;
  #padded = true;
  #fractionalEnds = false;

  /** The cells of an oblong table are not read, since its shape is the fault to report. */
  readonly oblong: boolean;

  constructor(
    readonly reading: Reading,
    readonly spelling: Spelling,
    readonly layout: MatrixLayout,
  ) {
    this.oblong = layout.oblong;
  }

  add(row: Row): void {
    const { namesLast, blanks } = this.layout, { line } = row;
    if (blanks) this.#addBlanks(row.cells.length, line);
    this.#addRow(namesLast ? { cells: [row.cells.at(-1)!, ...row.cells.slice(0, -1)], line } : row);
  }

  /** Puts back the blank rows that come next. */
  #addBlanks(width: number, line: number): void {
    while (this.layout.blanks?.includes(this.#top ? this.#side.length + 1 : 0)) {
      this.#addRow({ cells: new Array(width).fill(""), line });
    }
  }

  #addRow(row: Row): void {
    if (!this.#top) {
      this.#top = { cells: row.cells, line: row.line };
      return;
    }
    if (row instanceof PlainLine && this.#addPlain(row)) return;
    const { cells, line } = row, top = this.#top.cells;
    if (this.#side.length === 0) {
      // Some programs end every line with a delimiter, and R leaves out the top left corner.
      this.#padded = !this.layout.blanks && cells.at(-1) === "" && top.at(-1) === "";
      if (this.#padded) top.pop();
      this.#width = cells.length - Number(this.#padded);
      if (top.length === this.#width - 1) top.unshift("");
      this.#width = top.length;
    }
    if (this.#padded && cells.at(-1) === "") cells.pop();
    if (cells.length !== this.#width) {
      const found = counted(cells.length, "cell");
      throw new Fault(`has ${found}, but line ${this.#top.line} has ${this.#width}.`);
    }
    if (this.#side.length > this.#width) this.#refuseShape("more");
    this.#fractionalEnds ||= cells.slice(0, 2).some(isFraction);
    this.#side.push({ cells: [ownCopy(cells[0])], line });
    if (!this.oblong) this.#addCells(row, this.#side.length, 1);
  }

  finish(): Reading {
    const { reading } = this, top = this.#top!, side = this.#side;
    this.#addBlanks(this.#width, side.at(-1)?.line ?? top.line);
    this.#dropTotals();
    const width = top.cells.length, height = side.length + 1;
    const wordsAbove = !top.cells.slice(1).every(isValue);
    const cornered = top.cells[0] === "" && top.cells.slice(1).every(Boolean) &&
      side.every(({ cells }) => top.cells.includes(cells[0])) && new Set(top.cells).size === width;
    const both = !this.layout.blanks && height === width &&
      (wordsAbove || cornered || !isValue(top.cells[0]));
    const header = reading.options.header ?? (both || height === width + 1);
    const p = height - Number(header), rowNames = width === p + 1;
    const wordsBeside = side.length > 0 && !side.some(({ cells }) => isValue(cells[0]));
    if (this.oblong || p === 0 || (!rowNames && (width !== p || wordsBeside))) {
      this.#refuseShape(String(height - Number(wordsAbove)));
    }

    const left = [top, ...side];
    if (!header) this.#addCells(top, 0, 1);
    if (!rowNames) left.forEach((row, i) => i >= Number(header) && this.#addCells(row, i, 0, 1));
    const across = header ? top.cells.slice(Number(rowNames)).map(unguard) : undefined;
    const down = rowNames
      ? left.slice(Number(header)).map(({ cells }) => unguard(cells[0]))
      : undefined;
    const columns = nameNodes(reading, p, down, across), layer = reading.addLayer();
    layer.present = Array.from({ length: p }, (_, node) => node);
    const rowOf = (i: number): number => i - Number(header);
    const columnOf = (j: number): number => columns[j - Number(rowNames)];
    for (const { i, j, cell, line } of this.#doubtful) {
      if (i >= height || j >= width) continue;
      try {
        const loop = rowOf(i) === columnOf(j);
        this.#entries.add(i, j, loop && cell === "-" ? 0 : this.spelling.weight(cell, loop));
      } catch (error) {
        refuseAt(reading.name, `line ${line}, column ${j + 1}`, error);
      }
    }
    const rowNodes = Int32Array.from({ length: height }, (_, i) => rowOf(i));
    this.#fill(layer, p, rowNodes, Int32Array.from({ length: width }, (_, j) => columnOf(j)));
    this.spelling.finish();
    reading.direction = reading.kind = "matrix";
    return reading;
  }

  /** Gives the layer the entries that lie in a node's row and column. */
  #fill(layer: Layer, p: number, rows: Int32Array, columns: Int32Array): void {
    const { sources, targets, weights } = this.#entries.edges;
    const values = isDense(weights.length, p) ? new Float64Array(p * p) : undefined;
    for (let e = 0; e < weights.length; e++) {
      const i = sources[e], j = targets[e];
      if (i >= rows.length || j >= columns.length || weights[e] === 0) continue;
      if (values) values[rows[i] * p + columns[j]] = weights[e];
      else layer.arcs.add(rows[i], columns[j], weights[e]);
    }
    if (values) layer.setMatrix({ p, values });
  }

  /** Takes a row of plain numbers straight from its text. Says whether the row is such. */
  #addPlain(row: PlainLine): boolean {
    const entries = this.#entries, before = entries.count, width = this.#width;
    const i = this.#side.length + 1, point = this.spelling.usesPoint;
    const fits = row.width === width ||
      (this.#padded && row.width === width + 1 && !row.text(width));
    if (i === 1 || i > width || !fits || this.oblong) return false;
    for (let j = 1; j < width; j++) {
      const weight = row.number(j, point);
      if (weight === 0) continue;
      if (!Number.isFinite(weight)) return entries.count = before, false;
      entries.add(i, j, weight);
    }
    // The first rows show how much room the rest will need.
    if (i === 2) {
      entries.reserve(Math.min(entries.count / 2 * width, MOST_RESERVED) + 2 * width | 0);
    }
    this.#side.push({ cells: [ownCopy(row.text(0))], line: row.line });
    return true;
  }

  #addCells({ cells, line }: Row, i: number, from: number, to = cells.length): void {
    let j = from;
    const place = this.spelling.place = () => `line ${line}, column ${j + 1}`;
    try {
      for (; j < to; j++) {
        const cell = cells[j];
        if (cell === "0") continue;
        // Tables typed by hand often strike out the diagonal.
        const near = Math.abs(i - j) <= 1 || cells[0] === this.#top!.cells[j];
        if (near && (cell === "-" || isMissing(cell) || INFINITE.test(cell))) {
          this.#doubtful.push({ i, j, cell, line });
          continue;
        }
        const weight = this.spelling.weight(cell);
        if (weight !== 0) this.#entries.add(i, j, weight);
      }
    } catch (error) {
      refuseAt(this.reading.name, place(), error);
    }
  }

  /** Removes a last row or column that is called "Total", unless it is a node of that name. */
  #dropTotals(): void {
    const top = this.#top!.cells, side = this.#side, last = side.length;
    const [row, column] = [side.at(-1)?.cells[0], top.at(-1)].map(isTotalName);
    if (last < 3 || (!row && !column) || (row && column && !this.#lastRowAddsUp())) return;
    const name = row ? side.pop()!.cells[0] : top.at(-1);
    if (column) top.pop();
    const what = row && column ? "row and column" : row ? "row" : "column";
    this.reading.notices.add(`Left out the ${what} ${quote(name)}, as totals.`);
  }

  /** Published totals are often of unrounded numbers, so only their grand sum is compared. */
  #lastRowAddsUp(): boolean {
    let inner = 0, totals = 0;
    this.#entries.forEach((i, j, weight) => {
      if (j === this.#width - 1) return;
      if (i === this.#side.length) totals += weight || 0;
      else inner += weight || 0;
    });
    return Math.abs(totals - inner) <= 0.02 * Math.abs(inner);
  }

  #refuseShape(rows: string): never {
    const top = this.#top!.cells, side = this.#side.map(({ cells }) => cells[0]);
    const labelled = top[0] === "" || !side.every(isValue), columns = top.slice(Number(labelled));
    const cures = shapeCures({
      width: columns.length,
      across: columns.every(isValue) ? undefined : columns,
      namedRows: !side.some((cell) => isValue(cell) || looksDated(cell)),
      couldListEdges: !labelled && !this.#fractionalEnds,
    });
    refuse(
      this.reading.name,
      `it has ${counted(top.length, "column")} and ${rows} rows, but an adjacency matrix is ` +
        `square. ${cures}`,
    );
  }
}
