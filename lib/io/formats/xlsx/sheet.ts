import { quote } from "../../../base/errors.ts";
import type { Source } from "../../bytes/source.ts";
import { showBytes } from "../../limits.ts";
import { Fault } from "../../refuse.ts";

/** The size of a sheet. */
const MOST_ROWS = 2 ** 20, MOST_COLUMNS = 2 ** 14;
const CHUNK_CHARACTERS = 2 ** 18, LONGEST_GAP = 10_000;

/** Gathers a sheet's cells as lines of text with tabs, one for each row of the sheet. */
export class SheetText {
  /** Each row that has a value: its number, the first such column, and the cells from there. */
  readonly #rows: { number: number; first: number; cells: string[] }[] = [];
  /** The first row of the text, if the table is known to begin above its first value. */
  #top?: number;
  #cells: string[] = [];
  #row = 0;
  #column = -1;
  #first = Infinity;
  #last = -1;
  #characters = 0;
  #blankRows = 0;

  /** `room` bounds the text, which far-flung cells and shared strings can make huge. */
  constructor(readonly room: number) {}

  /** At least the length of the text. It is 0 only if the sheet is empty. */
  get size(): number {
    const height = this.#rows.length + this.#blankRows;
    return this.#characters + height * Math.max(0, this.#last - this.#first + 1);
  }

  /** A cell without a place, such as "B7", follows the one before it. */
  addCell(place: string | undefined, text: string): void {
    const column = place === undefined ? this.#column + 1 : columnOf(place);
    if (column <= this.#column || column >= MOST_COLUMNS) {
      throw new Fault(`has the cell ${quote(place ?? "")} out of place. The file may be damaged.`);
    }
    this.#column = column;
    if (text.trim() === "") return;
    this.#cells[column] = /["\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
    this.#characters += text.length;
    this.#checkSize();
  }

  endRow(number: string | undefined): void {
    const cells = this.#cells, first = cells.findIndex(Boolean), last = cells.length - 1;
    const row = Number(number ?? this.#row + 1);
    if (!(Number.isInteger(row) && row > this.#row && row <= MOST_ROWS)) {
      throw new Fault(`has the row ${quote(row)} out of place. The file may be damaged.`);
    }
    this.#row = row;
    this.#cells = [];
    this.#column = -1;
    if (first < 0) return;
    this.#blankRows += keptBlanks(row - (this.#rows.at(-1)?.number ?? row - 1) - 1);
    this.#rows.push({ number: row, first, cells: cells.slice(first) });
    this.#first = Math.min(this.#first, first);
    this.#last = Math.max(this.#last, last);
    this.#checkSize();
  }

  /** Merged cells, such as "A2:A4" or "B1:C1", all have the value of the first. A title does not. */
  merge(range: string): void {
    const [top, bottom] = range.match(/\d+/g)?.map(Number) ?? [], column = columnOf(range);
    const rows = this.#rows;
    let low = 0;
    for (let step = MOST_ROWS; step >= 1; step /= 2) {
      if (rows[low + step]?.number <= top) low += step;
    }
    const text = rows[low]?.number === top ? rows[low].cells[column - rows[low].first] : undefined;
    const right = Math.min(columnOf(range.split(":")[1] ?? ""), this.#last);
    if (text && top === bottom && right > column && rows[low].cells.filter(Boolean).length > 1) {
      for (let c = column + 1; c <= right; c++) rows[low].cells[c - rows[low].first] = text;
      this.#characters += (right - column) * text.length;
      this.#checkSize();
    }
    for (let n = low + 1; text && rows[n]?.number <= bottom; n++) {
      const row = rows[n], shift = Math.max(0, row.first - column);
      row.cells = new Array(shift).concat(row.cells), row.first -= shift;
      row.cells[column - row.first] = text;
      this.#characters += text.length + shift;
      this.#checkSize();
    }
  }

  /**
   * A matrix whose first regions are blank starts further down and right than its fellows, by as
   * much each way, but ends where they do. It is then taken to start where `other` does.
   */
  alignWith(other: SheetText): void {
    const [own, theirs] = [this.#rows, other.#rows], shift = this.#first - other.#first;
    if (
      !(shift > 0) || this.#last !== other.#last || own.at(-1)?.number !== theirs.at(-1)?.number
    ) return;
    const isBare = (rows: typeof own): boolean =>
      rows[0].cells.every((cell) => !Number.isNaN(+cell));
    if (own[0].number - theirs[0].number !== shift || !isBare(own) || !isBare(theirs)) return;
    this.#first = other.#first, this.#top = theirs[0].number;
  }

  /** Empty columns on either side are left out. Empty rows stay, so that lines match rows. */
  toSource(name: string): Source {
    const rows = this.#rows, left = this.#first, right = this.#last, encoder = new TextEncoder();
    const top = this.#top ?? rows[0].number, blank = `${"\t".repeat(right - left)}\n`;
    async function* chunks(): AsyncGenerator<Uint8Array> {
      let block = "\n".repeat(top - 1), line = top;
      for (const { number, first, cells } of rows) {
        block += (keptBlanks(number - line) > 0 ? blank : "\n").repeat(number - line) +
          `${"\t".repeat(first - left)}${cells.join("\t")}${
            "\t".repeat(right + 1 - first - cells.length)
          }\n`;
        line = number + 1;
        if (block.length < CHUNK_CHARACTERS) continue;
        yield encoder.encode(block);
        block = "";
      }
      yield encoder.encode(block);
    }
    return { name, size: this.size, chunks };
  }

  #checkSize(): void {
    if (this.size <= this.room) return;
    throw new Fault(
      `makes a table of more than ${showBytes(this.room)}, the limit for the file's size. ` +
        "Clear any cells that lie far from the table.",
    );
  }
}

/** A gap in a table is rows of blank cells, such as censored frames, unless it is vast. */
function keptBlanks(gap: number): number {
  return gap <= LONGEST_GAP ? gap : 0;
}

/** The column, from 0, of a place such as "B7". */
function columnOf(place: string): number {
  const letters = [...place.match(/^[A-Z]{1,3}/)?.[0] ?? ""];
  return letters.reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;
}
