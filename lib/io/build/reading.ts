import type { Control } from "../../core/control.ts";
import { counted } from "../../core/summary.ts";
import type { Attributes } from "../../networks/attributes.ts";
import type { Recording } from "../../series/frames.ts";
import type { Bins } from "../time/bins.ts";
import { EdgeBuffer } from "./edge_buffer.ts";
import { LIMITS } from "../limits.ts";
import type { Format, Layout, ReadOptions } from "../options.ts";
import { Fault } from "../refuse.ts";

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
  /** Edges from a source to a target. `Reading.direction` says whether that order matters. */
  arcs: EdgeBuffer = new EdgeBuffer();
  /** Edges that the file calls undirected. */
  mutual: EdgeBuffer = new EdgeBuffer();
  /** Nodes that the file places in this network, with or without edges. */
  present: number[] = [];
  /** Nodes that the file says were not observed in this network. */
  readonly unobserved: number[] = [];
  /** The recording that the file places this network in. */
  sequence?: string;
  attributes?: Attributes;

  constructor(public id?: string, public time?: number) {}

  /** Visits each node that the file mentions in this network, perhaps many times. */
  forEachNode(visit: (node: number) => void): void {
    for (const edges of [this.arcs, this.mutual]) edges.forEach((i, j) => (visit(i), visit(j)));
    for (const nodes of [this.present, this.unobserved]) nodes.forEach((node) => visit(node));
  }

  /** Adds the edges and the nodes of another part of the same network. */
  absorb({ arcs, mutual, present, unobserved }: Layer): void {
    arcs.forEach((i, j, weight) => this.arcs.add(i, j, weight));
    mutual.forEach((i, j, weight) => this.mutual.add(i, j, weight));
    this.present = this.present.concat(present);
    for (const node of unobserved) this.unobserved.push(node);
  }

  /** Marks every edge as undirected, for a file that has only arcs so far. */
  makeMutual(): void {
    [this.arcs, this.mutual] = [this.mutual, this.arcs];
  }
}

/** What one file holds, in its own numbering of the nodes. Every reader fills in one of these. */
export class Reading {
  readonly nodes: Map<string, number> = new Map();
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
    this.options = options.layout ? { ...options, format: options.layout } : options;
  }

  /** The number of a node, which is added if it is new. */
  node(name: string): number {
    let node = this.nodes.get(name);
    if (node === undefined) {
      // "ë" may be stored as one character or as two, and is the same name either way.
      if (name !== name.normalize()) return this.node(name.normalize());
      checkNodeCount(this.nodes.size + 1);
      // A substring keeps its whole block of the file alive, so keep a copy instead.
      this.nodes.set(name.length > 12 ? structuredClone(name) : name, node = this.nodes.size);
    }
    return node;
  }

  /** Adds nodes that have only a position, counted from `first`, and gives their numbers. */
  numberNodes(count: number, first = 0): number[] {
    checkNodeCount(count);
    this.naming = "numbered";
    return Array.from({ length: count }, (_, node) => this.node(String(first + node)));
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

export function checkNodeCount(count: number): void {
  if (count <= LIMITS.nodes) return;
  throw new Fault(`goes past the limit of ${counted(LIMITS.nodes, "node")}.`);
}
