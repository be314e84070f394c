import { InputError, quote } from "../../core/errors.ts";
import { counted } from "../../core/summary.ts";
import { largestMagnitude, scale } from "../../linalg/vectors.ts";
import { sortEdges } from "../../networks/edges.ts";
import { Networks, partsOf } from "../../networks/networks.ts";
import { compose, inverse, type Order } from "./orders.ts";

/** Matching is cubic in the number of nodes, and is done hundreds of times. */
const MOST_NODES = 1000;

/** Each network is held as three dense matrices: 1.2 GB at this size. */
const MOST_ENTRIES = 50e6;

/**
 * The networks as the dense matrices that are matched. Each lists its fixed nodes, then its nodes
 * that have edges, then as many of the rest as bring it to the common `size`. So networks that name
 * different nodes cost only as much as the largest of them.
 */
export class Layout {
  readonly size: number;
  readonly fixed: number;
  /** Scaled together so that no product overflows. NaN marks an unobserved entry. */
  readonly matrices: Float64Array[];
  /** For each network, all its nodes in the order above. */
  readonly #lineups: Order[];

  /** Takes the networks of each collection in turn. All must have the same list of nodes. */
  constructor(collections: Networks[], fixedNames: readonly (string | number)[]) {
    const fixed = new Set(fixedNames.map((name) => indexOf(collections[0], name)));
    const members = collections.flatMap((nets) => nets.ids.map((_, t) => ({ nets, t })));
    const busy = members.map(({ nets, t }) => {
      const { sources, targets } = nets.edges(t);
      return new Set([...fixed, ...new Set(sources), ...new Set(targets)]);
    });
    this.size = busy.reduce((most, nodes) => Math.max(most, nodes.size), 1);
    this.fixed = fixed.size;
    checkSize(members.length, this.size);
    this.#lineups = members.map(({ nets, t }, n) => {
      const absent = new Set(nets.unobserved(t)?.nodes);
      const present = [...nets.nodes.keys()].filter((node) => !absent.has(node));
      return [...new Set([...busy[n], ...present, ...absent])];
    });
    const largest = members.reduce(
      (most, { nets, t }) => Math.max(most, largestMagnitude(nets.edges(t).weights)),
      0,
    );
    this.matrices = members.map(({ nets, t }, n) =>
      scale(leadingBlock(nets, t, this.#lineups[n], this.size), 1 / (largest || 1))
    );
  }

  /**
   * The order of all the nodes that lays network t over network `base` as it was given, where
   * `order` and `baseOrder` make their matrices agree.
   */
  lay(t: number, order: Order, base: number, baseOrder: Order): Order {
    const whole = (lineup: Order, leading: Order): Order =>
      lineup.map((_, i) => lineup[leading[i] ?? i]);
    return compose(whole(this.#lineups[t], order), inverse(whole(this.#lineups[base], baseOrder)));
  }
}

/** Network t on the first `size` nodes of its lineup. */
function leadingBlock(nets: Networks, t: number, lineup: Order, size: number): Float64Array {
  const place = inverse(lineup), matrix = new Float64Array(size * size);
  const set = (source: number, target: number, value: number): void => {
    const i = place[source], j = place[target];
    if (i >= size || j >= size) return;
    matrix[i * size + j] = value;
    if (!nets.directed) matrix[j * size + i] = value;
  };
  const { sources, targets, weights } = nets.edges(t), unknown = nets.unobserved(t);
  weights.forEach((weight, e) => set(sources[e], targets[e], weight));
  unknown?.sources.forEach((source, e) => set(source, unknown.targets[e], NaN));
  for (const i of unknown?.nodes.map((node) => place[node]).filter((i) => i < size) ?? []) {
    for (let j = 0; j < size; j++) matrix[i * size + j] = matrix[j * size + i] = NaN;
  }
  return matrix;
}

function checkSize(count: number, size: number): void {
  if (size <= MOST_NODES && count * size * size <= MOST_ENTRIES) return;
  throw new InputError(
    `Cannot align ${counted(count, "network")} of up to ${counted(size, "connected node")}: ` +
      `the limits are ${MOST_NODES} nodes, and ${MOST_ENTRIES / 1e6} million entries in all. ` +
      "Use fewer, or kMeansOnSpectra, which needs no alignment.",
  );
}

/** The networks with node `permutations[t][i]` of network t moved to position i. */
export function permuteNodes(nets: Networks, permutations: Order[]): Networks {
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

function indexOf(nets: Networks, name: string | number): number {
  const index = nets.nodes.indexOf(String(name));
  if (index >= 0) return index;
  throw new InputError(
    `Cannot align networks: there is no node ${quote(name)} to keep fixed. Use names from nodes.`,
  );
}
