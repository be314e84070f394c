import type { Control } from "../../base/control.ts";
import { counted } from "../../base/summary.ts";
import type { Attributes } from "../../networks/attributes.ts";
import type { Recording } from "../../networks/series/frames.ts";
import { LIMITS } from "../limits.ts";
import { ownCopy } from "../names.ts";
import type { Format, Layout, ReadOptions } from "../options.ts";
import { Fault } from "../refuse.ts";
import type { Bins } from "../time/bins.ts";
import { EdgeBuffer } from "./edge_buffer.ts";
import { countEdges, edgesOfSquare, isDense, type Square } from "./square.ts";

export const PADDING_CURE =
  'To pad the smaller ones, pass absentNodes: "unobserved" or absentNodes: "isolated".';

/** The caller's options as a reader gets them: `format` chooses the reader, so a layout is set apart. */
export type FileOptions = ReadOptions & {
  format?: Format;
  layout?: Layout;
  /** Whether other files are read with this one, so that it may well be one network. */
  amongOthers?: boolean;
};

/** What every reader is given besides its file. */
export interface Context {
  options: FileOptions;
  control: Control;
}

/** The ways of writing that a single cell may leave open. */
export type Habits = Pick<ReadOptions, "decimal" | "dates">;

/** One network as a file gave it. */
export class Layer {
  #arcs = new EdgeBuffer();
  /** The arcs of a dense matrix, for as long as nothing needs them as a list. */
  square?: Square;
  /** Edges that the file calls undirected. */
  mutual: EdgeBuffer = new EdgeBuffer();
  /** Nodes that the file places in this network, with or without edges. */
  present: number[] = [];
  /** Nodes that the file says were not observed in this network. */
  readonly unobserved: number[] = [];
  /** The recording that the file places this network in. */
  sequence?: string;
  attributes?: Attributes;
  /** If it is a bin of events: how many it has, and the times of the first and the last. */
  readonly events = { count: 0, first: Infinity, last: -Infinity };

  constructor(public id?: string, public time?: number) {}

  /** Edges from a source to a target. `Reading.direction` says whether that order matters. */
  get arcs(): EdgeBuffer {
    if (this.square) this.#arcs = new EdgeBuffer(edgesOfSquare(this.square, true));
    this.square = undefined;
    return this.#arcs;
  }

  /** Takes a whole matrix as the arcs. One that is sparse, or has unknown entries, is listed. */
  setMatrix(square: Square, count = countEdges(square)): void {
    if (isDense(count, square.p)) this.square = square;
    else this.#arcs = new EdgeBuffer(edgesOfSquare(square, true));
  }

  /** Sets `marks` to `mark` at each node that the file mentions here. Gives how many they are. */
  markNodes(marks: Int32Array, mark: number): number {
    const ends = [this.#arcs, this.mutual].flatMap(({ edges }) => [edges.sources, edges.targets]);
    let count = 0;
    for (const nodes of [this.present, this.unobserved, ...ends]) {
      for (let n = 0; n < nodes.length && count < marks.length; n++) {
        if (marks[nodes[n]] !== mark) marks[nodes[n]] = mark, count++;
      }
    }
    return count;
  }

  /** Replaces each node i by `numbers[i]`. */
  renumber(numbers: ArrayLike<number>): void {
    this.arcs.renumber(numbers);
    this.mutual.renumber(numbers);
    this.present = this.present.map((node) => numbers[node]);
    this.unobserved.forEach((node, n) => this.unobserved[n] = numbers[node]);
  }

  dropLoops(): void {
    const { p = 0, values } = this.square ?? {};
    for (let node = 0; node < p; node++) values![node * (p + 1)] = 0;
    this.#arcs.dropLoops();
    this.mutual.dropLoops();
  }

  /** Frees the edges, once they have been copied. */
  release(): void {
    this.#arcs = new EdgeBuffer();
    this.mutual = new EdgeBuffer();
    this.square = undefined;
  }

  /** Adds the edges and the nodes of another part of the same network. */
  absorb({ arcs, mutual, present, unobserved, events }: Layer): void {
    this.events.count += events.count;
    this.events.first = Math.min(this.events.first, events.first);
    this.events.last = Math.max(this.events.last, events.last);
    arcs.forEach((i, j, weight) => this.arcs.add(i, j, weight));
    mutual.forEach((i, j, weight) => this.mutual.add(i, j, weight));
    this.present = this.present.concat(present);
    for (const node of unobserved) this.unobserved.push(node);
  }

  /** Marks every edge as undirected, for a file that has only arcs so far. */
  makeMutual(): void {
    [this.#arcs, this.mutual] = [this.mutual, this.arcs];
  }
}

/** What one file holds, in its own numbering of the nodes. Every reader fills in one of these. */
export class Reading {
  #nodes = new Map<string, number>();
  /** If set, `#nodes` is shared with other files, and must be copied before it is changed. */
  #numbering?: Numbering;
  /** Whether the file lists its nodes in an order of its own, only numbers them, or does neither. */
  naming: "listed" | "numbered" | "mentioned" = "mentioned";
  /** "matrix" means that an undirected edge would be there twice, once each way. */
  direction: "directed" | "undirected" | "matrix" | "unstated" = "unstated";
  layers: Layer[] = [];
  /** The signals of a series, which take the place of layers. */
  readonly recordings: Recording[] = [];
  dated = false;
  bins?: Bins;
  /** Where bins are days in UTC: how many times fell in each hour, and any offset that they state. */
  days?: { hours: number[]; offset?: number };
  /** For an edge list, whether it has weights. */
  weighted?: boolean;
  /** Whether those are correlations, which never add up. */
  correlations = false;
  /** The unit that the header of a column of durations names, such as "min". */
  durationUnit?: string;
  /** Whether some loop had no finite weight. */
  oddLoops?: "infinite" | "missing";
  /** How the file showed that it writes numbers and dates, and what it left open. */
  readonly habits: { shown: Habits; guessed: Habits; semicolons?: boolean } = {
    shown: {},
    guessed: {},
  };
  readonly options: ReadOptions & Pick<FileOptions, "amongOthers">;
  readonly notices: Set<string> = new Set();
  missingCount = 0;
  #layerCount = 0;

  /** `kind` completes "read as …". */
  constructor(
    readonly name: string,
    public kind: string,
    options: ReadOptions & { layout?: Layout },
  ) {
    this.options = options.layout ? { ...options, format: options.layout } : { ...options };
  }

  get nodes(): ReadonlyMap<string, number> {
    return this.#nodes;
  }

  /** Forgets the nodes, and starts again with these. */
  rename(names: Iterable<string>): void {
    this.#nodes = new Map();
    this.#numbering = undefined;
    for (const name of names) this.node(name);
  }

  /** The number of a node, which is added if it is new. */
  node(name: string): number {
    let node = this.#nodes.get(name);
    if (node === undefined) {
      // "ë" may be stored as one character or as two, and is the same name either way.
      if (name !== name.normalize()) return this.node(name.normalize());
      checkNodeCount(this.nodes.size + 1);
      if (this.#numbering) this.#nodes = new Map(this.#nodes), this.#numbering = undefined;
      this.#nodes.set(ownCopy(name), node = this.nodes.size);
    }
    return node;
  }

  /** Adds nodes that have only a position, counted from `first`, and gives their numbers. */
  numberNodes(count: number, first = 0): number[] {
    checkNodeCount(count);
    this.naming = "numbered";
    if (this.#nodes.size > 0) {
      return Array.from({ length: count }, (_, node) => this.node(String(first + node)));
    }
    this.#numbering = numbering(count, first);
    this.#nodes = this.#numbering.nodes;
    return this.#numbering.all;
  }

  addLayer(id?: string, time?: number): Layer {
    if (++this.#layerCount > LIMITS.networks) {
      throw new Fault(
        `goes past the limit of ${counted(LIMITS.networks, "network")}. ` +
          'Group the times more coarsely, such as with bin: "1d" or bin: 3600.',
      );
    }
    const layer = new Layer(id, time);
    this.layers.push(layer);
    return layer;
  }

  /** The weight that stands for a missing value: 0, or NaN for an unknown entry. */
  missing(shown: string): number {
    const { missing = "error" } = this.options;
    if (missing === "error") {
      throw new Fault(
        `has a missing value (${shown}). Pass missing: "unobserved" to treat such entries as ` +
          'unknown, or missing: "absent" to treat them as no edge.',
      );
    }
    this.missingCount++;
    return missing === "absent" ? 0 : NaN;
  }

  /** Checks a weight that is already a number. A `loop` often has none, which is no fault. */
  weight(value: number, loop = false): number {
    if (Number.isFinite(value)) return value;
    if (loop && this.excusesLoop(value)) return 0;
    if (Number.isNaN(value)) return this.missing("NaN");
    throw new Fault(`has weight ${value}. Use finite numbers.`);
  }

  /** Whether a loop of infinite or missing weight is left out, rather than checked as an edge. */
  excusesLoop(value: number): boolean {
    const { loops, missing = "error" } = this.options;
    if (loops === "drop") return true;
    if (Number.isNaN(value) && missing !== "error") return false;
    if (this.oddLoops !== "infinite") this.oddLoops = Number.isNaN(value) ? "missing" : "infinite";
    return true;
  }
}

interface Numbering {
  nodes: Map<string, number>;
  all: number[];
}

let lastNumbering: WeakRef<Numbering> | undefined;

/** A tiny file may declare millions of nodes, so files of one size share their names. */
function numbering(count: number, first: number): Numbering {
  const last = lastNumbering?.deref();
  if (last?.all.length === count && last.nodes.get(String(first)) === 0) return last;
  const all = Array.from({ length: count }, (_, node) => node), nodes = new Map<string, number>();
  for (const node of all) nodes.set(String(first + node), node);
  const made = { nodes, all };
  lastNumbering = new WeakRef(made);
  return made;
}

export function checkNodeCount(count: number): void {
  if (count <= LIMITS.nodes) return;
  throw new Fault(`goes past the limit of ${counted(LIMITS.nodes, "node")}.`);
}
