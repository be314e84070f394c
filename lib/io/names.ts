/** Compares names as people do: 9 before 10, and "wave2" before "wave10". */
function naturalOrder(): (a: string, b: string) => number {
  const { compare } = new Intl.Collator("en", { numeric: true });
  return (a, b) => compare(a, b) || (a < b ? -1 : Number(a > b));
}

/** A copy of `items` in the natural order of their names, or in numeric order if all are numbers. */
export function sortNaturally<Item>(
  items: readonly Item[],
  nameOf: (item: Item) => string = String,
): Item[] {
  const keyed = items.map((item) => ({ item, name: nameOf(item), value: Number(nameOf(item)) }));
  const numeric = keyed.every(({ value }) => Number.isFinite(value)), compare = naturalOrder();
  keyed.sort((a, b) => (numeric && a.value - b.value) || compare(a.name, b.name));
  return keyed.map(({ item }) => item);
}

export function baseName(path: string): string {
  return path.split(/[\\/]/).filter(Boolean).at(-1) ?? path;
}

/** A short, distinct name for each file: no folder or extension, unless it takes those to differ. */
export function shortNames(paths: readonly string[]): string[] {
  const stem = (path: string): string => path.replace(/(?<=[^\\/])(\.[a-z]\w{0,7})?(\.gz)?$/i, "");
  const lastParts = (count: number) => (path: string): string =>
    stem(path).split(/[\\/]/).slice(-count).join("/");
  for (const shorten of [lastParts(1), lastParts(2), lastParts(3), baseName]) {
    const names = paths.map(shorten);
    if (new Set(names).size === names.length) return names;
  }
  return distinct(paths);
}

/** Numbers the repeats among some names: a, a (2), a (3). */
export function distinct(names: readonly string[]): string[] {
  const taken = new Set<string>(), repeats = new Map<string, number>();
  return names.map((name) => {
    let unique = name, count = repeats.get(name) ?? 1;
    while (taken.has(unique)) unique = `${name} (${++count})`;
    repeats.set(name, count);
    taken.add(unique);
    return unique;
  });
}

/** A substring keeps its whole block of the file alive, unless it is short. Keep this instead. */
export function ownCopy(text: string): string {
  return text.length > 12 ? structuredClone(text) : text;
}
