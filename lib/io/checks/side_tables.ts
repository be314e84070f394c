// Tables of nodes that have no header, and that only the files beside them give away.
import { tableOfSource } from "../attributes/tables.ts";
import type { Reading } from "../build/reading.ts";
import type { Source } from "../bytes/source.ts";
import { Unsettled } from "../cells/spelling.ts";
import { areDistinct, holdsNumbers } from "../plan/content.ts";

const NODE_TABLE_BYTES = 2 ** 22, MOST_FILES = 1000;

/** A table of nodes is small, and is not named like the files of networks, one after another. */
export function mayDescribe(source: Source, sources: readonly Source[]): boolean {
  const pattern = ({ name }: Source): string => name.replace(/\d+/g, "0");
  return sources.length > 1 && sources.length <= MOST_FILES && source.size < NODE_TABLE_BYTES &&
    !source.sheet &&
    !sources.some((other) => other !== source && pattern(other) === pattern(source));
}

/** The files that name a node of the others once in each row, and nothing of theirs beside it. */
export async function bareNodeTables(
  sources: readonly Source[],
  results: ReadonlyMap<Source, Reading | Unsettled>,
): Promise<Source[]> {
  const lists = [...results].filter((entry): entry is [Source, Reading] =>
    !(entry[1] instanceof Unsettled) && entry[1].weighted !== undefined
  );
  const files = new Map<string, number>(), found = [];
  for (const [, { nodes }] of sources.length > 1 ? lists : []) {
    for (const name of nodes.keys()) files.set(name, (files.get(name) ?? 0) + 1);
  }
  for (const source of files.size > 0 ? sources : []) {
    const result = results.get(source), own = result instanceof Unsettled ? undefined : result;
    const elsewhere = (name: unknown): boolean =>
      (files.get(String(name)) ?? 0) > Number(own?.nodes.has(String(name)) ?? 0);
    if (own && (own.weighted === undefined || [...own.nodes.keys()].every(elsewhere))) continue;
    const length = own?.layers.reduce((sum, { arcs }) => sum + arcs.count, 0) ?? 0;
    if (length > 2 * files.size || !mayDescribe(source, sources)) continue;
    const rows = (await tableOfSource(source).catch(() => undefined))?.rows ?? [];
    const [ids = [], ...others] = (rows[0] ?? []).map((_, column) =>
      rows.map((cells) => cells[column])
    );
    const share = (cells: unknown[]): number => cells.filter(elsewhere).length / cells.length;
    const describes = ids.length > 3 && areDistinct(ids) && share(ids) > 0.75 &&
      others.every((cells) => share(cells) < 0.1 || cells.length > 10 * new Set(cells).size) &&
      others.some((cells) => !holdsNumbers(cells) && share(cells) === 0);
    if (describes) found.push(source);
  }
  return found.length < sources.length ? found : [];
}
