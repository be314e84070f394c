// Each turns the text after a flag into an option's value. Text that makes no sense is passed on as
// it is, so that the option's own rule refuses it in the usual words.

/** "0.5", "1e-4" or "inf". */
export function asNumber(text: string): number | string {
  if (/^(inf|infinity|∞)$/i.test(text)) return Infinity;
  return text.trim() === "" || Number.isNaN(Number(text)) ? text : Number(text);
}

/** "a,b,c". */
export function asList(text: string): string[] {
  return text.split(",").map((item) => item.trim());
}

/** Roles in file order, "time,source,target", or roles with header names, "source=From,target=To". */
export function asColumns(text: string): string[] | Record<string, string> {
  const items = asList(text);
  if (!items.every((item) => item.includes("="))) return items;
  return Object.fromEntries(items.map((item) => item.split(/=(.*)/s, 2)));
}

const DELIMITERS = new Map([["tab", "\t"], ["\\t", "\t"], ["space", " "]]);

/** A character, or the name of one that is hard to type. */
export function asDelimiter(text: string): string {
  return DELIMITERS.get(text) ?? text;
}
