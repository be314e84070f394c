import type { Attributes } from "../../networks/attributes.ts";

/** Fewer words than for a weight, since "none" is an ordinary value of a category. */
const EMPTY = /^(|n\/a|#n\/a|na|<na>|nan|null)$/i;
/** "007" is a code, and not a number. */
const NUMBER = /^[+-]?((0|[1-9]\d{0,14})(\.\d*)?|\.\d+)(e[+-]?\d\d?)?$/i;

/** The cells of a column as numbers or as booleans if they all are, and otherwise as they stand. */
export function typedColumn(cells: readonly unknown[], decimalComma = false): Attributes[string][] {
  const plain = cells.map((cell): Attributes[string] => {
    if (typeof cell === "string") return EMPTY.test(cell) ? null : cell;
    if (typeof cell === "number") return Number.isFinite(cell) ? cell : null;
    if (cell instanceof Date) return cell.toJSON();
    return typeof cell === "boolean" ? cell : cell == null ? null : String(cell);
  });
  const digits = (text: string): string => decimalComma ? text.replace(",", ".") : text;
  const texts = plain.filter((cell) => typeof cell === "string");
  const convert = texts.every((text) => NUMBER.test(digits(text)))
    ? (text: string) => Number(digits(text))
    : texts.every((text) => /^(true|false)$/i.test(text))
    ? (text: string) => /^t/i.test(text)
    : String;
  return plain.map((cell) => typeof cell === "string" ? convert(cell) : cell);
}
