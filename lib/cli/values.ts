import { groupBy } from "../base/group_by.ts";
import { READ_RULES } from "../io/options.ts";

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
export function asColumns(text: string): string[] | Record<string, string> | string {
  const pairs = asPairs(text), columns = pairs ? Object.fromEntries(pairs) : asList(text);
  const repeated = pairs && pairs.length > Object.keys(columns).length;
  return !repeated && READ_RULES.columns.accepts(columns) ? columns : text;
}

/** "task=rest,site=A,B" or "task=rest,site=A,site=B". */
export function asFilter(text: string): Record<string, string[]> | string {
  const pairs = asPairs(text);
  if (!pairs) return text;
  const values = [...groupBy(pairs, ([name]) => name)]
    .map(([name, own]) => [name, own.flatMap(([, value]) => asList(value))]);
  return Object.fromEntries(values);
}

/** "a=1,b=2". A comma that no name and "=" follow belongs to its value. */
function asPairs(text: string): string[][] | undefined {
  const items = text.split(/,(?=[^,=]+=)/);
  if (!items.every((item) => /^[^,=]+=/.test(item))) return undefined;
  return items.map((item) => item.split(/=(.*)/s, 2).map((part) => part.trim()));
}

/** "0,5,10", or the name of a file. */
export function asTimes(text: string): string[] | string {
  return text.includes(",") ? asList(text) : text;
}

const DELIMITERS = new Map([["tab", "\t"], ["\\t", "\t"], ["space", " "]]);

/** A character, or the name of one that is hard to type. */
export function asDelimiter(text: string): string {
  return DELIMITERS.get(text) ?? text;
}
