// Nearly every line of a large file is plain: no comment, and no quotation mark within a cell. Such
// a line is split where it lies, without making a string of each cell. Papa Parse reads the rest.
import { type Codes, isoTime, shortDecimal, Z } from "../../cells/plain_cells.ts";
import { PLAIN } from "../../cells/spelling.ts";

const TAB = 9, FEED = 10, SPACE = 32, QUOTE = 34, HASH = 35, PERCENT = 37, SLASH = 47, BRACE = 123;

/** One line at a time of a block of text. It is a `Row`, but only until the next line is split. */
export class PlainLine {
  line = 0;
  width = 0;
  /** Whether all its cells are empty. */
  blank = true;
  #text = "";
  #bytes = new Uint8Array();
  /** The codes of the text's characters, which are quicker to read from an array. */
  #codes: Codes = this.#bytes;
  readonly #delimiter: number;
  /** For each cell: its start, its end, and a hash of its text. */
  #places = new Int32Array(3 * 64);
  #cells?: string[];

  constructor(delimiter: string) {
    this.#delimiter = delimiter.charCodeAt(0);
  }

  /** Takes a block of whole lines. */
  load(text: string): void {
    this.#text = text;
    if (this.#bytes.length < text.length) this.#bytes = new Uint8Array(2 * text.length);
    const { read, written } = new TextEncoder().encodeInto(text, this.#bytes);
    if (read === text.length && written === read) return void (this.#codes = this.#bytes);
    const codes = this.#codes = new Uint16Array(text.length);
    for (let at = 0; at < codes.length; at++) codes[at] = text.charCodeAt(at);
  }

  /** Splits the line that starts at `at`. Gives the start of the next, or −1 if it is not plain. */
  split(at: number): number {
    const codes = this.#codes, delimiter = this.#delimiter, spaced = delimiter === SPACE;
    const other = spaced ? TAB : delimiter, highest = Math.max(delimiter, QUOTE);
    let places = this.#places, count = 0, filled = false, code = codes[at];
    while (true) {
      while (code === SPACE || (spaced && code === TAB)) code = codes[++at];
      if (spaced && code === FEED && count > 0) break;
      if (!filled && (code === HASH || code === PERCENT || code === SLASH)) return -1;
      if (spaced && code === BRACE) return -1;
      const quoted = code === QUOTE, start = quoted ? ++at : at;
      let hash = 0;
      for (;; at++) {
        code = codes[at];
        if (
          code <= highest &&
          (code === FEED || code === QUOTE || (!quoted && (code === delimiter || code === other)))
        ) break;
        hash = (Math.imul(hash, 31) + code) | 0;
      }
      if (quoted !== (code === QUOTE)) return -1;
      if (at > start && (isBlank(codes[start]) || isBlank(codes[at - 1]))) {
        return -1;
      }
      if (3 * count === places.length) {
        (places = new Int32Array(2 * places.length)).set(this.#places);
        this.#places = places;
      }
      places[3 * count] = start, places[3 * count + 1] = at, places[3 * count++ + 2] = hash;
      filled ||= at > start;
      if (quoted) code = codes[++at];
      if (code === FEED) break;
      if (code !== delimiter && code !== other) return -1;
      code = codes[++at];
    }
    this.#cells = undefined;
    this.width = count, this.blank = !filled;
    return at + 1;
  }

  get cells(): string[] {
    if (this.#cells) return this.#cells;
    const cells = new Array<string>(this.width);
    for (let column = 0; column < cells.length; column++) cells[column] = this.text(column);
    return this.#cells = cells;
  }

  text(column: number): string {
    return this.#text.slice(this.#places[3 * column], this.#places[3 * column + 1]);
  }

  /** NaN unless the cell is a plain number, which has decimals or an exponent only if `point`. */
  number(column: number, point: boolean): number {
    const places = this.#places;
    const number = shortDecimal(this.#codes, places[3 * column], places[3 * column + 1], point);
    if (!Number.isNaN(number) || !point) return number;
    const text = this.text(column);
    return PLAIN.test(text) ? Number(text) : NaN;
  }

  /** NaN unless the cell is a date in ISO 8601 without an offset, other than Z. */
  isoTime(column: number): number {
    return isoTime(this.#codes, this.#places[3 * column], this.#places[3 * column + 1]);
  }

  endsInZ(column: number): boolean {
    return this.#codes[this.#places[3 * column + 1] - 1] === Z;
  }

  /** The number that `names` has for the cell's text, or −1. */
  find(column: number, names: NameTable): number {
    const places = this.#places, at = 3 * column;
    return names.find(this.#codes, places[at], places[at + 1], places[at + 2]);
  }
}

const SLOTS = 2 ** 16, MOST_PROBES = 8;

/** Remembers the numbers of the first names that are looked up, by the codes of their characters. */
export class NameTable {
  /** Where each name lies in `#store`, as its number, its length and its codes. */
  readonly #slots = new Int32Array(SLOTS);
  readonly #store: number[] = [0];

  constructor(readonly numberOf: (name: string) => number | undefined) {}

  find(codes: Codes, start: number, end: number, hash: number): number {
    const store = this.#store, length = end - start;
    for (let probe = 0; probe < MOST_PROBES && length <= 200; probe++) {
      const slot = ((Math.imul(hash, 0x9E3779B1) >>> 16) + probe) % SLOTS, at = this.#slots[slot];
      if (at === 0) {
        const own = Array.from(codes.subarray(start, end));
        const number = this.numberOf(String.fromCharCode(...own));
        if (number === undefined) return -1;
        this.#slots[slot] = store.length;
        store.push(number, length, ...own);
        return number;
      }
      if (store[at + 1] !== length) continue;
      let n = 0;
      while (n < length && store[at + 2 + n] === codes[start + n]) n++;
      if (n === length) return store[at];
    }
    return -1;
  }
}

/** Whether `trim` would remove it. */
function isBlank(code: number): boolean {
  return code <= SPACE || (code >= 0xA0 && String.fromCharCode(code).trim() === "");
}
