/** The method that `console.log` and a notebook cell call to show an object. */
export const INSPECT: unique symbol = Symbol.for("Deno.customInspect");

/** Makes a result print as a short summary. Its fields, copies and JSON are as they were. */
export function withSummary<Result extends object>(
  result: Result,
  summarise: (result: Result) => string,
): Result {
  return Object.defineProperty(result, INSPECT, {
    value: () => summarise(result),
    configurable: true,
  });
}

/** "1 network", "1,200 networks". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Joins the first few items, and says how many are left out. */
export function abridged(items: readonly unknown[], most = 12): string {
  const rest = items.length > most ? `, and ${items.length - most} more` : "";
  return items.slice(0, most).join(", ") + rest;
}

/** A number to a few significant digits. */
export function rounded(value: number, digits = 2): string {
  return String(Number(value.toPrecision(digits)));
}
