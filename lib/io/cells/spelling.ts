import { InputError, quote } from "../../base/errors.ts";
import type { Habits, Reading } from "../build/reading.ts";
import type { ReadOptions } from "../options.ts";
import { Fault } from "../refuse.ts";
import { parseDate } from "./dates.ts";

const MISSING = /^(|na|n\/a|#n\/a|<na>|[+-]?nan|nat|null|none|\.|\?)$/i;
export const INFINITE = /^[+-]?inf(inity)?$/i;
const INTEGER = /^[+-]?\d+$/;
export const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
/** Numbers with their thousands marked, where the decimal mark is the key. */
const GROUPED = {
  ".": /^[+-]?[1-9]\d{0,2}(?:[,'’\s]\d{3})+(?:\.\d+)?$/,
  ",": /^[+-]?[1-9]\d{0,2}(?:[.'’\s]\d{3})+(?:,\d+)?$/,
};

/** A refusal that the habits of other files, read together with this one, may lift. */
export class Unsettled extends InputError {
  constructor(readonly reading: Reading, reason: string) {
    super(`Cannot read ${reading.name}: ${reason}`);
  }
}

/** Thrown when a file shows, too late, that earlier cells were read the wrong way. */
class Reread extends Error {
  constructor(readonly habits: Habits) {
    super("The file must be read again.");
  }
}

/** Runs a reader, and runs it again each time its file turns out to have other habits. */
export async function untilSettled(
  options: ReadOptions,
  read: (habits: Habits) => Reading | Promise<Reading>,
): Promise<Reading> {
  let habits: Habits = { decimal: options.decimal, dates: options.dates };
  while (true) {
    try {
      return await read(habits);
    } catch (error) {
      if (!(error instanceof Reread)) throw error;
      habits = { ...habits, ...error.habits };
    }
  }
}

export function isMissing(cell: unknown): boolean {
  return typeof cell === "string" ? MISSING.test(cell) : cell == null || Number.isNaN(cell);
}

/** What statistical packages have people type for a missing number. */
export const NINES: ReadonlySet<number> = new Set([-99, -999, -9999, -99999, 999, 9999, 99999]);

/** Whether a number lies further outside a range than the range is wide. */
export function isFarBeyond(number: number, least: number, most: number): boolean {
  return number < 2 * least - most || number > 2 * most - least;
}

/** Whether some habit makes a number of this text. */
export function looksNumeric(text: string): boolean {
  return withMark(text, ".") !== undefined || withMark(text, ",") !== undefined;
}

export function looksDated(text: string): boolean {
  const date = parseDate(text);
  return (typeof date === "number" ? [date] : Object.values(date)).some(Number.isFinite);
}

export function withMark(text: string, mark: "." | ","): number | undefined {
  if (mark === "." && PLAIN.test(text)) return Number(text);
  let digits = text.replaceAll("−", "-");
  if (GROUPED[mark].test(digits)) {
    digits = digits.replace(mark === "." ? /[,'’\s]/g : /[.'’\s]/g, "");
  } else if (mark === "," && digits.includes(".")) return undefined;
  if (mark === ",") digits = digits.replace(",", ".");
  return PLAIN.test(digits) ? Number(digits) : undefined;
}

/**
 * Reads the numbers and dates of one file. "1,234" and "01/02/2024" can each be read two ways, so
 * they are read one way on trust until a cell such as "1,5" or "13/02/2024" settles the matter.
 */
export class Spelling {
  readonly #habits: Habits;
  readonly #trusted: Habits = {};
  /** The first cell that was read on trust, with its place. */
  readonly #doubts: { decimal?: string; dates?: string } = {};
  /** Says where the reader is, for a message. */
  place: () => string = () => "it";

  /** Semicolons between cells are themselves a sign of decimal commas. */
  constructor(readonly reading: Reading, habits: Habits, readonly semicolons = false) {
    this.#habits = { ...habits };
  }

  /** Whether a point is known to be the decimal mark. */
  get usesPoint(): boolean {
    return this.#habits.decimal === ".";
  }

  number(cell: unknown): number | undefined {
    if (typeof cell !== "string") {
      return typeof cell === "number" || typeof cell === "bigint" ? Number(cell) : undefined;
    }
    const { decimal } = this.#habits;
    if ((decimal === "." ? PLAIN : INTEGER).test(cell)) return Number(cell);
    if (decimal) return withMark(cell, decimal);
    const point = withMark(cell, "."), comma = withMark(cell, ",");
    if (point === comma) return point;
    if (point === undefined || comma === undefined) {
      this.#settle("decimal", point === undefined ? "," : ".");
      return point ?? comma;
    }
    return this.#trust("decimal", cell.includes(",") ? "," : ".", cell) === "," ? comma : point;
  }

  /** Milliseconds since 1970, or NaN. */
  date(cell: unknown): number {
    if (typeof cell !== "string") return cell instanceof Date ? cell.getTime() : NaN;
    const date = parseDate(cell);
    if (typeof date === "number") return date;
    const { dayFirst, monthFirst } = date;
    if (Object.is(dayFirst, monthFirst)) return dayFirst;
    if (!this.#habits.dates && Number.isNaN(dayFirst + monthFirst)) {
      this.#settle("dates", Number.isNaN(dayFirst) ? "month-first" : "day-first");
    }
    const order = this.#habits.dates ?? this.#trust("dates", "day-first", cell);
    return order === "day-first" ? dayFirst : monthFirst;
  }

  /** A weight in any spelling. NaN marks an entry that the caller wants taken as unknown. */
  weight(cell: unknown, loop = false): number {
    const number = this.number(cell);
    if (number !== undefined) return this.reading.weight(number, loop);
    const infinite = typeof cell === "string" && INFINITE.test(cell);
    const odd = isMissing(cell) ? NaN : infinite ? Infinity : undefined;
    if (loop && odd !== undefined && this.reading.excusesLoop(odd)) return 0;
    if (isMissing(cell)) return this.reading.missing(cell === "" ? "a blank" : quote(cell));
    if (typeof cell === "object") throw new Fault("has a list or an object for a weight.");
    const text = String(cell);
    if (/^(true|false)$/i.test(text)) return Number(/^t/i.test(text));
    const kind = infinite ? "a finite number" : "a number";
    const habit = looksNumeric(text) ? ` with decimal: "${this.#habits.decimal}"` : "";
    throw new Fault(`has weight ${quote(cell)}, which is not ${kind}${habit}.`);
  }

  /** Refuses a file that never settled a doubt. */
  finish(): void {
    const { reading } = this, { notices, habits } = reading, { decimal, dates } = this.#doubts;
    habits.semicolons = this.semicolons;
    for (const habit of ["decimal", "dates"] as const) {
      if (this.#habits[habit]) Object.assign(habits.shown, { [habit]: this.#habits[habit] });
      else if (this.#doubts[habit]) {
        Object.assign(habits.guessed, { [habit]: this.#trusted[habit] });
      }
    }
    if (dates && !this.#habits.dates) {
      throw new Unsettled(
        reading,
        `${dates}, and no date shows whether the day or the month comes first. ` +
          'Pass dates: "day-first" or dates: "month-first".',
      );
    }
    if (!decimal || this.#habits.decimal) return;
    const mark = this.#trusted.decimal;
    if (this.semicolons) {
      const other = mark === "," ? "." : ",";
      notices.add(
        `Took "${mark}" as the decimal mark. Pass decimal: "${other}" if it marks thousands.`,
      );
    } else if (mark === ",") {
      throw new Unsettled(
        reading,
        `${decimal}, whose comma may mark decimals or thousands. ` +
          'Pass decimal: "," for the first, or decimal: "." for the second.',
      );
    }
  }

  #trust<Habit extends keyof Habits>(
    habit: Habit,
    way: Habits[Habit],
    cell: string,
  ): Habits[Habit] {
    this.#doubts[habit] ??= `${this.place()} has ${quote(cell)}`;
    return this.#trusted[habit] ??= way;
  }

  #settle<Habit extends keyof Habits>(habit: Habit, way: Habits[Habit]): void {
    if ((this.#trusted[habit] ?? way) !== way) throw new Reread({ [habit]: way });
    this.#habits[habit] = way;
  }
}
