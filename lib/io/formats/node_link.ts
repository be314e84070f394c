import { quote } from "../../base/errors.ts";
import { attributeRoles, Graph } from "../build/graphs/graph.ts";
import { type GraphNodes, NodeNaming } from "../build/graphs/naming.ts";
import { type Context, Reading } from "../build/reading.ts";
import { nameOf } from "../build/tables/edge_rows.ts";
import type { Source } from "../bytes/source.ts";
import { wholeText } from "../bytes/text.ts";
import { Spelling, untilSettled } from "../cells/spelling.ts";
import type { ReadOptions } from "../options.ts";
import { Fault, refuse, refuseAt, refuseDamaged } from "../refuse.ts";
import { type Fields, isFields, readRowObjects } from "./row_objects.ts";

/** Fields of an edge that belong to its format, and so are not worth a notice. */
const STRUCTURE = ["source", "target", "key", "id", "undirected", "directed"];

/** Reads JSON: node-link graphs (one, a list, or one under each name), or a list of edge rows. */
export async function readJson(source: Source, context: Context): Promise<Reading> {
  const { name } = source, { options } = context, probe = new Reading(name, "JSON", options);
  const text = await wholeText(source, probe);
  let data: unknown;
  try {
    // JSON Lines has one object on each line.
    const lined = /^\s*\{.*\}[ \t\r]*\n\s*\{/.test(text);
    data = lined ? text.trim().split(/\n\s*/).map(parseJson) : parseJson(text);
  } catch (error) {
    refuseDamaged(name, "JSON", error);
  }
  if (isFields(data) && data.format === "grasscarp result") {
    refuse(name, "it is a saved result. Open it with loadResult.");
  }
  const named = isGraph(data) || !isFields(data) ? undefined : Object.keys(data);
  const items: unknown[] = named ? Object.values(data as Fields) : [data].flat();
  if (items.length === 0 || !items.every(isGraph)) {
    if (Array.isArray(data) && items.length > 0) return readRowObjects(name, items, context);
    refuse(
      name,
      'it is not a node-link graph, which has the lists "nodes" and "links" or "edges".',
    );
  }
  const naming = NodeNaming.of(context.control);
  const reading = await readNodeLink(name, "node-link JSON", items, options, naming, named);
  for (const notice of probe.notices) reading.notices.add(notice);
  return reading;
}

/**
 * Python writes NaN and Infinity bare, which JSON forbids, and ids that are too long for a double.
 * As text, the first reach our own checks, and the second keep every digit.
 */
function parseJson(text: string): unknown {
  if (!/NaN|Infinity|[^.\d]\d{16}/.test(text)) return JSON.parse(text);
  const token = /"[^"\\]*(?:\\.[^"\\]*)*"?|(NaN|-?Infinity)|-?\d[\d.e+-]*/gi;
  return JSON.parse(
    text.replace(token, (match, bare) => bare || isLongInteger(match) ? `"${match}"` : match),
  );
}

function isLongInteger(text: string): boolean {
  return /^-?\d{16,}$/.test(text) && !Number.isSafeInteger(Number(text));
}

function isGraph(data: unknown): data is Fields {
  return isFields(data) && Array.isArray(data.nodes) && Array.isArray(data.links ?? data.edges);
}

/** Reads graphs as NetworkX, D3 and graphology export them. */
export function readNodeLink(
  name: string,
  kind: string,
  graphs: Fields[],
  options: ReadOptions,
  naming: NodeNaming = new NodeNaming(),
  ids?: string[],
): Promise<Reading> {
  return untilSettled(options, (habits) => {
    const reading = new Reading(name, kind, options), spelling = new Spelling(reading, habits);
    try {
      const nodes = graphs.map((graph, n) => addGraph(graph, ids?.[n], spelling));
      spelling.finish();
      naming.add(reading, nodes);
    } catch (error) {
      refuseAt(name, spelling.place(), error);
    }
    return reading;
  });
}

function addGraph(data: Fields, id: string | undefined, spelling: Spelling): GraphNodes {
  const { reading } = spelling, nodes = data.nodes as unknown[];
  const edges = ((data.links ?? data.edges) as unknown[]).map(flatten);
  const names = new Set<string>();
  for (const edge of edges) for (const name in edge) if (!STRUCTURE.includes(name)) names.add(name);
  const numeric = [...names].filter((name) =>
    edges.every((edge) => typeof edge[name] === "number")
  );
  // A graph without edges has no attributes that could be asked for.
  const roles = edges.length > 0 ? attributeRoles([...names], numeric, reading) : {};
  const title = flatten(data.graph ?? data.attributes).name;
  const graph = new Graph(
    reading,
    spelling,
    roles,
    id ?? (typeof title === "string" && title || undefined),
  );
  const type = flatten(data.options).type;
  const directed = typeof data.directed === "boolean" ? data.directed : type && type === "directed";
  if (directed) reading.direction = "directed";

  let place = "it";
  spelling.place = () => place;
  const ids = nodes.map((node, n) => {
    place = `node ${n}`;
    const fields = flatten(node), { name, label } = fields;
    const id = idOf(isFields(node) ? node.id ?? node.key ?? name ?? n : node);
    if (id === "") throw new Fault("has no id.");
    graph.addNode(id, [name, label].find((text) => typeof text === "string"));
    return id;
  });
  const known = new Set(ids);
  const stray = (end: unknown): boolean => typeof end === "number" && !known.has(String(end));
  // D3 may give the ends of a link as positions in the list of nodes, or as the nodes themselves.
  const positional = nodes.every((node) => isFields(node) && (node.id ?? node.key) === undefined) ||
    edges.some(({ source, target }) => stray(source) || stray(target));
  const endOf = (end: unknown): string => {
    const id = positional && typeof end === "number"
      ? ids[end]
      : idOf(isFields(end) ? end.id ?? end.name : end);
    if (known.has(id)) return id;
    throw new Fault(
      `joins ${quote(typeof end === "object" ? id : end)}, which is not among the nodes.`,
    );
  };
  edges.forEach((edge, n) => {
    place = `edge ${n}`;
    graph.addEdge({
      source: endOf(edge.source),
      target: endOf(edge.target),
      directed: type === "mixed" ? !edge.undirected : directed !== false,
      attribute: (name) => edge[name],
    });
  });
  if (directed === undefined) reading.direction = "unstated";
  return graph.finish();
}

/** NetworkX writes a tuple, such as the node (0, 1) of a grid, as a list. */
function idOf(id: unknown): string {
  return Array.isArray(id) ? `(${id.map(nameOf).join(", ")})` : nameOf(id);
}

/** graphology keeps an item's attributes apart from its other fields. */
function flatten(item: unknown): Fields {
  if (!isFields(item)) return {};
  const { attributes, ...fields } = item;
  return isFields(attributes) ? { ...attributes, ...fields } : fields;
}
