// Times that are spread over several columns: a date and an hour, or a year and a month.
import { quote } from "../../base/errors.ts";
import type { Reading } from "../build/reading.ts";
import { monthNumber } from "../cells/dates.ts";
import { isMissing } from "../cells/spelling.ts";
import { Fault } from "../refuse.ts";
import { simplify } from "./column_names.ts";
import { type Cells, fitsMostly, holdsDays } from "./content.ts";
import type { Roles } from "./roles.ts";

export interface Calendar {
  /** The columns besides those that have a role. */
  columns: number[];
  /** The whole time that a row's `cell` is a part of. */
  complete(cell: unknown, row: ArrayLike<unknown>): unknown;
}

const CLOCK = /^\d\d?:\d\d/;
const between = (least: number, most: number) => (cell: unknown): boolean =>
  Number.isInteger(Number(cell)) && Number(cell) >= least && Number(cell) <= most;

/** The usual names of each part, and what its cells must be. */
const PARTS = {
  quarter: [/^(quarter|qtr)$/, (cell) => between(1, 4)(cell) || /^q[1-4]$/i.test(String(cell))],
  month: [/^(month|mon|mo|mm)$/, (cell) => between(1, 12)(cell) || monthNumber(String(cell)) > 0],
  day: [/^(day|dayofmonth|dd)$/, between(1, 31)],
  hour: [
    /^(hour|hr|hh|hourofday|timeofday)$/,
    (cell) => between(0, 24)(cell) || CLOCK.test(String(cell)),
  ],
  minute: [/^(minute|min)$/, between(0, 59)],
} satisfies Record<string, [RegExp, (cell: unknown) => boolean]>;

export function calendarOf(
  names: readonly string[],
  contents: Cells[],
  free: number[],
  roles: Roles,
  { options: { columns = {}, bin }, notices }: Reading,
): Calendar | undefined {
  const column = roles.time ?? roles.start, cells = contents[column!];
  if (!cells?.length) return undefined;
  if (CLOCK.test(String(cells[0]))) return dayOfClock(names, contents, free);
  // Whoever names the time, or gives bins in its units, has said how fine it is to be.
  if (roles.time === undefined || "time" in columns || typeof bin === "number") return undefined;
  const [quarter, month, day, hour, minute] = Object.values(PARTS).map(([name, fits]) =>
    free.find((c) =>
      name.test(simplify(names[c])) && contents[c].length > 0 && fitsMostly(contents[c], fits)
    )
  );
  const tests = new Map(
    [quarter, month, day, hour, minute].map((c, n) => [c, Object.values(PARTS)[n][1]]),
  );
  const isYear = simplify(names[column!]) === "year" && fitsMostly(cells, between(1000, 9999));
  const isDay = holdsDays(cells) && cells.every((cell) => !dayText(cell).includes(":"));
  const ofDate = !isYear ? [] : month === undefined ? [quarter] : [month, day];
  const timed = hour !== undefined && (isYear ? month !== undefined && day !== undefined : isDay);
  const used = [...ofDate, ...timed ? [hour, minute] : []].filter((c) => c !== undefined);
  if (used.length === 0) return undefined;
  notices.add(
    `Took the time from ${[column!, ...used].map((c) => quote(names[c])).join(" and ")} together.`,
  );
  return {
    columns: used,
    complete(cell, row) {
      if (used.some((c) => isMissing(row[c]))) return undefined;
      const odd = used.find((c) => !tests.get(c)!(row[c]));
      if (odd !== undefined) {
        throw new Fault(`has ${quote(row[odd])} in the column ${quote(names[odd])}. Correct it.`);
      }
      const whole = (c: number): string =>
        String(Number.isNaN(Number(row[c])) ? row[c] : Number(row[c]));
      const months = (): string =>
        month === undefined ? `${3 * +whole(quarter!).slice(-1) - 2}` : whole(month);
      const date = isYear
        ? `${Number(cell)}-${months()}-${used.includes(day!) ? whole(day!) : 1}`
        : dayText(cell);
      if (!timed) return date;
      const minutes = minute === undefined ? "00" : whole(minute).padStart(2, "0");
      return `${date} ${CLOCK.test(whole(hour)) ? whole(hour) : `${whole(hour)}:${minutes}`}`;
    },
  };
}

/** Times of day take their date from the column that is called so, or from the only one of days. */
function dayOfClock(
  names: readonly string[],
  contents: Cells[],
  free: number[],
): Calendar | undefined {
  const days = free.filter((c) => holdsDays(contents[c]) && !dayText(contents[c][0]).includes(":"));
  const date = free.find((c) => simplify(names[c]) === "date") ??
    (days.length === 1 ? days[0] : undefined);
  if (date === undefined) return undefined;
  return { columns: [date], complete: (cell, row) => `${dayText(row[date])} ${cell}` };
}

function dayText(cell: unknown): string {
  return String(cell instanceof Date ? cell.toJSON() : cell).replace(
    /[T ]00:00(:00)?(\.0+)?Z?$/,
    "",
  );
}
