// What anomalies and alarms say about nodes.
import { abridged, counted } from "../../base/summary.ts";
import type { Networks } from "../../networks/networks.ts";
import type { Frame } from "../../networks/renumber.ts";

/** A node, and how far it departs from its own usual variation. */
export interface NodeScore {
  /** Its name. */
  node: string;
  /** Larger is further. */
  score: number;
}

const LISTED = 5, NAMED = 3;

/** The nodes of highest score, leaving out those at or below `least`. */
export function leadingNodes(names: string[], scores: ArrayLike<number>, least = 0): NodeScore[] {
  return names.map((node, i) => ({ node, score: scores[i] })).filter(({ score }) => score > least)
    .sort((a, b) => b.score - a.score).slice(0, LISTED);
}

/** "node a", "nodes a, b, c". A node under half as far out as the first is not named. */
export function nodesText(nodes: NodeScore[]): string {
  const named = nodes.filter(({ score }) => score >= nodes[0].score / 2).slice(0, NAMED);
  return `${named.length === 1 ? "node" : "nodes"} ${named.map(({ node }) => node).join(", ")}`;
}

/** The nodes that later networks add, and those that they lack. */
export function nodeNotices({ nodes, unlistedAreUnknown }: Frame, later: Networks): string[] {
  const without = (names: string[], others: string[]): string[] => {
    const known = new Set(others);
    return names.filter((name) => !known.has(name));
  };
  const added = without(later.nodes, nodes), lacking = without(nodes, later.nodes);
  return [
    ...added.length > 0
      ? [`Ignored ${counted(added.length, "new node")}: ${abridged(added, 6)}.`]
      : [],
    ...lacking.length > 0
      ? [
        `Took ${counted(lacking.length, "missing node")} to be ${
          unlistedAreUnknown ? "unobserved" : "isolated"
        }: ${abridged(lacking, 6)}.`,
      ]
      : [],
  ];
}
