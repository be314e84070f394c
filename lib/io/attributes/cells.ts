import { quote } from "../../base/errors.ts";
import { lookalikeCategories } from "../../base/lookalikes.ts";
import { abridged, counted } from "../../base/summary.ts";
import type { Attributes } from "../../networks/attributes.ts";
import { isFarBeyond, looksNumeric, NINES, withMark } from "../cells/spelling.ts";

type Value = Attributes[string];

/** Fewer words than for a weight, since "none" is an ordinary value of a category. */
const EMPTY = /^(|n\/a|n\.a\.?|#n\/a|na|<na>|nan|null|\?+|\.|#(null|div\/0|value|ref|num)!)$/i;
/** These may be categories, but among numbers they stand for a value that is not known. */
const NO_NUMBER = /^([-–—]+|missing|unknown|unk|n\.?d\.?|not (available|recorded|known))$/i;
/** "007" and a long id are codes, which would lose digits as numbers. */
const CODE = /^0\d|^\d{16}/;

/** The cells of a column as numbers or as booleans if they all are, and otherwise as text. */
export function typedColumn(cells: readonly unknown[], decimalComma = false): Value[] {
  const plain = cells.map(plainValue);
  const known = plain.map((cell) => typeof cell === "string" && NO_NUMBER.test(cell) ? null : cell);
  const texts = known.filter((cell) => typeof cell === "string");
  const marks = decimalComma && texts.some((text) => text.includes(",")) ? ",." : ".,";
  const mark = ([...marks] as ("." | ",")[]).find((mark) =>
    texts.every((text) => !CODE.test(text) && Number.isFinite(withMark(text, mark)))
  );
  if (mark && known.some((cell) => cell !== null)) {
    return known.map((cell) => typeof cell === "string" ? withMark(cell, mark)! : cell);
  }
  const logical = plain.every((cell) => typeof cell !== "string" || /^(true|false)$/i.test(cell));
  return plain.map((cell) => logical && typeof cell === "string" ? /^t/i.test(cell) : cell);
}

function plainValue(cell: unknown): Value {
  if (typeof cell === "string") {
    const text = cell.trim().normalize();
    return EMPTY.test(text) ? null : text;
  }
  if (typeof cell === "number") return Number.isFinite(cell) ? cell : null;
  if (cell instanceof Date) return cell.toJSON();
  return typeof cell === "boolean" ? cell : cell == null ? null : String(cell);
}

/** What may be wrong with a column, whose `cells` were typed as `values`. `rowName` says where. */
export function columnNotices(
  name: string,
  cells: readonly unknown[],
  values: readonly Value[],
  rowName: (row: number) => string,
): string[] {
  const rowsWhere = (holds: (value: Value, row: number) => boolean): number[] =>
    [...values.keys()].filter((row) => holds(values[row], row));
  const places = (rows: number[]): string =>
    abridged(rows.map((row) => `${quote(cells[row])} (${rowName(row)})`), 3);
  const texts = rowsWhere((value) => typeof value === "string");
  const words = texts.filter((row) => !looksNumeric(values[row] as string));
  const marked = rowsWhere((value, row) =>
    value === null && typeof cells[row] === "string" && !/^\s*(n\/?a|nan)?\s*$/i.test(cells[row])
  );
  const sentinels = sentinelsAmong(values.filter((value) => typeof value === "number"));
  const coded = rowsWhere((value) => sentinels.has(value as number));
  return [
    marked.length > 0 && `Took as missing in ${quote(name)}: ${places(marked)}.`,
    words.length > 0 && 2 * words.length < texts.length &&
    `Kept ${quote(name)} as text, since it has ${counted(words.length, "cell")} with no number: ` +
      `${places(words)}. Write a number there, or NA.`,
    coded.length > 0 &&
    `Kept as a number in ${quote(name)}: ${places(coded)}. If it means missing, write NA.`,
    ...lookalikeCategories(name, values),
  ].filter((notice) => notice !== false);
}

function sentinelsAmong(numbers: number[]): Set<number> {
  const others = numbers.filter((number) => !NINES.has(number)).sort((a, b) => a - b);
  return new Set([...NINES].filter((nine) => isFarBeyond(nine, others[0], others.at(-1)!)));
}
