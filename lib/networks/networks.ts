import { Matrix } from "ml-matrix";
import { InputError, quote } from "../base/errors.ts";
import { checkValue, integerIn } from "../base/options.ts";
import { abridged, counted, INSPECT } from "../base/summary.ts";
import {
  type AttributeFilter,
  attributeNames,
  type Attributes,
  indicesWhere,
} from "./attributes.ts";
import { type Edges, edgesToDense } from "./edges.ts";
import { selectSeries } from "./sequences.ts";

export type { Attributes };

/** @internal ml-matrix documents this type, so our reference leaves it out. */
export type DenseMatrix = Matrix;

/** What is unknown, rather than zero, in one network. */
export interface Unobserved {
  /** Nodes whose whole row and column are unknown, in ascending order. */
  readonly nodes: Int32Array;
  /** Further unknown entries, ordered like `Edges`. */
  readonly sources: Int32Array;
  /** The other end of each of those entries. */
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
  timeZone?: string;
  sequences?: string[];
  overlap?: number;
  attributes?: Attributes[];
  nodeAttributes?: Attributes[];
  unobserved?: readonly (Unobserved | undefined)[];
  notices?: string[];
}

/** 2 GB as one matrix. */
const MOST_DENSE_NODES = 16_000;

/** Many networks on one set of nodes, stored sparsely. Build one with `networks`. */
export class Networks {
  /** The number of networks, T. */
  readonly count: number;
  /** A name for each node. */
  readonly nodes: string[];
  /** A name for each network. */
  readonly ids: string[];
  /** Whether an edge from i to j differs from one from j to i. */
  readonly directed: boolean;
  /** When each network was seen, if that is known. Times ascend within each recording. */
  readonly times?: number[];
  /** Whether `times` are milliseconds since 1970 (UTC), rather than the user's own units. */
  readonly dated: boolean;
  /** The zone in which dates are shown, such as "Europe/Paris". Without one they are in UTC. */
  readonly timeZone?: string;
  /** For each network, the recording that it belongs to. A recording's networks are contiguous. */
  readonly sequences?: string[];
  /** For sliding windows, the share of its frames that a window has in common with the next. */
  readonly overlap?: number;
  /** A row for each network, such as its subject's group and age. */
  readonly attributes?: Attributes[];
  /** A row for each node, such as its community and position. */
  readonly nodeAttributes?: Attributes[];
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
    this.timeZone = parts.timeZone;
    this.sequences = parts.sequences;
    this.overlap = parts.overlap;
    this.attributes = parts.attributes;
    this.nodeAttributes = parts.nodeAttributes;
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

  /** A copy of network t's adjacency matrix, as ml-matrix's `Matrix`. Unobserved entries hold 0. */
  matrix(t: number): DenseMatrix {
    const p = this.nodes.length;
    return Matrix.from1DArray(p, p, denseMatrix(this, t));
  }

  /**
   * The networks at the given indices. Recordings are kept if they are still contiguous, times if
   * they are also in order, and the overlap of windows if they are also evenly spaced.
   */
  select(indices: readonly number[]): Networks {
    if (indices.length === 0) throw new InputError("Cannot select no networks: give an index.");
    const edges = indices.map((t) => this.edges(t));
    return new Networks({
      ...this.#parts,
      edges,
      ids: indices.map((t) => this.ids[t]),
      ...selectSeries(this, indices),
      attributes: this.attributes && indices.map((t) => this.attributes![t]),
      unobserved: indices.map((t) => this.unobserved(t)),
    });
  }

  /**
   * The networks whose attributes have the given values, or pass a test.
   *
   * @example
   * ```ts
   * import { networks } from "@grasscarp/grasscarp";
   *
   * const attributes = [{ site: "A", age: 25 }, { site: "B", age: 61 }];
   * const nets = networks([[[0, 1], [1, 0]], [[0, 2], [2, 0]]], { attributes });
   * console.log(nets.where({ site: "B" }).ids, nets.where((row) => Number(row.age) < 40).ids);
   * ```
   */
  where(selection: AttributeFilter | ((row: Attributes, t: number) => boolean)): Networks {
    return this.select(indicesWhere(this.attributes, selection));
  }

  /** The counts of networks, nodes and edges, in one line. */
  toString(): string {
    const edgeCount = this.#parts.edges.reduce((sum, edges) => sum + edges.weights.length, 0);
    const kind = this.directed ? "directed network" : "undirected network";
    return `${counted(this.count, kind)} on ${counted(this.nodes.length, "node")}, ` +
      `${counted(edgeCount, "edge")} in all${this.complete ? "" : ", some entries unobserved"}`;
  }

  /** What `console.log` and a notebook show: those counts, some names, and the notices. */
  [INSPECT](): string {
    const lists = {
      ids: this.ids,
      recordings: [...new Set(this.sequences)],
      attributes: attributeNames(this.attributes ?? []),
      "node attributes": attributeNames(this.nodeAttributes ?? []),
    };
    const lines = Object.entries(lists).filter(([, list]) => list.length > 0)
      .map(([name, list]) => `${name}: ${abridged(list, 6)}`);
    return [`${this}`, ...lines, ...this.notices].join("\n  ");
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
  const { count: _count, complete: _complete, ...fields } = nets;
  const edges = nets.ids.map((_, t) => nets.edges(t));
  const unobserved = nets.ids.map((_, t) => nets.unobserved(t));
  return { ...fields, edges, unobserved };
}

/** Refuses anything but a `Networks`. */
export function checkNetworks(action: string, nets: unknown): asserts nets is Networks {
  if (nets instanceof Networks) return;
  const found = nets instanceof Promise
    ? "a promise. Await it first"
    : `${Array.isArray(nets) ? "an array" : quote(nets)}. Wrap matrices in networks(…)`;
  throw new InputError(`Cannot ${action}: expected Networks, but got ${found}.`);
}
