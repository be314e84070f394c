import type { Control } from "../../../base/control.ts";
import { distinct } from "../../names.ts";
import type { Layer, Reading } from "../reading.ts";

const SERIAL = /^n?(-?\d+)(?:\.0)?$/;
const BY_LABEL = "Named the nodes by their labels, since their ids only count them.";
const BY_SOME_LABELS = "One id has different labels in different graphs, so the nodes were named " +
  "by their labels. Some labels are missing or repeated: check that the nodes match.";

/** The nodes of one graph, and the networks that it became. */
export interface GraphNodes {
  ids: string[];
  /** One for each node that the file lists. Those that only edges mention come after them. */
  labels: (string | undefined)[];
  /** The number that each node has in `layers`. */
  numbers: number[];
  layers: Layer[];
}

const namings = new WeakMap<Control, NodeNaming>();

/**
 * Decides, once for all the graphs that are read together, whether ids or labels name the nodes.
 * Serial numbers such as n0, n1, … may differ from graph to graph, so labels then serve.
 */
export class NodeNaming {
  readonly #labelled = new Map<Reading, GraphNodes[]>();
  readonly #labelOf = new Map<string, string>();
  /** Whether some graph's ids only count its nodes, and whether every graph's labels would do. */
  #counting = false;
  #complete = true;
  /** Whether an id has had two labels. */
  #conflict = false;

  /** Each call of `readNetworks` has a control of its own. */
  static of(control: Control): NodeNaming {
    return namings.get(control) ?? namings.set(control, new NodeNaming()).get(control)!;
  }

  /** Names the nodes of a file. Earlier files are renamed if this one changes the decision. */
  add(reading: Reading, graphs: GraphNodes[]): void {
    const before = this.#notice;
    for (const graph of graphs.filter(isSerial)) this.#observe(graph);
    if (this.#notice !== before) {
      for (const [earlier, theirs] of this.#labelled) this.#name(earlier, theirs);
    }
    if (graphs.some(({ labels }) => labels.some(Boolean))) this.#labelled.set(reading, graphs);
    this.#name(reading, graphs);
  }

  /** What to say if labels are used. */
  get #notice(): string | undefined {
    if (this.#complete) return this.#counting || this.#conflict ? BY_LABEL : undefined;
    return this.#conflict ? BY_SOME_LABELS : undefined;
  }

  #observe({ ids, labels }: GraphNodes): void {
    this.#complete &&= labels.every(Boolean) && new Set(labels).size === labels.length;
    this.#counting ||= labels.every((_, n) => Number(SERIAL.exec(ids[n])![1]) <= labels.length);
    labels.forEach((label, n) => {
      if (!label) return;
      this.#conflict ||= (this.#labelOf.get(ids[n]) ?? label) !== label;
      this.#labelOf.set(ids[n], label);
    });
  }

  #name(reading: Reading, graphs: GraphNodes[]): void {
    const notice = this.#notice;
    reading.rename([]);
    for (const old of [BY_LABEL, BY_SOME_LABELS]) reading.notices.delete(old);
    for (const graph of graphs) {
      const { ids, labels } = graph, renumbered: number[] = [];
      const names = notice && isSerial(graph) ? distinct(ids.map((id, n) => labels[n] || id)) : ids;
      if (names.some((name, n) => name !== ids[n])) reading.notices.add(notice!);
      graph.numbers = graph.numbers.map((old, n) => renumbered[old] = reading.node(names[n]));
      for (const layer of graph.layers) layer.renumber(renumbered);
    }
  }
}

function isSerial({ ids, labels }: GraphNodes): boolean {
  return labels.length > 0 && labels.every((_, n) => SERIAL.test(ids[n]));
}
