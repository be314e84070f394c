import { withSummary } from "../base/summary.ts";
import { checkResult } from "./parts/groups.ts";
import { DISPLAY } from "./notebook.ts";
import { escapeText, formatNumber } from "./parts/text.ts";

/** Text and numbers in columns, made by {@link table}. */
export interface Table {
  /** The heading of each column. */
  columns: readonly string[];
  /** The cells, row by row. */
  rows: readonly (readonly (string | number)[])[];
}

/** A number, perhaps with its error, or nothing. */
const NUMERIC = /^([-−+]?[\d.,]+(e-?\d+)?%?( ± [\d.]+)?)?$/;

/**
 * Records as a table, with a column for each key. It shows itself in a notebook.
 *
 * @example
 * ```ts
 * import { table } from "@grasscarp/grasscarp/plot";
 *
 * console.log(table([{ Method: "k-means", Score: 0.61 }]));
 * ```
 */
export function table(records: readonly Record<string, string | number>[]): Table {
  const valid = Array.isArray(records) && records.every((row) => row && typeof row === "object");
  checkResult("make a table", records, valid, "an array of records");
  const columns = [...new Set(records.flatMap((record) => Object.keys(record)))];
  const made = { columns, rows: records.map((record) => columns.map((key) => record[key] ?? "")) };
  const display = () => ({ "text/html": tableHtml(made), "text/plain": tableText(made) });
  return withSummary(Object.defineProperty(made, DISPLAY, { value: display }), tableText);
}

/** Columns of numbers are set to the right, and all others to the left. */
export function tableHtml({ columns, rows }: Table): string {
  const isNumeric = (cell: string | number) => typeof cell === "number" || NUMERIC.test(cell);
  const sides = columns.map((_, c) => rows.every((row) => isNumeric(row[c])) ? "right" : "left");
  const line = (cells: readonly (string | number)[], tag: string) =>
    cells.map((cell, c) => `<${tag} style="text-align: ${sides[c]}">${escapeText(cell)}</${tag}>`)
      .join("");
  const body = formatCells({ columns, rows }).map((row) => `<tr>${line(row, "td")}</tr>\n`).join(
    "",
  );
  return `<table>\n<thead><tr>${
    line(columns, "th")
  }</tr></thead>\n<tbody>\n${body}</tbody>\n</table>`;
}

function tableText({ columns, rows }: Table): string {
  const lines = [columns, ...formatCells({ columns, rows })];
  const widths = columns.map((_, c) => lines.reduce((w, line) => Math.max(w, line[c].length), 0));
  return lines.map((line) => line.map((cell, c) => cell.padEnd(widths[c])).join("  ").trimEnd())
    .join("\n");
}

/**
 * A column with fractions gets one number of decimals: enough for three digits of its largest. A
 * value that would then have under two digits, such as a small p-value, gets two.
 */
function formatCells({ columns, rows }: Table): string[][] {
  const formats = columns.map((_, c): (value: number) => string => {
    const numbers = rows.map((row) => row[c]).filter(Number.isFinite) as number[];
    if (numbers.every(Number.isInteger)) return String;
    const largest = numbers.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    if (largest < 1e-3 || largest >= 1e6) return formatNumber;
    const decimals = Math.max(0, 2 - Math.floor(Math.log10(largest)));
    return (value) =>
      Number.isInteger(value) || Math.abs(value) >= 10 ** (1 - decimals)
        ? value.toFixed(decimals)
        : formatNumber(Number(value.toPrecision(2))).replace("−", "-");
  });
  return rows.map((row) =>
    row.map((cell, c) => typeof cell === "number" ? formats[c](cell) : String(cell))
  );
}
