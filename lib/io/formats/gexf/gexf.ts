import { attributeRoles, Graph, type GraphEdge, NUMBER_TYPE } from "../../build/graphs/graph.ts";
import { type GraphNodes, NodeNaming } from "../../build/graphs/naming.ts";
import {
  ALWAYS,
  intersect,
  isBounded,
  type Lasting,
  NEVER_TOGETHER,
  type Spell,
  spreadSpells,
  withinNodes,
} from "../../build/graphs/spells.ts";
import { type Context, type Layer, Reading } from "../../build/reading.ts";
import type { Source } from "../../bytes/source.ts";
import { Spelling, untilSettled } from "../../cells/spelling.ts";
import { Fault, refuse } from "../../refuse.ts";
import { below, walkXml, type XmlElement } from "../xml.ts";
import { GexfTimes } from "./times.ts";

/** Reads GEXF: one network if it is static or a slice, and one for each time or bin if dynamic. */
export function readGexf(source: Source, { options, control }: Context): Promise<Reading> {
  return untilSettled(options, async (habits) => {
    const read = async (weighted: boolean): Promise<GexfVisitor> => {
      const reading = new Reading(source.name, "GEXF", options);
      const spelling = new Spelling(reading, { decimal: ".", dates: habits.dates });
      const visitor = new GexfVisitor(spelling, weighted);
      await walkXml(source, spelling, visitor);
      return visitor;
    };
    // Only the whole file shows that no edge has a weight, and that an attribute should serve.
    let visitor = await read(true);
    if (visitor.hasOtherWeight) visitor = await read(false);
    const { spelling, nodes } = visitor;
    spelling.finish();
    if (!nodes?.ids.length) refuse(source.name, "it has no nodes.");
    NodeNaming.of(control).add(spelling.reading, [nodes]);
    return spelling.reading;
  });
}

/** An edge that waits for the end of the file, when all the nodes' times are known. */
interface TimedEdge {
  source: string;
  target: string;
  spells: Spell[];
  /** Enters it with its fixed weight. */
  enter(layer: Layer): void;
  /** The values of a weight that changes. */
  values: Lasting[];
}

class GexfVisitor {
  nodes?: GraphNodes;
  /** Each edge attribute, by id. */
  readonly #declared = new Map<unknown, { title: string; numeric: boolean; fallback?: string }>();
  #header?: XmlElement;
  #started?: { graph: Graph; times: GexfTimes };
  #sawWeight = false;
  readonly #edges: TimedEdge[] = [];
  readonly #nodeSpells = new Map<string, Spell[]>();

  /** `weighted` says whether to expect the format's own weight. */
  constructor(readonly spelling: Spelling, readonly weighted: boolean) {}

  get hasOtherWeight(): boolean {
    const { name, kind, options } = this.spelling.reading;
    if (this.#sawWeight || this.#started?.graph.roles.weight !== "weight") return false;
    const named = Object.values(options.columns ?? {}).some((title) => /^weight$/i.test(title));
    return !named && this.#roles(new Reading(name, kind, options), false).weight !== undefined;
  }

  open(element: XmlElement): void {
    if (element.name !== "graph") return;
    if (this.#header) throw new Fault("starts a second graph. Give each graph its own file.");
    this.#header = element;
  }

  close(element: XmlElement): boolean {
    const { name, attributes, parent } = element;
    if (name === "attribute" && parent?.attributes.class === "edge") {
      const { id = "", title: given = id, type = "" } = attributes;
      // Gephi declares the built-in weight as "Weight" when it changes over time.
      const title = id === "weight" || /^weight$/i.test(given) ? "weight" : given;
      const fallback = below(element, "default")[0]?.text.trim() || undefined;
      this.#declared.set(id, { title, numeric: NUMBER_TYPE.test(type), fallback });
      this.#sawWeight ||= title === "weight";
    } else if (name === "node") {
      const { graph, times } = this.#start(), id = attributes.id ?? "";
      graph.addNode(id, attributes.label);
      this.#nodeSpells.set(id, times.spellsOf(element));
    } else if (name === "edge") this.#addEdge(element);
    else if (name === "graph") this.nodes = this.#finish();
    else return false;
    return true;
  }

  #roles(reading: Reading, weighted: boolean): Graph["roles"] {
    const declared = [...this.#declared.values()];
    const titles = new Set([...weighted ? ["weight"] : [], ...declared.map(({ title }) => title)]);
    const numeric = declared.filter(({ numeric }) => numeric).map(({ title }) => title);
    return attributeRoles([...titles], numeric, reading, ["weight", "networkx_key"]);
  }

  /** The graph is begun at its first node, when the attributes are known. */
  #start(): { graph: Graph; times: GexfTimes } {
    if (this.#started) return this.#started;
    const { spelling } = this, { reading } = spelling;
    if (this.#header?.attributes.defaultedgetype === "directed") reading.direction = "directed";
    const graph = new Graph(reading, spelling, this.#roles(reading, this.weighted));
    const times = new GexfTimes(this.#header, (text) => graph.timeline.time(text));
    return this.#started = { graph, times };
  }

  #addEdge(element: XmlElement): void {
    const { graph, times } = this.#start(), { attributes } = element;
    const { source = "", target = "" } = attributes;
    const valuesOf = (title?: string): XmlElement[] =>
      below(element, "attvalue").filter(({ attributes: { for: id, id: older } }) =>
        (this.#declared.get(id ?? older)?.title ?? id) === title
      );
    const weights = valuesOf(graph.roles.weight);
    this.#sawWeight ||= attributes.weight !== undefined || weights.length > 0;
    const split = graph.isSplit;
    const changing = new Set(weights.filter((value) => !split && times.ownSpells(value).length));
    const edge: GraphEdge = {
      source,
      target,
      directed: (attributes.type ?? this.#header?.attributes.defaultedgetype) === "directed",
      attribute: (title) =>
        valuesOf(title).find((value) => !changing.has(value))?.attributes.value ??
          (title === "weight" ? attributes.weight : undefined) ??
          [...this.#declared.values()].find((known) => known.title === title)?.fallback ??
          (title === "weight" || changing.size > 0 ? 1 : undefined),
    };
    if (split) return graph.addEdge(edge);
    const values = [...changing].flatMap((value) => {
      const enter = graph.entry(
        edge,
        this.spelling.weight(value.attributes.value, source === target),
      );
      return times.ownSpells(value).map((spell) => ({ ...spell, enter }));
    });
    const enter = graph.entry(edge, graph.weightOf(edge));
    this.#edges.push({ source, target, spells: times.spellsOf(element), enter, values });
  }

  #finish(): GraphNodes {
    const { graph, times } = this.#start(), { reading } = graph;
    const [span = ALWAYS] = times.ownSpells(this.#header!);
    const windows = this.#openTouchingSpells();
    const edges = this.#edges.flatMap((edge) => this.#lasting(edge, windows));
    const { mode, timestamp, start } = this.#header!.attributes;
    if (!edges.some(isBounded)) {
      // A slice is the whole graph at one time, as Gephi exports each step of a series.
      const time = mode === "slice" || timestamp ? timestamp ?? start : undefined;
      if (edges.length > 0 || time !== undefined) {
        const layer = graph.onlyLayer(time && times.resolved(time));
        for (const { enter } of edges) enter(layer);
      }
      return graph.finish();
    }
    // What has no bound of its own lasts as long as the graph.
    for (const edge of edges) {
      if (edge.start === -Infinity && span.start < edge.end) edge.start = span.start;
      if (edge.end === Infinity && span.end > edge.start) {
        Object.assign(edge, { end: span.end, open: span.open });
      }
    }
    const nodes = [...this.#nodeSpells].flatMap(([id, spells]) => {
      const node = graph.node(id), enter = (layer: Layer): number => layer.present.push(node);
      return spells.map((spell) => ({ ...spell, enter }));
    });
    reading.kind = "dynamic GEXF";
    spreadSpells(edges, nodes, reading);
    return graph.nodes();
  }

  /** Gives true if some edge has one spell or weight end just where its next begins. */
  #openTouchingSpells(): boolean {
    let touching = false, overlapping = false;
    for (const { spells, values } of this.#edges) {
      const own = values.length > 0 ? values : spells;
      const starts = new Map(own.map((spell) => [spell.start, spell]));
      for (const { start, end, open } of own) {
        const next = end > start && starts.get(end);
        touching ||= !!next;
        overlapping ||= !!next && !open && !next.startOpen;
      }
    }
    if (!overlapping) return touching;
    const lists = this.#edges.flatMap(({ spells, values }) => [spells, values]);
    for (const spell of lists.concat([...this.#nodeSpells.values()]).flat()) {
      if (isBounded(spell)) spell.open = spell.end > spell.start;
    }
    this.spelling.reading.notices.add(
      "Took each spell to stop just short of its end, since spells follow on there.",
    );
    return true;
  }

  /** An edge's weights last only as long as it does. */
  #lasting({ source, target, spells, enter, values }: TimedEdge, window: boolean): Lasting[] {
    const { notices } = this.spelling.reading;
    const alive = (own: Spell[]): Spell[] => {
      const times = withinNodes(own, this.#nodeSpells.get(source), this.#nodeSpells.get(target));
      if (own.length > 0 && times.length === 0) notices.add(NEVER_TOGETHER);
      return times;
    };
    if (values.length === 0) return alive(spells).map((spell) => ({ ...spell, enter }));
    const weighted = values.flatMap(({ enter, ...spell }) =>
      alive(intersect([spell], spells)).map((part) => ({ ...part, enter, window }))
    );
    // An edge without times of its own is there only when it has a weight.
    if (!spells.every(isBounded)) return weighted;
    const fallBack = (layer: Layer): void => {
      notices.add(
        "Gave edges their fixed weight at times when their changing weight has no value.",
      );
      enter(layer);
    };
    return weighted.concat(
      alive(spells).map((spell) => ({ ...spell, enter: fallBack, window, except: values })),
    );
  }
}
