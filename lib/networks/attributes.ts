import { quote } from "../core/errors.ts";
import type { Attributes } from "./networks.ts";

/** A copy of a row that JSON keeps whole. NaN and undefined are empty cells. */
export function plainRow(row: unknown, place: string, fail: (reason: string) => never): Attributes {
  if (typeof row !== "object" || !row || Array.isArray(row)) {
    fail(`${place} is ${quote(row)}. Give an object, such as { group: "control" }.`);
  }
  const cells = Object.entries(row).map(([name, value]) => {
    if (value === null || value === undefined || Number.isNaN(value)) return [name, null];
    if (/^(string|boolean)$/.test(typeof value) || Number.isFinite(value)) return [name, value];
    fail(`${place}.${name} is ${quote(value)}. Use a string, a finite number, a boolean or null.`);
  });
  return Object.fromEntries(cells);
}
