// Headers that name the two nodes of an entry.

/** What may stand between two names, the longer before any that they hold. */
const SEPARATORS = "<->|->|--|__|::| to |_to_| - |-|~|:|→|–|/|,|;|_|.| ".split("|").concat("|");

type Pair = [string, string];

/**
 * The two nodes that each header names, as "V1-V4" does, if most are such. A name may hold the
 * separator too, so the reading is taken that explains the most headers with the fewest nodes.
 */
export function namedPairs(headers: readonly string[]): (Pair | undefined)[] | undefined {
  const bare = headers.map((header) => header.replace(/^[([](.*)[)\]]$/, "$1"));
  const prefix = /^[^-_.: ]+[-_.: ]/.exec(bare.at(-1)!)?.[0] ?? "";
  const stripped = bare.map((header) =>
    header.startsWith(prefix) ? header.slice(prefix.length) : ""
  );
  let best: { pairs: (Pair | undefined)[]; score: number } | undefined;
  for (const names of prefix ? [bare, stripped] : [bare]) {
    for (const separator of SEPARATORS) {
      if (2 * names.filter((name) => name.includes(separator)).length <= names.length) continue;
      const pairs = splitAll(names, separator), found = pairs.filter((pair) => pair !== undefined);
      const nodes = new Set(found.flat()).size, score = found.length - nodes;
      // "edge_1", "edge_2", … would be a star, in which there are more nodes than pairs.
      if (2 * found.length <= names.length || score < 0) continue;
      if (!best || score > best.score) best = { pairs, score };
    }
  }
  return best?.pairs;
}

/** Splits each name where both parts are commonest. A part of no other name is no node. */
function splitAll(names: readonly string[], separator: string): (Pair | undefined)[] {
  const trim = (part: string): string => part.trim().replace(/^(['"])(.*)\1$/, "$2");
  const splits = names.map((name) => {
    const parts = name.length > 500 ? [] : name.split(separator);
    return parts.slice(1).map((_, n): Pair => [
      trim(parts.slice(0, n + 1).join(separator)),
      trim(parts.slice(n + 1).join(separator)),
    ]).filter(([first, second]) => first !== "" && second !== "");
  });
  const counts = new Map<string, number>();
  for (const part of splits.flat(2)) counts.set(part, (counts.get(part) ?? 0) + 1);
  const rarer = ([first, second]: Pair): number =>
    Math.min(counts.get(first)!, counts.get(second)!);
  const chosen = splits.map((options) => options.sort((a, b) => rarer(b) - rarer(a)).at(0));
  const nodes = new Set(chosen.filter((pair) => pair && rarer(pair) > 1).flat());
  return chosen.map((pair) => pair?.some((part) => nodes.has(part)) ? pair : undefined);
}
