import { InputError } from "../base/errors.ts";
import { type EdgeList, sortEdges } from "./edges.ts";
import { Networks, partsOf, type Unobserved } from "./networks.ts";

/** The nodes and direction that other networks are to be read on. */
export interface Frame {
  nodes: string[];
  directed: boolean;
  /** Whether a node that the networks do not list is unknown, rather than isolated. */
  unlistedAreUnknown: boolean;
}

/** The networks on a fit's nodes, matched by name. Nodes that it does not have are dropped. */
export function onNodesOf(frame: Frame, nets: Networks, action: string): Networks {
  const { nodes, directed } = frame, p = nodes.length;
  if (nets.directed !== directed) {
    const fault = nets.directed
      ? "directed, but the fit is not. Symmetrise them first"
      : "undirected, but the fit is directed. Make them with directed: true";
    throw new InputError(`Cannot ${action}: they are ${fault}.`);
  }
  if (nets.nodes.length === p && nets.nodes.every((name, i) => name === nodes[i])) return nets;
  const known = new Map(nodes.map((name, i) => [name, i])), listed = new Set(nets.nodes);
  const places = nets.nodes.map((name) => known.get(name) ?? -1);
  if (places.every((place) => place < 0)) {
    throw new InputError(
      `Cannot ${action}: they share no node with the fit. Give their nodes the same names.`,
    );
  }
  const moved = ({ sources, targets, weights }: EdgeList) => {
    const kept = [...Array(sources.length).keys()].filter((e) =>
      places[sources[e]] >= 0 && places[targets[e]] >= 0
    );
    const list = {
      sources: kept.map((e) => places[sources[e]]),
      targets: kept.map((e) => places[targets[e]]),
      weights: weights && kept.map((e) => weights[e]),
    };
    return sortEdges(list, p, directed);
  };
  const unlisted = frame.unlistedAreUnknown
    ? [...nodes.keys()].filter((i) => !listed.has(nodes[i]))
    : [];
  const unobserved = nets.ids.map((_, t): Unobserved | undefined => {
    const unknown = nets.unobserved(t);
    if (!unknown && unlisted.length === 0) return undefined;
    const absent = Array.from(unknown?.nodes ?? [], (i) => places[i]).filter((i) => i >= 0);
    const { sources, targets } = moved(unknown ?? { sources: [], targets: [] });
    return { nodes: Int32Array.from([...absent, ...unlisted]).sort(), sources, targets };
  });
  const edges = nets.ids.map((_, t) => moved(nets.edges(t)));
  return new Networks({ ...partsOf(nets), nodes, edges, unobserved, nodeAttributes: undefined });
}
