import { quote } from "../../../base/errors.ts";
import { abridged } from "../../../base/summary.ts";
import type { Spelling } from "../../cells/spelling.ts";
import type { Role } from "../../options.ts";
import { columnsCure, ignoredNotice } from "../../plan/advice.ts";
import { couldNameWeight } from "../../plan/column_names.ts";
import { findName, namedRoles, type Roles } from "../../plan/roles.ts";
import { Fault, refuse } from "../../refuse.ts";
import { Timeline } from "../../time/timeline.ts";
import { checkNodeCount, type Layer, type Reading } from "../reading.ts";
import { nameOf } from "../tables/edge_rows.ts";
import { isLasting, LastingRows } from "../tables/lasting_rows.ts";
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
const TIMES = ["time", "start", "end", "duration"] as const;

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
  const { columns, bin, format } = reading.options, roles: AttributeRoles = {};
  if (Array.isArray(columns)) {
    refuse(
      reading.name,
      'its edges have attributes, so name them, as in columns: { weight: "count" }.',
    );
  }
  if (format === "series" || format === "vectors") {
    refuse(reading.name, `it holds graphs, so leave out format: "${format}".`);
  }
  const { source, target, ...given } = columns as AttributeRoles ?? {};
  const usual = namedRoles(names, undefined), timed = TIMES.some((role) => role in given);
  for (const role of ["weight", ...bin !== undefined && !timed ? TIMES : []] as const) {
    if (usual[role] !== undefined) roles[role] = names[usual[role]];
  }
  for (const [role, name] of Object.entries(given)) {
    if (role === "targetLayer") refuse(reading.name, "only a table can have a targetLayer.");
    roles[role as Role] = names[findName(names, name)] ?? refuse(
      reading.name,
      `its edges have no attribute ${quote(name)}. They have ${
        abridged(names.map(quote)) || "none"
      }.`,
    );
  }
  const measures = numeric
    .filter((name) => couldNameWeight(name) && !Object.values(roles).includes(name));
  // As in a table, a caller who names the ends would have named a weight.
  if (roles.weight === undefined && measures.length === 1 && !(source ?? target)) {
    roles.weight = measures[0];
    const cure = columnsCure(columns, { source: "source", target: "target" });
    reading.notices.add(
      `Took ${quote(measures[0])}, the edges' only number, as their weight. ` +
        `To count edges instead, pass ${cure}.`,
    );
  }
  const ignored = names.filter((name) => ![...Object.values(roles), ...quiet].includes(name));
  if (ignored.length > 0) {
    reading.notices.add(
      ignoredNotice("edge attribute", ignored, undefined, columns),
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
  readonly #lasting?: LastingRows;
  #only?: Layer;

  constructor(
    readonly reading: Reading,
    readonly spelling: Spelling,
    readonly roles: AttributeRoles,
    readonly id?: string,
  ) {
    this.timeline = new Timeline(reading, spelling);
    const places = TIMES.flatMap((role, n) => role in roles ? [[role, n]] : []);
    const times: Roles = Object.fromEntries(places);
    if (isLasting(times)) this.#lasting = new LastingRows(this.timeline, times);
    this.#firstLayer = reading.layers.length;
    reading.naming = "listed";
    if (reading.direction === "unstated") reading.direction = "undirected";
  }

  /** Whether attributes of the edges share them out among several networks. */
  get isSplit(): boolean {
    return "layer" in this.roles || TIMES.some((role) => role in this.roles);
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
    if (value !== undefined) return this.spelling.weight(value, edge.source === edge.target);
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
    if (this.#lasting) {
      const cells = TIMES.map((role) => this.roles[role] && edge.attribute(this.roles[role]));
      return this.#lasting.add(cells, name, "edges", enter);
    }
    enter(time === undefined ? timeline.layer(name) : timeline.layerAt(edge.attribute(time), name));
  }

  /** The network of a graph that is not split. It may be given a time. */
  onlyLayer(time?: string): Layer {
    const { timeline, id } = this;
    return this.#only ??= time === undefined ? timeline.layer(id) : timeline.layerAt(time, id);
  }

  /** Ends the graph. If it is one network, all the nodes it lists were there. */
  finish(): GraphNodes {
    const { reading } = this;
    if (!this.isSplit) {
      this.onlyLayer().present = [...this.#numbers.values()];
    } else {
      const earlier = reading.layers.slice(0, this.#firstLayer);
      this.#lasting?.finish();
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
