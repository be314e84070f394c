import type { Source } from "../bytes/source.ts";
import { attributeRoles, Graph, type GraphEdge } from "../graphs/graph.ts";
import { ALWAYS, type Lasting, type Spell, spreadSpells } from "../graphs/spells.ts";
import { below, walkXml, type XmlElement } from "../graphs/xml.ts";
import { type Context, Reading } from "../reading.ts";
import { Fault, refuse } from "../refuse.ts";
import { Spelling, untilSettled } from "../spelling.ts";

/** Reads GEXF: one network if it is static, and one for each time or bin if it is dynamic. */
export function readGexf(source: Source, { options }: Context): Promise<Reading> {
  return untilSettled(options, async (habits) => {
    const reading = new Reading(source.name, "GEXF", options);
    const spelling = new Spelling(reading, { decimal: ".", dates: habits.dates });
    await walkXml(source, spelling, new GexfVisitor(spelling));
    spelling.finish();
    if (reading.nodes.size === 0) refuse(source.name, "it has no nodes.");
    return reading;
  });
}

class GexfVisitor {
  /** The title and default of each edge attribute, by id. */
  readonly #declared = new Map<string | undefined, { title: string; fallback?: string }>();
  #header?: XmlElement;
  #started?: Graph;
  readonly #edges: Lasting[] = [];
  readonly #nodes: (Spell & { id: string })[] = [];
  /** Whether some edge has one spell end just where its next begins. */
  #touching = false;

  constructor(readonly spelling: Spelling) {}

  open(element: XmlElement): void {
    if (element.name === "graph") this.#header = element;
  }

  close(element: XmlElement): boolean {
    const { name, attributes, parent } = element;
    if (name === "attribute" && parent?.attributes.class === "edge") {
      const { id = "", title: given = id } = attributes;
      // Gephi declares the built-in weight as "Weight" when it changes over time.
      const title = id === "weight" || /^weight$/i.test(given) ? "weight" : given;
      this.#declared.set(id, { title, fallback: below(element, "default")[0]?.text });
    } else if (name === "node") {
      const id = attributes.id ?? "";
      this.#graph.addNode(id, attributes.label);
      for (const spell of this.#spellsOf(element)) this.#nodes.push({ ...spell, id });
    } else if (name === "edge") this.#addEdge(element);
    else if (name === "graph") this.#finish();
    else return false;
    return true;
  }

  /** Begun at the first node, when the attributes are known. */
  get #graph(): Graph {
    const { spelling } = this, { reading } = spelling;
    if (this.#started) return this.#started;
    const titles = new Set(["weight", ...[...this.#declared.values()].map(({ title }) => title)]);
    const roles = attributeRoles([...titles], reading, ["weight", "networkx_key"]);
    if (this.#header?.attributes.defaultedgetype === "directed") reading.direction = "directed";
    return this.#started = new Graph(reading, spelling, roles);
  }

  #addEdge(element: XmlElement): void {
    const graph = this.#graph, { attributes } = element;
    const valuesOf = (title?: string): XmlElement[] =>
      below(element, "attvalue").filter(({ attributes: { for: id } }) =>
        (this.#declared.get(id)?.title ?? id) === title
      );
    const edge: GraphEdge = {
      source: attributes.source ?? "",
      target: attributes.target ?? "",
      directed: (attributes.type ?? this.#header?.attributes.defaultedgetype) === "directed",
      attribute: (title) =>
        valuesOf(title)[0]?.attributes.value ??
          (title === "weight" ? attributes.weight : undefined) ??
          [...this.#declared.values()].find((known) => known.title === title)?.fallback ??
          (title === "weight" ? 1 : undefined),
    };
    if (graph.roles.time !== undefined || graph.roles.layer !== undefined) {
      return graph.addEdge(edge);
    }
    const changing = valuesOf(graph.roles.weight).flatMap((value) => {
      const weight = this.spelling.weight(value.attributes.value);
      return this.#ownSpells(value).map((spell) => ({
        ...spell,
        enter: graph.entry(edge, weight),
      }));
    });
    const enter = graph.entry(edge, graph.weightOf(edge));
    const lasting = changing.length > 0
      ? changing
      : this.#spellsOf(element).map((spell) => ({ ...spell, enter }));
    const starts = new Set(lasting.map(({ start }) => start));
    this.#touching ||= lasting.some(({ start, end }) => end > start && starts.has(end));
    for (const spell of lasting) this.#edges.push(spell);
  }

  #spellsOf(element: XmlElement): Spell[] {
    const parts = [...below(element, "spell"), ...below(element, "slice")];
    const spells = (parts.length > 0 ? parts : [element]).flatMap((part) => this.#ownSpells(part));
    return spells.length > 0 ? spells : [ALWAYS];
  }

  #ownSpells({ attributes }: XmlElement): Spell[] {
    const { start, startopen, end, endopen, timestamp, timestamps, intervals } = attributes;
    const spell = (from?: string, to?: string): Spell => {
      const time = (text: string | undefined, otherwise: number): number =>
        !text || /^-?inf/i.test(text) ? otherwise : this.#graph.timeline.time(text.trim());
      const spell = { start: time(from, -Infinity), end: time(to, Infinity), open: !!endopen };
      if (spell.end < spell.start) throw new Fault("has a spell that ends before it starts.");
      return spell;
    };
    // Version 1.3 lists times as "<[1, 2, 3]>", and intervals as "<[1, 2]; [4, 5]>".
    const listed = (text = ""): string[] => text.match(/[^\s<>[\](),;]+/g) ?? [];
    if (timestamp || timestamps) {
      return listed(timestamp ?? timestamps).map((time) => spell(time, time));
    }
    if (intervals) return intervals.split(";").map((interval) => spell(...listed(interval)));
    return start || startopen || end || endopen ? [spell(start ?? startopen, end ?? endopen)] : [];
  }

  #finish(): void {
    const graph = this.#graph, { reading } = graph, edges = this.#edges;
    if (!edges.some(({ start, end }) => Number.isFinite(start) || Number.isFinite(end))) {
      for (const { enter } of edges) enter(graph.timeline.layer());
      return graph.finish();
    }
    const nodes = this.#nodes.map(({ id, ...spell }): Lasting => {
      const node = graph.node(id);
      return { ...spell, enter: (layer) => layer.present.push(node) };
    });
    if (this.#touching) {
      for (const spell of [...edges, ...nodes]) spell.open = spell.end > spell.start;
      reading.notices.add(
        "Took each spell to stop just short of its end, since spells follow on there.",
      );
    }
    reading.kind = "dynamic GEXF";
    spreadSpells(edges, nodes, reading);
  }
}
