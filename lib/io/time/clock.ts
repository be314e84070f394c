import { DAY, HOUR, parseDuration } from "../../base/durations.ts";
import { quote } from "../../base/errors.ts";
import { fromWallClock } from "../../networks/time_zones.ts";
import type { Reading } from "../build/reading.ts";
import { parseDate, statedOffset } from "../cells/dates.ts";
import type { Spelling } from "../cells/spelling.ts";
import type { PlainLine } from "../formats/delimited/plain_line.ts";
import type { ReadOptions } from "../options.ts";
import { Fault } from "../refuse.ts";
import { type Bins, durationBins, EARLIEST_UNIX_TIME, evenBins, unixUnit } from "./bins.ts";

const LAST_DATE = 8.64e15;

/** The moment that `origin` names, or NaN. Text without an offset is in the caller's zone. */
export function originOf({ origin, timeZone }: ReadOptions): number {
  if (typeof origin !== "string") return origin instanceof Date ? origin.getTime() : NaN;
  const time = parseDate(origin);
  return typeof time === "number" ? inZone(time, origin, timeZone) : NaN;
}

function inZone(time: number, cell: unknown, timeZone: string | undefined): number {
  if (timeZone === undefined || typeof cell !== "string" || Number.isNaN(time)) return time;
  return statedOffset(cell) === undefined ? fromWallClock(time, timeZone) : time;
}

/** 20240115 as "2024-01-15". */
function asCompactDate(cell: unknown): string | undefined {
  const parts = /^((?:19|20)\d\d)(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])$/.exec(String(cell));
  return parts?.slice(1).join("-");
}

/** Whether the caller asks for days or longer, of times that are not said to count seconds. */
function binsDays({ bin, origin }: ReadOptions): boolean {
  if (typeof bin !== "string" || origin !== undefined) return false;
  const duration = parseDuration(bin)!;
  return "months" in duration || duration.milliseconds >= DAY;
}

/** Reads the times of one file. The first of them says what kind they all are, and sets the bins. */
export class Clock {
  kind?: "number" | "date";
  /** How many of the result's units of time make a second. */
  unitsPerSecond = 1;
  /** How many of them a plain number in the file stands for. Beside dates, that is a second. */
  unitsPerNumber = 1;
  #origin = 0;
  /** Whether the times are moments whose hour of the day is worth counting. */
  #countsHours = false;
  #readsCompactDates = false;

  constructor(readonly reading: Reading, readonly spelling: Spelling) {}

  /** A time as a number: milliseconds since 1970 if it is dated. Undefined if it is no time. */
  parse(cell: unknown): number | undefined {
    const { reading, spelling } = this;
    if (this.#readsCompactDates) cell = asCompactDate(cell) ?? cell;
    else if (!this.kind && binsDays(reading.options) && asCompactDate(cell)) {
      this.#readsCompactDates = true;
      reading.notices.add(
        `Took times such as ${cell} as dates. If they are not, give bin a number.`,
      );
      return this.parse(cell);
    }
    const number = this.kind === "date" ? undefined : spelling.number(cell);
    const read = number ?? (this.kind === "number" ? undefined : spelling.date(cell));
    if (read === undefined || !Number.isFinite(read)) return undefined;
    if (!this.kind) this.#begin(read, number === undefined, cell);
    let time = read;
    if (number === undefined) time = inZone(read, cell, reading.options.timeZone);
    else if (reading.dated) time = this.#origin + Math.round(number * this.unitsPerNumber);
    if (reading.dated && !(Math.abs(time) <= LAST_DATE - 2 * DAY)) {
      throw new Fault(`has time ${quote(cell)}, which is too large for a date.`);
    }
    if (this.#countsHours) this.#countHour(time * 1000 / this.unitsPerSecond);
    return time;
  }

  /** The same for a cell of a plain line. NaN if it must be read as text. */
  parsePlain(line: PlainLine, column: number): number {
    if (this.kind === "number") {
      const number = line.number(column, this.spelling.usesPoint);
      return Number.isNaN(number) ? NaN : this.parse(number) ?? NaN;
    }
    const read = this.kind ? line.isoTime(column) : NaN, { timeZone } = this.reading.options;
    if (Number.isNaN(read)) return NaN;
    const time = timeZone === undefined || line.endsInZ(column)
      ? read
      : fromWallClock(read, timeZone);
    if (this.#countsHours) this.#countHour(time);
    return time;
  }

  #begin(first: number, isDate: boolean, cell: unknown): void {
    const { reading } = this, { bin, origin, timeZone } = reading.options, unit = unixUnit(first);
    const unix = !isDate && origin === undefined && Math.abs(first) >= EARLIEST_UNIX_TIME;
    this.kind = isDate ? "date" : "number";
    if (isDate && origin !== undefined) {
      throw new Fault("has a date, but origin is for times that count seconds. Leave it out.");
    }
    if (timeZone !== undefined && !isDate && !unix && origin === undefined) {
      throw new Fault(
        `has time ${first}, which is in no time zone. If it counts seconds, say from when, ` +
          'such as with origin: "2024-01-15 08:00".',
      );
    }
    reading.dated = isDate || origin !== undefined || timeZone !== undefined;
    this.unitsPerSecond = reading.dated ? 1000 : unit.perSecond;
    if (reading.dated) this.unitsPerNumber = 1000 / (unix ? unit.perSecond : 1);
    if (origin !== undefined) this.#origin = originOf(reading.options);
    if (unix && reading.dated) reading.notices.add(`Took the times as Unix ${unit.name}.`);
    if (bin === undefined) return;
    reading.bins = this.#binsFor(bin, first);
    if (!reading.dated && typeof bin === "string") {
      reading.notices.add(
        `Took the times as ${unit.name}, to fit bins of ${bin}. In other units, give bin a number.`,
      );
    }
    const width = (reading.bins.startOf(1) - reading.bins.startOf(0)) * 1000 / this.unitsPerSecond;
    this.#countsHours = timeZone === undefined && (isDate || unix) && width === DAY;
    const offset = typeof cell === "string" && isDate ? statedOffset(cell) : 0;
    if (this.#countsHours) reading.days = { hours: new Array(24).fill(0), offset };
  }

  #binsFor(bin: number | string, first: number): Bins {
    const { timeZone } = this.reading.options, isDate = this.kind === "date";
    if (typeof bin === "string") {
      const near = isDate ? first : this.#origin + first * this.unitsPerNumber;
      return durationBins(bin, this.unitsPerSecond, timeZone, near);
    }
    if (isDate) throw new Fault('has a date, so the bins need a unit, such as bin: "1d".');
    return evenBins(bin * this.unitsPerNumber, this.#origin);
  }

  /** A date without a time of day falls on midnight, and says nothing of the hours. */
  #countHour(milliseconds: number): void {
    const sinceMidnight = milliseconds - DAY * Math.floor(milliseconds / DAY);
    if (sinceMidnight > 0) this.reading.days!.hours[Math.floor(sinceMidnight / HOUR)]++;
  }
}
