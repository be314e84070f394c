import { quote } from "../../core/errors.ts";
import { abridged } from "../../core/summary.ts";
import type { Role } from "../options.ts";
import type { Layer, Reading } from "../reading.ts";
import { Fault, refuse } from "../refuse.ts";
import type { Spelling } from "../spelling.ts";
import { nameOf } from "../table/edge_rows.ts";
import { findName, ignoredNotice, namedRoles } from "../table/roles.ts";
import { Timeline } from "../timeline.ts";

/** An edge of a graph whose nodes have ids and whose edges have named attributes. */
export interface GraphEdge {
  source: string;
  target: string;
  directed: boolean;
  attribute(name: string): unknown;
}

/** The attributes that play each role, by name. */
export type AttributeRoles = Partial<Record<Role, string>>;

/** A graph stays one network unless `columns` or `bin` asks for it to be split. */
export function attributeRoles(
  names: string[],
  reading: Reading,
  quiet: string[] = [],
): AttributeRoles {
  const { columns, bin } = reading.options, roles: AttributeRoles = {};
  if (Array.isArray(columns)) {
    refuse(
      reading.name,
      'its edges have attributes, so name them, as in columns: { weight: "count" }.',
    );
  }
  const usual = namedRoles(names, undefined);
  if (usual.weight !== undefined) roles.weight = names[usual.weight];
  if (usual.time !== undefined && bin !== undefined) roles.time = names[usual.time];
  for (const [role, name] of Object.entries(columns ?? {})) {
    roles[role as Role] = names[findName(names, name)] ?? refuse(
      reading.name,
      `its edges have no attribute ${quote(name)}. They have ${
        abridged(names.map(quote)) || "none"
      }.`,
    );
  }
  const ignored = names.filter((name) => ![...Object.values(roles), ...quiet].includes(name));
  if (ignored.length > 0) {
    reading.notices.add(
      ignoredNotice("edge attribute", ignored),
    );
  }
  return roles;
}

/** One graph of a GraphML, GEXF or JSON file, on its way into a reading. */
export class Graph {
  readonly timeline: Timeline;
  /** Each node's number in the reading, by id. */
  readonly #numbers = new Map<string, number>();
  readonly #waiting = new Map<string, string | undefined>();
  readonly #firstLayer: number;

  constructor(
    readonly reading: Reading,
    readonly spelling: Spelling,
    readonly roles: AttributeRoles,
    readonly id?: string,
  ) {
    this.timeline = new Timeline(reading, spelling);
    this.#firstLayer = reading.layers.length;
    reading.naming = "listed";
    if (reading.direction === "unstated") reading.direction = "undirected";
  }

  addNode(id: string, label?: string): void {
    if (id === "") throw new Fault("has a node without an id.");
    if (this.#waiting.has(id)) throw new Fault(`lists the node ${quote(id)} twice.`);
    this.#waiting.set(id, label);
  }

  /** The number of a node in the reading. An edge may bring a node that was never listed. */
  node(id: string): number {
    if (id === "") throw new Fault("has an edge without both a source and a target.");
    if (this.#waiting.size > 0) this.#nameNodes();
    let node = this.#numbers.get(id);
    if (node === undefined) this.#numbers.set(id, node = this.reading.node(id));
    return node;
  }

  weightOf(edge: GraphEdge): number {
    const { weight } = this.roles, value = weight === undefined ? 1 : edge.attribute(weight);
    if (value !== undefined) return this.spelling.weight(value);
    this.reading.notices.add(`Gave weight 1 to the edges that have no ${quote(weight)}.`);
    return 1;
  }

  /** Gives the step that enters an edge in a network. */
  entry(edge: GraphEdge, weight: number): (layer: Layer) => void {
    const i = this.node(edge.source), j = this.node(edge.target), { directed } = edge;
    if (directed) this.reading.direction = "directed";
    return (layer) => (directed ? layer.arcs : layer.mutual).add(i, j, weight);
  }

  addEdge(edge: GraphEdge): void {
    const { roles: { time, layer }, timeline } = this;
    const name = layer === undefined ? this.id : nameOf(edge.attribute(layer));
    if (name === "") throw new Fault(`has an edge without ${quote(layer)}.`);
    const enter = this.entry(edge, this.weightOf(edge));
    enter(time === undefined ? timeline.layer(name) : timeline.layerAt(edge.attribute(time), name));
  }

  /** Ends the graph. If it is one network, all the nodes it lists were there. */
  finish(): void {
    const { reading, roles } = this;
    this.#nameNodes();
    if (roles.time === undefined && roles.layer === undefined) {
      this.timeline.layer(this.id).present = [...this.#numbers.values()];
    } else {
      const earlier = reading.layers.slice(0, this.#firstLayer);
      this.timeline.finish();
      reading.layers = [...earlier, ...reading.layers];
    }
  }

  /** Ids such as n0, n1, … only count the nodes, and differ between files. Labels then serve. */
  #nameNodes(): void {
    const ids = [...this.#waiting.keys()], labels = [...this.#waiting.values()];
    const numbers = ids.map((id) => Number(/^n?(\d+)(?:\.0)?$/.exec(id)?.[1]));
    const counting = this.#numbers.size === 0 && numbers.every((number) => number <= ids.length);
    const labelled = counting && labels.every(Boolean) && new Set(labels).size === ids.length;
    ids.forEach((id, n) => this.#numbers.set(id, this.reading.node(labelled ? labels[n]! : id)));
    if (labelled && labels.some((label, n) => label !== ids[n])) {
      this.reading.notices.add("Named the nodes by their labels, since their ids only count them.");
    }
    this.#waiting.clear();
  }
}
