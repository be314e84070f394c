import { quote } from "./errors.ts";

/** The first two texts that differ only in case, spacing, width or a final full stop. */
export function findLookalikes(texts: Iterable<string>): [string, string] | undefined {
  const seen = new Map<string, string>();
  for (const text of texts) {
    if (/^\d+$/.test(text)) continue;
    const look = text.normalize("NFKC").toLowerCase().replace(/\s+/g, " ").trim().replace(
      /\.$/,
      "",
    );
    const other = seen.get(look) ?? text;
    if (other !== text) return [other, text];
    seen.set(look, text);
  }
}

/** Such categories are not merged, since case can matter, as in the genotypes "Aa" and "aa". */
export function lookalikeCategories(attribute: string, values: readonly unknown[]): string[] {
  const pair = findLookalikes(values.filter((value) => typeof value === "string"));
  if (!pair) return [];
  return [
    `Kept ${pair.map(quote).join(" and ")} apart in ${quote(attribute)}. ` +
    "If they are one category, spell them alike.",
  ];
}
