import { quote } from "../../core/errors.ts";
import { abridged } from "../../core/summary.ts";
import type { Role } from "../options.ts";
import { checkNodeCount, type Layer, type Reading } from "../reading.ts";
import { Fault, refuse } from "../refuse.ts";
import type { Spelling } from "../spelling.ts";
import { nameOf } from "../table/edge_rows.ts";
import { findName, ignoredNotice, namedRoles } from "../table/roles.ts";
import { Timeline } from "../timeline.ts";
import type { GraphNodes } from "./naming.ts";

/** An edge of a graph whose nodes have ids and whose edges have named attributes. */
export interface GraphEdge {
  source: string;
  target: string;
  directed: boolean;
  attribute(name: string): unknown;
}

/** The attributes that play each role, by name. */
export type AttributeRoles = Partial<Record<Role, string>>;

/** How GraphML and GEXF declare an attribute to be a number. */
export const NUMBER_TYPE = /^(int|integer|long|short|float|double|bigdecimal)$/;
/** Numbers that identify, sort or date an edge, and do not measure it. */
const NOT_A_WEIGHT = /(^|[\W_])(id|key|index|type|kind|class|group|label|colou?r|start|end)$/i;

/**
 * A graph stays one network unless `columns` or `bin` asks for it to be split. Without an attribute
 * that is named like a weight, the only one of the `numeric` that could be a weight is taken.
 */
export function attributeRoles(
  names: string[],
  numeric: string[],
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
  const measures = numeric.filter((name) =>
    !NOT_A_WEIGHT.test(name) && !Object.values(roles).includes(name) &&
    Object.keys(namedRoles([name], undefined)).length === 0
  );
  if (roles.weight === undefined && measures.length === 1) {
    roles.weight = measures[0];
    reading.notices.add(`Took ${quote(measures[0])}, the edges' only number, as their weight.`);
  }
  const ignored = names.filter((name) => ![...Object.values(roles), ...quiet].includes(name));
  if (ignored.length > 0) {
    reading.notices.add(
      ignoredNotice("edge attribute", ignored),
    );
  }
  return roles;
}

/** One graph of a GraphML, GEXF, GML or JSON file, on its way into a reading. */
export class Graph {
  readonly timeline: Timeline;
  /** Each node's number, by id. It holds within this graph, until `NodeNaming` replaces it. */
  readonly #numbers = new Map<string, number>();
  readonly #labels = new Map<string, string | undefined>();
  readonly #firstLayer: number;
  #only?: Layer;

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
    if (this.#labels.has(id)) throw new Fault(`lists the node ${quote(id)} twice.`);
    this.#labels.set(id, label);
    this.node(id);
  }

  /** The number of a node. An edge may bring a node that is listed later, or never. */
  node(id: string): number {
    if (id === "") throw new Fault("has an edge without both a source and a target.");
    let node = this.#numbers.get(id);
    if (node === undefined) {
      checkNodeCount(this.#numbers.size + 1);
      this.#numbers.set(id, node = this.#numbers.size);
    }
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

  /** The network of a graph that is not split. It may be given a time. */
  onlyLayer(time?: string): Layer {
    const { timeline, id } = this;
    return this.#only ??= time === undefined ? timeline.layer(id) : timeline.layerAt(time, id);
  }

  /** Ends the graph. If it is one network, all the nodes it lists were there. */
  finish(): GraphNodes {
    const { reading, roles } = this;
    if (roles.time === undefined && roles.layer === undefined) {
      this.onlyLayer().present = [...this.#numbers.values()];
    } else {
      const earlier = reading.layers.slice(0, this.#firstLayer);
      this.timeline.finish();
      reading.layers = [...earlier, ...reading.layers];
    }
    return this.nodes();
  }

  nodes(): GraphNodes {
    const ids = [...new Set([...this.#labels.keys(), ...this.#numbers.keys()])];
    return {
      ids,
      labels: [...this.#labels.values()],
      numbers: ids.map((id) => this.#numbers.get(id)!),
      layers: this.reading.layers.slice(this.#firstLayer),
    };
  }
}
