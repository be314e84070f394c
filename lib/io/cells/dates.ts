const MONTHS =
  "january february march april may june july august september october november december"
    .split(" ");
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +/i;
const CLOCK =
  /(?:^|T|,? +(?:at )?)(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?([ap]\.?m\.?)? ?(Z|UTC|GMT)? ?(?:([+-])(\d\d):?(\d\d)?)?$/i;

/** One or two readings of a date, in milliseconds since 1970. NaN marks one that cannot be. */
export type DateReadings = number | { dayFirst: number; monthFirst: number };

/**
 * Reads a date, a date and time, or a time of day. Without an offset it is taken as UTC, so that
 * nothing depends on the machine. `Date.parse` would use the local zone, and accept almost anything.
 */
export function parseDate(text: string): DateReadings {
  if (text.length > 60) return NaN;
  const spaced = text.replace(/\s+/g, " "), clock = CLOCK.exec(spaced);
  const sinceMidnight = clock ? clockTime(clock) : 0;
  if (clock?.index === 0) return sinceMidnight;
  const day = parseDay(spaced.slice(0, clock?.index).replace(WEEKDAY, ""));
  if (typeof day === "number") return day + sinceMidnight;
  return { dayFirst: day.dayFirst + sinceMidnight, monthFirst: day.monthFirst + sinceMidnight };
}

function clockTime(match: RegExpExecArray): number {
  const [, hour, minute, second = "0", half] = match;
  const seconds = Number(second.replace(",", "."));
  if (+hour > (half ? 12 : 24) || +minute > 59 || seconds >= 61) return NaN;
  const hours = half ? +hour % 12 + (/^p/i.test(half) ? 12 : 0) : +hour;
  return (60 * hours + +minute - (offsetOf(match) ?? 0)) * 60_000 + Math.round(1000 * seconds);
}

/** How many minutes ahead of UTC a date says that it is, if it says. */
export function statedOffset(text: string): number | undefined {
  const clock = CLOCK.exec(text.replace(/\s+/g, " "));
  return clock ? offsetOf(clock) : undefined;
}

function offsetOf(match: RegExpExecArray): number | undefined {
  const [utc, sign, hours = 0, minutes = 0] = match.slice(5);
  return utc || sign ? (sign === "-" ? -1 : 1) * (60 * +hours + +minutes) : undefined;
}

function parseDay(text: string): DateReadings {
  const parts = text.replace(/(?<=\d)(st|nd|rd|th)\b/i, "").split(/[-/., ]+/).filter(Boolean);
  const named = parts.findIndex((part) => !/^\d+$/.test(part));
  const [a, b, c] = parts;
  if (parts.length === 2) {
    if (named >= 0) return utcDay(parts[1 - named], monthNumber(parts[named]), "1", 4);
    return /^\d{4}[-/]\d\d$/.test(text) ? utcDay(a, +b, "1") : NaN;
  }
  if (parts.length !== 3) return NaN;
  if (named === 0) return utcDay(c, monthNumber(a), b);
  const month = named === 1 ? monthNumber(b) : +b;
  if (a.length === 4) return utcDay(a, month, c);
  if (named === 1) return utcDay(c, month, a);
  const dayFirst = utcDay(c, +b, a);
  // Nobody writes the month first with dots.
  return text.includes(".") ? dayFirst : { dayFirst, monthFirst: utcDay(c, +a, b) };
}

/** From 1 to 12, or 0 for any other word. */
export function monthNumber(word: string): number {
  const start = word.toLowerCase();
  return start.length < 3 ? 0 : MONTHS.findIndex((month) => month.startsWith(start)) + 1;
}

/** Years of two digits run from 1969 to 2068, as in POSIX. */
function utcDay(year: string, month: number, day: string, shortestYear = 2): number {
  if (year.length !== 4 && year.length !== shortestYear) return NaN;
  const fullYear = year.length === 4 ? +year : +year + (+year < 69 ? 2000 : 1900);
  const date = new Date(0), time = date.setUTCFullYear(fullYear, month - 1, +day);
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === +day ? time : NaN;
}
