// Gives networks the attributes that their files' names and the study's tables hold.
import { InputError } from "../../base/errors.ts";
import { counted } from "../../base/summary.ts";
import type { Attributes } from "../../networks/attributes.ts";
import { Networks, partsOf } from "../../networks/networks.ts";
import type { Assembled } from "../assemble/assemble.ts";
import { entitiesOf } from "../find/bids.ts";
import { baseName } from "../names.ts";
import type { ReadOptions } from "../options.ts";
import { simplify } from "../plan/column_names.ts";
import { type Described, type Joined, joinTable, refuseUnmatched } from "./join.ts";
import type { Item } from "./match.ts";
import type { Table } from "./tables.ts";

/** The tables that the caller named must fit. Those that were found are joined only if they do. */
export interface StudyTables {
  attributes?: Table;
  nodeAttributes?: Table;
  found: Table[];
  /** The row of each file in its subject's table of sessions. */
  sessions?: Map<string, Attributes>;
}

/** Also gives the names of the found tables that fitted nothing. */
export function withAttributes(
  assembled: Assembled,
  tables: StudyTables,
  { where }: ReadOptions,
): { nets: Networks; unused: string[] } {
  const { nets, files, unnamedNodes } = assembled, parts = partsOf(nets), unused: string[] = [];
  const entities = new Map(
    [...new Set(files)].map((
      file,
    ) => [file, { ...entitiesOf(file), ...tables.sessions?.get(file) }]),
  );
  if (tables.sessions?.size) nets.notices.push("Joined each subject's table of sessions.");
  parts.attributes = merged(files.map((file) => entities.get(file)!), nets.attributes);
  const add = (field: "attributes" | "nodeAttributes", joined: Joined | undefined): boolean => {
    if (joined) {
      parts[field] = merged(parts[field], joined.rows), nets.notices.push(...joined.notices);
    }
    return joined !== undefined;
  };
  if (tables.attributes || tables.nodeAttributes || tables.found.length > 0) {
    const described = {
      attributes: describeNetworks(assembled, parts.attributes),
      nodeAttributes: describeNodes(assembled),
    };
    const fields = ["attributes", "nodeAttributes"] as const;
    for (const table of tables.found) {
      const fits = (field: typeof fields[number]): boolean =>
        !tables[field] && add(field, tryJoin(table, described[field], nets.notices));
      const order = /^participants|(?<![a-z])layers(?![a-z])/i.test(table.name)
        ? fields.slice(0, 1)
        : fields.toReversed();
      if (!order.some(fits)) unused.push(table.name);
    }
    for (const field of fields) {
      const table = tables[field];
      if (!table || add(field, joinTable(table, described[field]))) continue;
      refuseUnmatched(table, described[field]);
    }
  }
  const names = unnamedNodes && nodeNames(parts.nodeAttributes ?? []);
  if (names) parts.nodes = names, nets.notices.push("Named the nodes from their table.");
  // Files that were chosen for lacking an entity leave no attribute of that name.
  const asked = Object.entries(where ?? {})
    .filter(([name, value]) =>
      String(value) !== "null" || parts.attributes?.some((row) => name in row)
    );
  const all = new Networks(parts),
    kept = asked.length > 0 ? all.where(Object.fromEntries(asked)) : all;
  if (kept.count < all.count) {
    kept.notices.push(`Kept the ${counted(kept.count, "network")} with the attributes asked for.`);
  }
  return { nets: kept, unused };
}

/** A table that nobody asked for must not stop the reading, nor be joined on its order alone. */
function tryJoin(table: Table, described: Described, notices: string[]): Joined | undefined {
  try {
    return joinTable(table, { ...described, unnamed: false });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    notices.push(error.message.replace("Cannot read", "Could not join"));
  }
}

/** Rows with the columns of both lists, and null where one has no value. Undefined if none has any. */
function merged(
  first: readonly Attributes[] = [],
  second: readonly Attributes[] = [],
): Attributes[] | undefined {
  const names = new Set<string>();
  for (const row of [...first, ...second]) for (const name in row) names.add(name);
  if (names.size === 0) return undefined;
  const cell = (row: Attributes | undefined, name: string): Attributes[string] =>
    row && Object.hasOwn(row, name) ? row[name] : null;
  return Array.from(
    { length: Math.max(first.length, second.length) },
    (_, n) =>
      Object.fromEntries(
        [...names].map((name) => [name, cell(second[n], name) ?? cell(first[n], name)]),
      ),
  );
}

function describeNetworks(assembled: Assembled, known?: Attributes[]): Described {
  const { nets: { ids, sequences, times }, files, unnamedNetworks } = assembled;
  const several = files.some((file) => file !== files[0]);
  const fileNames = new Map([...new Set(files)].map((file) => [file, namesOfFile(file)]));
  const items = ids.map((id, t): Item => {
    const subject = known?.[t].sub, recording = sequences?.[t];
    const names = [
      recording ?? id,
      id,
      recording?.split("/")[0],
      subject ? `sub-${subject}` : undefined,
      ...several || ids.length === 1 ? fileNames.get(files[t])! : [],
    ];
    const facts = { ...known?.[t], ...times && { time: times[t] } };
    return { names, known: facts };
  });
  const positions = unnamedNetworks ? sequences?.map(Number) ?? [...ids.keys()] : undefined;
  return { noun: "network", items, positions, unnamed: unnamedNetworks };
}

/** A file's path, its name with less and less of its end, each of its words, and its folder. */
function namesOfFile(path: string): (string | undefined)[] {
  const name = baseName(path),
    stem = name.replace(/\.\w+(\.gz)?$/, ""),
    words = stem.split(/[-_. ]/);
  const cuts = [...stem.matchAll(/[-_. ]/g)].map(({ index }) => index);
  const starts = [3, 2, 1, 0].map((n) => n < cuts.length ? stem.slice(0, cuts[n]) : undefined);
  // Where BIDS names the subject, any other number in the name is a session's or a run's.
  const inner = [1, 2, 3, -1].map((n) => "sub" in entitiesOf(path) ? undefined : words.at(n));
  return [path, name, stem, ...starts, ...inner, path.split(/[\\/]/).at(-2)];
}

function describeNodes({ nets: { nodes }, unnamedNodes }: Assembled): Described {
  const count = unnamedNodes || nodes.every((name, n) => name === String(n));
  return {
    noun: "node",
    items: nodes.map((name) => ({ names: [name] })),
    positions: count ? [...nodes.keys()] : undefined,
    unnamed: unnamedNodes,
  };
}

/** The attribute that names the nodes, if one does. */
function nodeNames(rows: readonly Attributes[]): string[] | undefined {
  return Object.keys(rows[0] ?? {})
    .filter((key) => /^(node|roi|region)?(name|label)?$/.test(simplify(key)))
    .map((key) => rows.map((row) => row[key]))
    .find((names): names is string[] =>
      names.every((name) => typeof name === "string") && new Set(names).size === rows.length
    );
}
