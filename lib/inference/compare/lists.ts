import type { Steps } from "../../base/steps.ts";
import type { Networks } from "../../networks/networks.ts";
import { LEVEL } from "../sentences.ts";
import { readEntries } from "./entries.ts";
import type { Model } from "./model.ts";
import type { Tested } from "./permute.ts";
import type { GroupComparison, PairTest } from "./results.ts";
import type { Table } from "./table.ts";

const USUAL_TOP = 20;

type Lists = Pick<
  GroupComparison,
  "edges" | "nodes" | "subnetworks" | "blocks" | "volume" | "differing"
>;

/** Names and describes the first `top` of each family: by default all that differ, and at least 20. */
export function* listFindings(
  nets: Networks,
  model: Model,
  table: Table,
  tested: Tested,
  top?: number,
): Steps<Lists> {
  const { sources, targets, explained } = table,
    degrees = nets.nodes.map(() => 0),
    sums = [...degrees];
  explained.slice(0, sources.length).forEach((share, e) => {
    for (const node of [sources[e], targets[e]]) degrees[node]++, sums[node] += share;
  });
  const families = {
    edges: tested.edges,
    nodes: tested.nodes.filter(({ index }) => degrees[index] > 0),
    subnetworks: tested.subnetworks.filter(({ edges }) => edges.length > 1),
    blocks: tested.blocks,
  };
  const differing = Object.fromEntries(
    Object.entries(families).map((
      [name, list],
    ) => [name, list.filter((row) => row.adjustedPValue <= LEVEL).length]),
  ) as Lists["differing"];
  const shown = (name: keyof typeof families) => top ?? Math.max(differing[name], USUAL_TOP);
  const edges = families.edges.slice(0, shown("edges")).map(({ index }) => index);
  const subnetworks = families.subnetworks.slice(0, shown("subnetworks"));

  const ranks = new Int32Array(sources.length), rows = new Map<number, PairTest>();
  tested.edges.forEach(({ index }, rank) => ranks[index] = rank);
  const wanted = Int32Array.from(new Set([...edges, ...subnetworks.flatMap(({ edges }) => edges)]))
    .sort();
  for (const { source, target, values } of readEntries(nets, model.units.members)) {
    if (rows.size === wanted.length) break;
    const e = wanted[rows.size];
    if (source !== sources[e] || target !== targets[e]) continue;
    const ends = { source: nets.nodes[source], target: nets.nodes[target] };
    rows.set(e, {
      ...ends,
      ...model.describe(values),
      adjustedPValue: tested.edges[ranks[e]].adjustedPValue,
    });
    yield;
  }
  return {
    edges: edges.map((e) => rows.get(e)!),
    nodes: families.nodes.slice(0, shown("nodes")).map(({ index, adjustedPValue }) => (
      { node: nets.nodes[index], effect: sums[index] / degrees[index], adjustedPValue }
    )),
    subnetworks: subnetworks.map(({ edges, adjustedPValue }) => ({
      nodes: Array.from(
        Int32Array.from(new Set(edges.flatMap((e) => [sources[e], targets[e]]))).sort(),
        (node) => nets.nodes[node],
      ),
      edges: edges.toSorted((a, b) => ranks[a] - ranks[b]).map((e) => rows.get(e)!),
      effect: edges.reduce((sum, e) => sum + explained[e], 0) / edges.length,
      adjustedPValue,
    })),
    blocks: families.blocks.map(({ index, adjustedPValue }) => {
      const { values, ...ends } = table.blocks[index];
      return { ...ends, ...model.describe(values), adjustedPValue };
    }),
    volume: table.volume && model.describe(table.volume),
    differing,
  };
}
