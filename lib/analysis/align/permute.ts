import { sortEdges } from "../../networks/edges.ts";
import { Networks, partsOf } from "../../networks/networks.ts";
import { selectNodes } from "../../networks/transforms.ts";
import { inverse, type Order } from "./orders.ts";

/** The networks with node `permutations[t][i]` of network t moved to position i. */
function permuteNodes(nets: Networks, permutations: Order[]): Networks {
  const parts = partsOf(nets), places = permutations.map(inverse);
  const move = (list: { sources: Int32Array; targets: Int32Array }, t: number) => {
    const [sources, targets] = [list.sources, list.targets]
      .map((nodes) => nodes.map((node) => places[t][node]));
    return sortEdges({ ...list, sources, targets }, nets.nodes.length, nets.directed);
  };
  const unobserved = parts.unobserved!.map((unknown, t) => {
    if (!unknown) return undefined;
    const { sources, targets } = move(unknown, t);
    return { nodes: unknown.nodes.map((node) => places[t][node]).sort(), sources, targets };
  });
  return new Networks({ ...parts, edges: parts.edges.map(move), unobserved });
}

/**
 * Permutes the networks, and drops the positions that none of them then observes. When each network
 * names its own nodes, those are nearly all. The nodes named `fixed` always stay.
 */
export function overlay(
  nets: Networks,
  permutations: Order[],
  fixed: readonly (string | number)[],
): { aligned: Networks; permutations: Order[] } {
  const aligned = permuteNodes(nets, permutations), names = new Set(fixed.map(String));
  const absences = new Int32Array(nets.nodes.length);
  for (let t = 0; t < nets.count; t++) aligned.unobserved(t)?.nodes.forEach((i) => absences[i]++);
  const kept = [...absences.keys()]
    .filter((i) => absences[i] < nets.count || names.has(nets.nodes[i]));
  if (kept.length === 0 || kept.length === absences.length) return { aligned, permutations };
  return {
    aligned: selectNodes(aligned, kept),
    permutations: permutations.map((order) => kept.map((position) => order[position])),
  };
}
