import { oneOf, type Rule, rule } from "../../base/options.ts";
import { combineEdges, type Edges } from "../../networks/edges.ts";
import { nodeStrengths, spectralOrder } from "./spectral_order.ts";

/**
 * The order of a heat map's rows and columns: as given, busiest first, with linked nodes side by
 * side ("spectral"), or a list of node indices, which may leave some out.
 */
export type NodeOrder = "given" | "degree" | "spectral" | readonly number[];

export function orderRule(p: number): Rule {
  const named = oneOf("given", "degree", "spectral");
  const isNode = (node: number) => Number.isInteger(node) && node >= 0 && node < p;
  return rule(
    `${named.expected}, or an array of distinct node indices below ${p}`,
    (value) =>
      Array.isArray(value)
        ? value.length > 0 && value.every(isNode) && new Set(value).size === value.length
        : named.accepts(value),
  );
}

/** One order of the nodes for all the given networks. */
export function orderNodes(all: Edges[], p: number, order: NodeOrder = "given"): number[] {
  if (typeof order !== "string") return [...order];
  const nodes = Array.from({ length: p }, (_, node) => node);
  if (order === "given") return nodes;
  const sizes = all.map((edges) => ({ ...edges, weights: edges.weights.map(Math.abs) }));
  const total = combineEdges(sizes, all.map(() => 1), p);
  if (order === "spectral") return spectralOrder(total, p);
  const strengths = nodeStrengths(total, p);
  return nodes.sort((a, b) => strengths[b] - strengths[a]);
}
