import { InputError, quote } from "../../base/errors.ts";
import { byteOrderMark, csvLine, dateSpeller } from "./csv.ts";

type Cell = string | number | boolean | undefined;

/** Rows as CSV, with a column for each key of any row. All dates have one format. */
export function* rowsCsv(
  action: string,
  rows: readonly object[],
  { timeZone = "UTC", columns = [] }: { timeZone?: string; columns?: readonly string[] },
): Generator<string> {
  const names = columns.length > 0 ? columns : [...new Set(rows.flatMap(Object.keys))];
  const table = rows.map((row) =>
    names.map((name) => Object.hasOwn(row, name) ? row[name as keyof object] as unknown : null)
  );
  const values = table.flat(), times = values.filter(isDate).map(Number);
  const spell = dateSpeller(times, timeZone);
  const cellOf = (value: unknown, place: () => string): Cell => {
    if (isDate(value)) return spell(value.getTime());
    if (value === null || value === undefined || Number.isNaN(value)) return undefined;
    if (/^(string|number|boolean)$/.test(typeof value)) return value as Cell;
    throw new InputError(
      `Cannot ${action}: ${place()} is ${quote(value)}. Use text, a number, a boolean or a Date.`,
    );
  };
  if (names.length === 0) return;
  yield byteOrderMark([...names, ...values.filter((value) => typeof value === "string")]) +
    csvLine(names);
  for (const [t, row] of table.entries()) {
    const line = csvLine(row.map((value, n) => cellOf(value, () => `rows[${t}].${names[n]}`)));
    // Readers skip a blank line.
    yield line === "\n" ? "NA\n" : line;
  }
}

function isDate(value: unknown): value is Date {
  return value instanceof Date && !Number.isNaN(value.getTime());
}
