import { groupBy } from "../../base/group_by.ts";
import type { Reading } from "../build/reading.ts";
import { NODE_FILE } from "../plan/node_table.ts";
import type { Table } from "./tables.ts";

const EDGE_FILE = /(?<![a-z])(edges?|edge_?list|links?|arcs?)(?![a-z])/i;

/** Adds the nodes that have no edges, from each list of nodes to the edge list that it goes with. */
export function addListedNodes(tables: readonly Table[], readings: readonly Reading[]): void {
  const lists = readings.filter(({ naming }) => naming === "mentioned");
  const byStem = new Map(lists.map((reading) => [stemOf(reading.name, EDGE_FILE), reading]));
  for (const { name, rows } of tables.filter(({ name }) => NODE_FILE.test(name))) {
    const ids = rows.slice(1).map(([id]) => String(id).normalize()).filter(Boolean);
    const partner = byStem.get(stemOf(name, NODE_FILE)), reading = partner ?? lists[0];
    if (!reading || 2 * ids.filter((id) => reading.nodes.has(id)).length <= reading.nodes.size) {
      continue;
    }
    const nodes = ids.map((id) => reading.node(id)), [only, other] = reading.layers;
    if (partner && only && !other) only.present = only.present.concat(nodes);
  }
}

function stemOf(path: string, word: RegExp): string {
  return path.split(/[\\/]/).at(-1)!.replace(word, "").replace(/\.\w+(\.gz)?$/, "");
}

/** Makes one table of those that have the same columns. Each id keeps its first row. */
export function uniteTables(tables: readonly Table[]): Table[] {
  return [...groupBy(tables, ({ rows }) => String(rows[0])).values()].map((group) => {
    const byId = groupBy(group.flatMap(({ rows }) => rows.slice(1)), ([id]) => id);
    const name = group[0].name + (group.length > 1 ? ` and ${group.length - 1} like it` : "");
    return {
      ...group[0],
      name,
      rows: [group[0].rows[0], ...[...byId.values()].map(([row]) => row)],
    };
  });
}
