import { counted } from "../../core/summary.ts";
import { EdgeBuffer } from "../edge_buffer.ts";
import type { Reading } from "../reading.ts";
import { Fault, refuse, refuseAt } from "../refuse.ts";
import type { Spelling } from "../spelling.ts";
import { unguard } from "./guard.ts";
import { isValue } from "./matrix_look.ts";
import { nameNodes } from "./matrix_names.ts";
import type { Row } from "./rows.ts";

/**
 * Turns the rows of a table into one adjacency matrix. Names may be numbers, so only the table's
 * final shape says whether its top row and left column hold names: those two wait as text.
 */
export class MatrixRows {
  readonly #entries = new EdgeBuffer();
  /** The first cell of each row below the top one. */
  readonly #side: Row[] = [];
  #top?: Row;
  #width = 0;
  #padded = true;

  constructor(readonly reading: Reading, readonly spelling: Spelling) {}

  add(row: Row): void {
    if (!this.#top) {
      this.#top = row;
      return;
    }
    const { cells, line } = row, top = this.#top.cells;
    if (this.#side.length === 0) {
      // Some programs end every line with a delimiter, and R leaves out the top left corner.
      this.#padded = cells.at(-1) === "" && top.at(-1) === "";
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
    this.#side.push({ cells: [structuredClone(cells[0])], line });
    this.#addCells(row, this.#side.length, 1);
  }

  finish(): Reading {
    const { reading } = this, top = this.#top!, side = this.#side;
    const width = top.cells.length, height = side.length + 1;
    const wordsAbove = !top.cells.slice(1).every(isValue);
    const cornered = top.cells[0] === "" && top.cells.slice(1).every(Boolean) &&
      side.every(({ cells }) => top.cells.includes(cells[0])) && new Set(top.cells).size === width;
    const both = height === width && (wordsAbove || cornered || !isValue(top.cells[0]));
    const header = reading.options.header ?? (both || height === width + 1);
    const p = height - Number(header), rowNames = width === p + 1;
    const wordsBeside = side.length > 0 && !side.some(({ cells }) => isValue(cells[0]));
    if (p === 0 || (!rowNames && (width !== p || wordsBeside))) {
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
    this.#entries.forEach((i, j, weight) =>
      layer.arcs.add(i - Number(header), columns[j - Number(rowNames)], weight)
    );
    this.spelling.finish();
    reading.direction = reading.kind = "matrix";
    return reading;
  }

  #addCells({ cells, line }: Row, i: number, from: number, to = cells.length): void {
    let j = from;
    const place = this.spelling.place = () => `line ${line}, column ${j + 1}`;
    try {
      for (; j < to; j++) {
        // Tables typed by hand often strike out the diagonal.
        if (cells[j] === "0" || (i === j && cells[j] === "-")) continue;
        const weight = this.spelling.weight(cells[j]);
        if (weight !== 0) this.#entries.add(i, j, weight);
      }
    } catch (error) {
      refuseAt(this.reading.name, place(), error);
    }
  }

  #refuseShape(rows: string): never {
    refuse(
      this.reading.name,
      `it has ${counted(this.#top!.cells.length, "column")} and ${rows} rows, but an adjacency ` +
        'matrix is square. If it lists edges, pass their roles, such as columns: ["source", "target"].',
    );
  }
}
