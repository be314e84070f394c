/** A spreadsheet would run text that begins so as a formula, unless an apostrophe comes first. */
const FORMULA = /^'*[=+\-@\t\r]/;
const NUMBER = /^-\d+(\.\d+)?(e[+-]?\d+)?$/;

export function guard(text: string): string {
  return FORMULA.test(text) && !NUMBER.test(text) ? `'${text}` : text;
}

/** Undoes `guard`. */
export function unguard(text: string): string {
  return text[0] === "'" && FORMULA.test(text) ? text.slice(1) : text;
}
