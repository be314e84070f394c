import { Matrix } from "ml-matrix";
import { InputError, quote } from "../core/errors.ts";
import { checkValue, integerIn } from "../core/options.ts";
import { abridged, counted, INSPECT } from "../core/summary.ts";
import { type Edges, edgesToDense } from "./edges.ts";

/** What is unknown, rather than zero, in one network. */
export interface Unobserved {
  /** Nodes whose whole row and column are unknown, in ascending order. */
  readonly nodes: Int32Array;
  /** Further unknown entries, ordered like `Edges`. */
  readonly sources: Int32Array;
  readonly targets: Int32Array;
}

/** Everything a `Networks` holds, already checked. */
export interface NetworksParts {
  edges: readonly Edges[];
  nodes: string[];
  ids: string[];
  directed: boolean;
  times?: number[];
  dated?: boolean;
  unobserved?: readonly (Unobserved | undefined)[];
  notices?: string[];
}

/** 2 GB as one matrix. */
const MOST_DENSE_NODES = 16_000;

/** Many networks on one set of nodes, stored sparsely. Build one with `networks`. */
export class Networks {
  /** The number of networks, T. */
  readonly count: number;
  readonly nodes: string[];
  /** A name for each network. */
  readonly ids: string[];
  readonly directed: boolean;
  /** When each network was seen, in ascending order, if that is known. */
  readonly times?: number[];
  /** Whether `times` are milliseconds since 1970 (UTC), rather than the user's own units. */
  readonly dated: boolean;
  /** Whether every entry of every network was observed. */
  readonly complete: boolean;
  /** What was read, assumed or left out when the networks were made. */
  readonly notices: string[];
  readonly #parts: NetworksParts;

  /** Trusts its input: users come through `networks` and `networksFromEdges`. */
  constructor(parts: NetworksParts) {
    this.#parts = parts;
    this.count = parts.edges.length;
    this.nodes = parts.nodes;
    this.ids = parts.ids;
    this.directed = parts.directed;
    this.times = parts.times;
    this.dated = parts.dated ?? false;
    this.complete = !parts.unobserved?.some(Boolean);
    this.notices = parts.notices ?? [];
  }

  /** The non-zero entries of network t. */
  edges(t: number): Edges {
    return this.#parts.edges[this.#index(t)];
  }

  /** The entries of network t that are unknown, if there are any. */
  unobserved(t: number): Unobserved | undefined {
    const index = this.#index(t);
    return this.#parts.unobserved?.[index];
  }

  /** A copy of network t's adjacency matrix. Entries listed by `unobserved` hold 0. */
  matrix(t: number): Matrix {
    const p = this.nodes.length;
    return Matrix.from1DArray(p, p, denseMatrix(this, t));
  }

  /** The networks at the given indices. Times are kept if they are still in order. */
  select(indices: readonly number[]): Networks {
    if (indices.length === 0) throw new InputError("Cannot select no networks: give an index.");
    const edges = indices.map((t) => this.edges(t));
    const ordered = indices.every((t, n) => n === 0 || indices[n - 1] < t);
    return new Networks({
      ...this.#parts,
      edges,
      ids: indices.map((t) => this.ids[t]),
      times: this.times && ordered ? indices.map((t) => this.times![t]) : undefined,
      unobserved: indices.map((t) => this.unobserved(t)),
    });
  }

  toString(): string {
    const edgeCount = this.#parts.edges.reduce((sum, edges) => sum + edges.weights.length, 0);
    const kind = this.directed ? "directed network" : "undirected network";
    return `${counted(this.count, kind)} on ${counted(this.nodes.length, "node")}, ` +
      `${counted(edgeCount, "edge")} in all${this.complete ? "" : ", some entries unobserved"}`;
  }

  [INSPECT](): string {
    return [`${this}`, `ids: ${abridged(this.ids, 6)}`, ...this.notices].join("\n  ");
  }

  #index(t: number): number {
    if (!this.#parts.edges[t]) checkValue("get a network", "t", t, integerIn(0, this.count - 1));
    return t;
  }
}

/** Network t as a whole row-major matrix. */
export function denseMatrix(nets: Networks, t: number): Float64Array {
  const p = nets.nodes.length;
  if (p > MOST_DENSE_NODES) {
    throw new InputError(
      `Cannot make a dense matrix on ${counted(p, "node")}: the limit is ${MOST_DENSE_NODES}. ` +
        "Use edges(t), which stays sparse.",
    );
  }
  return edgesToDense(nets.edges(t), p, nets.directed);
}

/** The parts of `nets`, from which to build a changed copy. */
export function partsOf(nets: Networks): NetworksParts {
  const { nodes, ids, directed, times, dated, notices } = nets;
  const edges = ids.map((_, t) => nets.edges(t));
  const unobserved = ids.map((_, t) => nets.unobserved(t));
  return { edges, nodes, ids, directed, times, dated, unobserved, notices };
}

/** Refuses anything but a `Networks`. */
export function checkNetworks(action: string, nets: unknown): asserts nets is Networks {
  if (nets instanceof Networks) return;
  const found = nets instanceof Promise
    ? "a promise. Await it first"
    : `${Array.isArray(nets) ? "an array" : quote(nets)}. Wrap matrices in networks(…)`;
  throw new InputError(`Cannot ${action}: expected Networks, but got ${found}.`);
}
