import { quote } from "../../../core/errors.ts";
import type { Source } from "../../bytes/source.ts";
import { showBytes } from "../../limits.ts";
import { Fault } from "../../refuse.ts";

/** The size of a sheet. */
const MOST_ROWS = 2 ** 20, MOST_COLUMNS = 2 ** 14;
const CHUNK_CHARACTERS = 2 ** 18;

/** Gathers a sheet's cells as lines of text with tabs, one for each row of the sheet. */
export class SheetText {
  /** Each row that has a value: its number, its first and last such columns, and their text. */
  readonly #rows: { number: number; first: number; last: number; text: string }[] = [];
  #cells: string[] = [];
  #row = 0;
  #column = -1;
  #first = Infinity;
  #last = -1;
  #characters = 0;

  /** `room` bounds the text, which far-flung cells and shared strings can make huge. */
  constructor(readonly room: number) {}

  /** At least the length of the text. It is 0 only if the sheet is empty. */
  get size(): number {
    return this.#characters + this.#rows.length * Math.max(0, this.#last - this.#first + 1);
  }

  /** A cell without a place, such as "B7", follows the one before it. */
  addCell(place: string | undefined, text: string): void {
    const letters = [...place?.match(/^[A-Z]{1,3}/)?.[0] ?? ""];
    const column = place === undefined
      ? this.#column + 1
      : letters.reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;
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
    this.#rows.push({ number: row, first, last, text: cells.slice(first).join("\t") });
    this.#first = Math.min(this.#first, first);
    this.#last = Math.max(this.#last, last);
    this.#checkSize();
  }

  /** Empty columns on either side are left out. Empty rows stay, so that lines match rows. */
  toSource(name: string): Source {
    const rows = this.#rows, left = this.#first, right = this.#last, encoder = new TextEncoder();
    async function* chunks(): AsyncGenerator<Uint8Array> {
      let block = "", line = 1;
      for (const { number, first, last, text } of rows) {
        block += "\n".repeat(number - line) + "\t".repeat(first - left) + text +
          "\t".repeat(right - last);
        line = number;
        if (block.length < CHUNK_CHARACTERS) continue;
        yield encoder.encode(block);
        block = "";
      }
      yield encoder.encode(`${block}\n`);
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
