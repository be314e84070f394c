import { InputError, quote } from "../../core/errors.ts";
import { counted } from "../../core/summary.ts";
import { sortEdges } from "../../networks/edges.ts";
import { Networks, partsOf } from "../../networks/networks.ts";
import type { Order } from "./quadratic.ts";

/** Matching is cubic in the number of nodes, and is done hundreds of times. */
const MOST_NODES = 1000;

/**
 * The networks as the dense matrices that are matched. Each lists its fixed nodes, then its nodes
 * that have edges, then as many isolated nodes as bring it to the common `size`. So networks that
 * name different nodes cost only as much as the largest of them.
 */
export class Layout {
  readonly size: number;
  readonly fixed: number;
  readonly matrices: Float64Array[];
  readonly #nets: Networks;
  /** For each network, all its nodes in the order above. */
  readonly #lineups: Order[];

  constructor(nets: Networks, fixedNames: readonly (string | number)[]) {
    const fixed = new Set(fixedNames.map((name) => indexOf(nets, name)));
    const busy = nets.ids.map((_, t) => {
      const { sources, targets } = nets.edges(t);
      return new Set([...fixed, ...new Set(sources), ...new Set(targets)]);
    });
    this.size = busy.reduce((most, nodes) => Math.max(most, nodes.size), 1);
    if (this.size > MOST_NODES) {
      throw new InputError(
        `Cannot align a network of ${counted(this.size, "connected node")}: the limit is ` +
          `${MOST_NODES}. Merge nodes, or use kMeansOnSpectra, which needs no alignment.`,
      );
    }
    this.fixed = fixed.size;
    this.#nets = nets;
    this.#lineups = busy.map((nodes) => [...new Set([...nodes, ...nets.nodes.keys()])]);
    this.matrices = nets.ids.map((_, t) => this.#matrix(t));
  }

  /** Turns orders of the matrices into orders of all the nodes, leaving network 0 as it is. */
  permutations(orders: Order[]): Order[] {
    const whole = this.#lineups.map((lineup, t) => lineup.map((_, i) => lineup[orders[t][i] ?? i]));
    const positions = inverse(whole[0]);
    return whole.map((order) => positions.map((position) => order[position]));
  }

  /** Unobserved entries take the mean of the others. So does the diagonal, on top of any loops. */
  #matrix(t: number): Float64Array {
    const { size } = this, nets = this.#nets, place = inverse(this.#lineups[t]);
    const matrix = new Float64Array(size * size), unknown = nets.unobserved(t);
    const set = (source: number, target: number, value: number): void => {
      const i = place[source], j = place[target];
      if (i >= size || j >= size) return;
      matrix[i * size + j] = value;
      if (!nets.directed) matrix[j * size + i] = value;
    };
    const { sources, targets, weights } = nets.edges(t);
    weights.forEach((weight, e) => set(sources[e], targets[e], weight));
    unknown?.sources.forEach((source, e) => set(source, unknown.targets[e], NaN));
    for (const i of unknown?.nodes.map((node) => place[node]).filter((i) => i < size) ?? []) {
      for (let j = 0; j < size; j++) matrix[i * size + j] = matrix[j * size + i] = NaN;
    }
    const known = matrix.filter((value) => !Number.isNaN(value));
    const mean = known.reduce((sum, value) => sum + value / known.length, 0);
    return matrix.map((value, entry) =>
      Number.isNaN(value) ? mean : value + (entry % (size + 1) === 0 ? mean : 0)
    );
  }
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

function inverse(order: Order): Order {
  const positions = order.slice();
  order.forEach((node, position) => positions[node] = position);
  return positions;
}

function indexOf(nets: Networks, name: string | number): number {
  const index = nets.nodes.indexOf(String(name));
  if (index >= 0) return index;
  throw new InputError(
    `Cannot align networks: there is no node ${quote(name)} to keep fixed. Use names from nodes.`,
  );
}
