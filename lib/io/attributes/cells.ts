import type { Attributes } from "../../networks/attributes.ts";
import { withMark } from "../spelling.ts";

/** Fewer words than for a weight, since "none" is an ordinary value of a category. */
const EMPTY = /^(|n\/a|#n\/a|na|<na>|nan|null)$/i;
/** "007" and a long id are codes, which would lose digits as numbers. */
const CODE = /^0\d|^\d{16}/;

/** The cells of a column as numbers or as booleans if they all are, and otherwise as they stand. */
export function typedColumn(cells: readonly unknown[], decimalComma = false): Attributes[string][] {
  const plain = cells.map((cell): Attributes[string] => {
    if (typeof cell === "string") return EMPTY.test(cell) ? null : cell;
    if (typeof cell === "number") return Number.isFinite(cell) ? cell : null;
    if (cell instanceof Date) return cell.toJSON();
    return typeof cell === "boolean" ? cell : cell == null ? null : String(cell);
  });
  const texts = plain.filter((cell) => typeof cell === "string");
  const mark = decimalComma && texts.some((text) => text.includes(",")) ? "," : ".";
  const convert = texts.every((text) => !CODE.test(text) && Number.isFinite(withMark(text, mark)))
    ? (text: string) => withMark(text, mark)!
    : texts.every((text) => /^(true|false)$/i.test(text))
    ? (text: string) => /^t/i.test(text)
    : String;
  return plain.map((cell) => typeof cell === "string" ? convert(cell) : cell);
}
