// Puts names in order of time, where they spell a time that the alphabet would scramble.
import { monthNumber, parseDate } from "../cells/dates.ts";
import { sortNaturally } from "../names.ts";
import type { ReadOptions } from "../options.ts";

/** Finds a time in a name: the text before it, and a number that grows with it. */
type Reader = (name: string) => { before: string; time: number } | undefined;

const MONTH = "(?<![a-z])(jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|" +
  "aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)(?![a-z])";
const YEAR = "(?<!\\d)((?:18|19|20)\\d\\d)(?!\\d)",
  SHORT = "(?<!\\d)(\\d\\d?)(?!\\d)",
  GAP = "[-_/., ']{0,2}";
const PART = "(?<![a-z])(?:q|h|w|wk|week|quarter)[-_ ]?(\\d\\d?)";
const SEASONS = ["spring", "summer", "autumn|fall"];
const WEEKDAYS = [
  "mon(?:day)?",
  "tue(?:s|sday)?",
  "wed(?:nesday)?",
  "thu(?:rs|rsday)?",
  "fri(?:day)?",
  "sat(?:urday)?",
  "sun(?:day)?",
];
const STAGES = ["screening", "baseline|before|pre", "during|mid", "after|post", "follow[-_ ]?up"];

function reader(pattern: string, timeOf: (...parts: string[]) => number): Reader {
  const expression = new RegExp(pattern, "i");
  return (name) => {
    const match = expression.exec(name), time = match ? timeOf(...match.slice(1)) : NaN;
    return Number.isNaN(time) ? undefined : { before: name.slice(0, match!.index), time };
  };
}

function ranked(words: string[], end = ""): Reader {
  return reader(
    `(?<![a-z])(?:${words.map((word) => `(${word})`).join("|")})(?![a-z])${end}`,
    (...parts) => parts.findIndex(Boolean) + 10 * Number(parts[words.length] ?? 0),
  );
}

const day = (year: string, month: string, date = "1"): number =>
  Number(parseDate(`${year}-${month}-${date}`));
const DAY_MONTH_YEAR = `(?<!\\d)(\\d\\d?)[-_. ](\\d\\d?)[-_. ]${YEAR}`;
const BY_HABIT = {
  "day-first": reader(DAY_MONTH_YEAR, (date, month, year) => day(year, month, date)),
  "month-first": reader(DAY_MONTH_YEAR, (month, date, year) => day(year, month, date)),
};
/** The most exact first. */
const READERS: Reader[] = [
  reader(`${SHORT}${GAP}${MONTH}${GAP}${YEAR}`, (date, month, year) => day(year, month, date)),
  reader(`${MONTH}${GAP}${SHORT}${GAP}${YEAR}`, (month, date, year) => day(year, month, date)),
  reader(`${YEAR}${GAP}${MONTH}(?:${GAP}${SHORT})?`, day),
  reader(`${MONTH}${GAP}${YEAR}`, (month, year) => day(year, month)),
  reader(`${PART}${GAP}${YEAR}`, (part, year) => 100 * +year + +part),
  reader(`(?<!\\d)([1-4])q${GAP}(\\d\\d(?:\\d\\d)?)(?!\\d)`, (part, year) => 100 * +year + +part),
  reader(`(?<![a-z])q([1-4])${GAP}(?:fy)?(\\d\\d)(?!\\d)`, (part, year) => 100 * +year + +part),
  reader(
    `(?<!\\d[-_. ]?|[a-z]-?)(\\d\\d?)[-_./ ]${YEAR}(?![-_./ ]\\d)`,
    (month, year) => day(year, month),
  ),
  ranked(SEASONS, `${GAP}${YEAR}`),
];
/** These say nothing of the year, so they only improve on an order that is alphabetical. */
const VAGUE: Reader[] = [
  reader(`${MONTH}(?!${GAP}\\d)`, monthNumber),
  ranked(WEEKDAYS),
  ranked(STAGES),
];
const MONTH_AND_NUMBER = reader(
  `${MONTH}${GAP}${SHORT}`,
  (month, number) => 100 * monthNumber(month) + +number,
);

/**
 * The names in the order of the times that they spell, or undefined if they do not all spell one.
 * What comes before the time, such as a subject, is sorted first.
 */
export function inOrderOfTime(
  names: readonly string[],
  dates?: ReadOptions["dates"],
): string[] | undefined {
  const natural = sortNaturally(names),
    alphabetical = natural.every((name, n) => name === names[n]);
  const by = (read: Reader): string[] | undefined => {
    if (!natural.every(read)) return undefined;
    const found = natural.map((name) => ({ name, ...read(name)! }));
    if (read === VAGUE[0]) aroundNewYear(found);
    if (read === MONTH_AND_NUMBER) asYearsIfTheyAre(found);
    const starts = new Map(
      sortNaturally([...new Set(found.map(({ before }) => before))]).map((text, n) => [text, n]),
    );
    return found.sort((a, b) => starts.get(a.before)! - starts.get(b.before)! || a.time - b.time)
      .map(({ name }) => name);
  };
  const [one, other = one] = (dates ? [BY_HABIT[dates]] : Object.values(BY_HABIT)).map(by).filter(
    Boolean,
  );
  if (one) return String(one) === String(other) ? one : undefined;
  for (const read of alphabetical ? [...READERS, MONTH_AND_NUMBER, ...VAGUE] : READERS) {
    const ordered = by(read);
    if (ordered) return ordered;
  }
}

/** November, December and January follow each other, so months start after their longest gap. */
function aroundNewYear(found: { time: number }[]): void {
  const months = [...new Set(found.map(({ time }) => time))].sort((a, b) => a - b);
  const gaps = months.map((month, n) => (month - months.at(n - 1)! + 12) % 12);
  const first = months[gaps.indexOf(Math.max(...gaps))];
  for (const each of found) each.time = (each.time - first + 12) % 12;
}

/** In "Dec21" and "Jan22", the numbers are years: a few in a row, and fewer than the months. */
function asYearsIfTheyAre(found: { time: number }[]): void {
  const numbers = [...new Set(found.map(({ time }) => time % 100))];
  const months = new Set(found.map(({ time }) => Math.floor(time / 100)));
  if (
    numbers.length > months.size || Math.max(...numbers) - Math.min(...numbers) >= numbers.length
  ) return;
  for (const each of found) each.time = 100 * (each.time % 100) + Math.floor(each.time / 100);
}

/** Whether sorting these names says nothing of time: they differ in words, or hold a date that is unclear. */
export function isOnlyAlphabetical(
  names: readonly string[],
  dates?: ReadOptions["dates"],
): boolean {
  if (names.length < 3 || inOrderOfTime(sortNaturally(names), dates)) return false;
  const patterns = new Set(names.map((name) => name.replace(/\d+/g, "0")));
  return patterns.size > 1 || names.every(BY_HABIT["day-first"]);
}
