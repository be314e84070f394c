import { InputError } from "../base/errors.ts";

/** Plain data as TypeScript. Whatever a string or a key holds, it stays a string. */
export function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "object" || value === null) return `${value}`;
  const fields = Object.entries(value).map(([key, item]) =>
    `${/^[a-z]+$/i.test(key) ? key : `[${literal(key)}]`}: ${literal(item)}`
  );
  return fields.length > 0 ? `{ ${fields.join(", ")} }` : "{}";
}

/** Reads options as an error message suggests them, such as `bin: "1d", directed: false`. */
export function parseOptions(text: string): object {
  const json = text.replace(
    /"(?:[^"\\]|\\.)*"|'([^']*)'|\b([a-z]+)(?=\s*:)/gi,
    (whole, quoted, key) => whole[0] === '"' ? whole : JSON.stringify(quoted ?? key),
  );
  try {
    return JSON.parse(/^\s*\{/.test(json) ? json : `{${json}}`);
  } catch {
    throw new InputError(
      "Cannot read “Other options”: write them as name: value, with commas between and text in quotes.",
    );
  }
}
