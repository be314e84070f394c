import { quote } from "../base/errors.ts";
import { checkOptions } from "../base/options.ts";
import { describe, type Description, DESCRIPTION_RULES, refuse } from "./describe.ts";
import { type EdgeList, type Edges, shareEntries, sortEdges } from "./edges.ts";
import { Networks, type Unobserved } from "./networks.ts";
import { dropUnobserved } from "./observed.ts";

/** One network as arrays of node indices, with what is unknown in it. */
export interface NetworkEdges extends EdgeList {
  /** Nodes that were not observed: their rows and columns are unknown rather than zero. */
  unobservedNodes?: ArrayLike<number>;
  /** Single entries that were not observed. */
  unobservedPairs?: Omit<EdgeList, "weights">;
}

/** Beyond this, and below its reciprocal, sums of squares leave the floating-point range. */
const LARGEST_WEIGHT = 1e100;

/**
 * Builds networks from edge lists without ever forming a matrix. Repeated edges add up; in an
 * undirected network, i–j and j–i are the same edge.
 *
 * @example
 * ```ts
 * import { networksFromEdges } from "@grasscarp/grasscarp";
 *
 * const monday = { sources: [0, 1], targets: [1, 2], weights: [3, 1] };
 * const tuesday = { sources: [0], targets: [2] };
 * console.log(networksFromEdges([monday, tuesday], { nodes: ["a", "b", "c"], directed: true }));
 * ```
 */
export function networksFromEdges(
  lists: readonly NetworkEdges[],
  options: Description & Required<Pick<Description, "nodes" | "directed">>,
): Networks {
  checkOptions("build networks", options, DESCRIPTION_RULES, ["nodes", "directed"]);
  if (!Array.isArray(lists) || lists.length === 0) refuse("give an array of at least one network.");
  const { directed } = options, p = options.nodes.length;
  if (p === 0) refuse("there are no nodes. Give at least one.");
  const description = describe(options, lists.length, p);
  const edges: Edges[] = [], unobserved = [];
  for (const [t, list] of lists.entries()) {
    const network = sortNetwork(list, t, p, directed);
    edges.push(shareEntries(network.edges, edges.at(-1)));
    unobserved.push(network.unobserved);
  }
  checkMagnitude(edges);
  return new Networks({ ...description, edges, directed, unobserved });
}

/** Checks network t, and puts it in the form that a `Networks` keeps. */
export function sortNetwork(
  list: NetworkEdges,
  t: number,
  p: number,
  directed: boolean,
): { edges: Edges; unobserved?: Unobserved } {
  const unobserved = checkUnobserved(list, t, p, directed);
  checkEdgeList(list, t, p);
  return { edges: dropUnobserved(sortEdges(list, p, directed), unobserved, p), unobserved };
}

function checkNodes(nodes: ArrayLike<number>, t: number, p: number): void {
  for (let n = 0; n < nodes.length; n++) {
    if (Number.isInteger(nodes[n]) && nodes[n] >= 0 && nodes[n] < p) continue;
    refuse(`network ${t} names node ${quote(nodes[n])}. Use indices from 0 to ${p - 1}.`);
  }
}

function checkEdgeList(list: EdgeList, t: number, p: number): void {
  const { sources, targets, weights } = list, count = sources?.length;
  if (count === undefined || targets?.length !== count || (weights && weights.length !== count)) {
    refuse(`network ${t} needs sources, targets and any weights as arrays of one length.`);
  }
  checkNodes(sources, t, p);
  checkNodes(targets, t, p);
  for (let e = 0; weights && e < count; e++) {
    if (Number.isFinite(weights[e])) continue;
    refuse(`edge ${e} of network ${t} has weight ${quote(weights[e])}. Use finite numbers.`);
  }
}

function checkUnobserved(
  list: NetworkEdges,
  t: number,
  p: number,
  directed: boolean,
): Unobserved | undefined {
  if (typeof list !== "object" || !list) {
    refuse(`network ${t} is ${quote(list)}, not an edge list.`);
  }
  const { unobservedNodes: nodes = [], unobservedPairs: pairs = { sources: [], targets: [] } } =
    list;
  checkNodes(nodes, t, p);
  checkEdgeList(pairs, t, p);
  if (nodes.length + pairs.sources.length === 0) return undefined;
  const { sources, targets } = sortEdges(pairs, p, directed);
  return { nodes: Int32Array.from(new Set(Array.from(nodes))).sort(), sources, targets };
}

function largestOf(weights: Float64Array): number {
  let largest = 0;
  for (let e = 0; e < weights.length; e++) {
    if (Math.abs(weights[e]) > largest) largest = Math.abs(weights[e]);
  }
  return largest;
}

export function checkMagnitude(networks: Edges[]): void {
  const largest = networks.reduce((most, { weights }) => Math.max(most, largestOf(weights)), 0);
  if (largest > LARGEST_WEIGHT || (largest > 0 && largest < 1 / LARGEST_WEIGHT)) {
    refuse(`the largest weight is ${largest}. Rescale it to between 1e-100 and 1e100.`);
  }
}
