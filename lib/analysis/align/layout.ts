import { InputError, quote } from "../../base/errors.ts";
import { counted } from "../../base/summary.ts";
import { largestMagnitude, scale } from "../../base/linalg/vectors.ts";
import type { Networks } from "../../networks/networks.ts";
import { compose, identity, inverse, type Order } from "./orders.ts";

/** Matching is cubic in the number of nodes, and is done hundreds of times. */
const MOST_NODES = 1000;

/** Each network is held as three dense matrices: 1.2 GB at this size. */
const MOST_ENTRIES = 50e6;

/** Networks may each hold a different part of their nodes, so all get a place if that is cheap. */
const SPARE_ROOM = 1.5;

/** A network's nodes: the fixed ones, the others with edges, the isolated, then the unobserved. */
interface Lineup {
  nodes: Order;
  /** How many of them are fixed or have edges. */
  busy: number;
}

/**
 * The networks as the dense matrices that are matched, each on the first `size` nodes of its
 * lineup. So networks that name different nodes cost only as much as the largest of them.
 */
export class Layout {
  readonly size: number;
  readonly fixed: number;
  readonly lineups: Lineup[];
  /** Divided by one number, so that no product overflows. NaN marks an unobserved entry. */
  readonly matrices: Float64Array[];
  /** That number. */
  readonly unit: number;

  /** Takes the networks of each collection in turn. One with fewer nodes gets unobserved ones. */
  constructor(collections: Networks[], fixedNames: readonly (string | number)[]) {
    const p = Math.max(...collections.map(({ nodes }) => nodes.length));
    const names = [...new Set(fixedNames.map(String))];
    const members = collections.flatMap((nets) => {
      const fixed = names.map((name) => indexOf(nets, name));
      return nets.ids.map((_, t) => ({ nets, t, lineup: lineUp(nets, t, fixed, p) }));
    });
    this.lineups = members.map(({ lineup }) => lineup);
    this.fixed = names.length;
    const busiest = this.lineups.reduce((most, { busy }) => Math.max(most, busy), 1);
    this.size = p <= Math.min(SPARE_ROOM * busiest, MOST_NODES) ? p : busiest;
    checkSize(members.length, this.size);
    const blocks = members.map(({ nets, t, lineup }) => leadingBlock(nets, t, lineup, this.size));
    this.unit = members.map(({ nets, t }) => largestMagnitude(nets.edges(t).weights))
      .reduce((most, largest) => Math.max(most, largest)) || 1;
    this.matrices = blocks.map((block) => scale(block, 1 / this.unit));
  }

  /** Turns orders of the matrices into orders of all the nodes, leaving network 0 as it is. */
  permutations(orders: Order[]): Order[] {
    const whole = this.lineups.map(({ nodes }, t) => nodes.map((_, i) => nodes[orders[t][i] ?? i]));
    const positions = inverse(whole[0]);
    return whole.map((order) => compose(order, positions));
  }
}

function lineUp(nets: Networks, t: number, fixed: number[], p: number): Lineup {
  const { sources, targets } = nets.edges(t), absent = new Set(nets.unobserved(t)?.nodes);
  const nodes = new Set([...fixed, ...new Set(sources), ...new Set(targets)]), busy = nodes.size;
  for (const node of nets.nodes.keys()) if (!absent.has(node)) nodes.add(node);
  return { nodes: [...new Set([...nodes, ...identity(p)])], busy };
}

function leadingBlock(nets: Networks, t: number, lineup: Lineup, size: number): Float64Array {
  const place = inverse(lineup.nodes), matrix = new Float64Array(size * size);
  const set = (source: number, target: number, value: number): void => {
    const i = place[source], j = place[target];
    if (i >= size || j >= size) return;
    matrix[i * size + j] = value;
    if (!nets.directed) matrix[j * size + i] = value;
  };
  const { sources, targets, weights } = nets.edges(t), unknown = nets.unobserved(t);
  weights.forEach((weight, e) => set(sources[e], targets[e], weight));
  unknown?.sources.forEach((source, e) => set(source, unknown.targets[e], NaN));
  const absent = new Set(unknown?.nodes);
  lineup.nodes.slice(0, size).forEach((node, i) => {
    if (node < nets.nodes.length && !absent.has(node)) return;
    for (let j = 0; j < size; j++) matrix[i * size + j] = matrix[j * size + i] = NaN;
  });
  return matrix;
}

function checkSize(count: number, size: number): void {
  if (size <= MOST_NODES && count * size * size <= MOST_ENTRIES) return;
  throw new InputError(
    `Cannot align ${counted(count, "network")} of up to ${counted(size, "node")}: ` +
      `the limits are ${MOST_NODES} nodes, and ${MOST_ENTRIES / 1e6} million entries in all. ` +
      "Use fewer, or kMeansOnSpectra, which needs no alignment.",
  );
}

function indexOf(nets: Networks, name: string): number {
  const index = nets.nodes.indexOf(name);
  if (index >= 0) return index;
  throw new InputError(
    `Cannot align networks: there is no node ${quote(name)} to keep fixed. Use names from nodes.`,
  );
}
