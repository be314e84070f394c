import { attributeRoles, Graph, NUMBER_TYPE } from "../build/graphs/graph.ts";
import { type GraphNodes, NodeNaming } from "../build/graphs/naming.ts";
import { type Context, type Layer, Reading } from "../build/reading.ts";
import type { Source } from "../bytes/source.ts";
import { Spelling, untilSettled } from "../cells/spelling.ts";
import { Fault } from "../refuse.ts";
import type { ListedNetwork } from "../write/graphml.ts";
import { below, walkXml, type XmlElement } from "./xml.ts";

/** The graph attribute under which `writeNetworks` lists its networks. */
const LISTING = "grasscarp.networks";
/** The node attributes that may hold a label, the likeliest first. */
const LABELS = ["name", "label", "Name", "Label"];

interface Key {
  name: string;
  domain: string;
  numeric: boolean;
  fallback?: string;
}

/** Reads GraphML. Each graph in the file is a network. Nested graphs are flattened. */
export function readGraphml(source: Source, { options, control }: Context): Promise<Reading> {
  return untilSettled(options, async (habits) => {
    const reading = new Reading(source.name, "GraphML", options);
    const spelling = new Spelling(reading, { decimal: ".", dates: habits.dates });
    const keys = new Map<string | undefined, Key>();
    const graphs: GraphNodes[] = [];
    let graph: Graph | undefined, listed: ListedNetwork[] | undefined;
    const keysFor = (domain: string): Key[] =>
      [...keys.values()].filter((key) => key.domain === domain || key.domain === "all");
    const valueOf = (element: XmlElement, name: string): string | undefined =>
      element.children.find((data) => keys.get(data.attributes.key)?.name === name)?.text ??
        keysFor(element.name).find((key) => key.name === name && key.fallback)?.fallback;
    const labelOf = (node: XmlElement): string | undefined =>
      LABELS.map((name) => valueOf(node, name)).find(Boolean) ?? drawnLabel(node);
    const isTop = ({ name, parent }: XmlElement): boolean => name === "graph" && !parent?.parent;

    function open(element: XmlElement): void {
      if (element.name === "hyperedge") {
        throw new Fault("has a hyperedge, which no matrix can hold.");
      }
      if (element.name === "locator") {
        throw new Fault("points to a graph in another file. Read that.");
      }
      if (!isTop(element)) return;
      const ours = keysFor("graph").some(({ name }) => name === LISTING) && !options.columns;
      const names = [...new Set(keysFor("edge").map(({ name }) => name))];
      const numeric = names.filter((name) =>
        keysFor("edge").every((key) => key.name !== name || key.numeric)
      );
      const roles = ours
        ? { weight: "weight", layer: "network" }
        : attributeRoles(names, numeric, reading);
      graph = new Graph(reading, spelling, roles, element.attributes.id || undefined);
      if (element.attributes.edgedefault === "directed") reading.direction = "directed";
    }

    function close(element: XmlElement): boolean {
      const { name, attributes } = element;
      // What lies within an attribute's value is some program's own, whatever its name.
      if (isWithinData(element)) return false;
      if (name === "key") {
        keys.set(attributes.id, {
          name: attributes["attr.name"] ?? attributes.id ?? "",
          domain: attributes.for ?? "all",
          numeric: NUMBER_TYPE.test(attributes["attr.type"] ?? ""),
          fallback: below(element, "default")[0]?.text,
        });
      } else if (graph && name === "node") {
        graph.addNode(attributes.id ?? "", labelOf(element));
      } else if (graph && name === "edge") {
        graph.addEdge({
          source: attributes.source ?? "",
          target: attributes.target ?? "",
          directed: isDirected(element),
          attribute: (name) =>
            name === "network" ? valueOf(element, name) : valueOf(element, name)?.trim(),
        });
      } else if (graph && isTop(element)) {
        graphs.push(graph.finish());
        listed = options.columns ? undefined : parseListing(valueOf(element, LISTING));
      } else return false;
      return true;
    }

    await walkXml(source, spelling, { open, close });
    spelling.finish();
    NodeNaming.of(control).add(reading, graphs);
    if (listed) applyListing(listed, reading);
    // A lone graph's id is nearly always "G". The file's name says more.
    if (reading.layers.length === 1 && !listed && !graph?.roles.layer) {
      reading.layers[0].id = undefined;
    }
    return reading;
  });
}

/** An edge has its own direction, or else that of the nearest graph around it that states one. */
function isDirected(edge: XmlElement): boolean {
  if (edge.attributes.directed) return /^(true|1)$/i.test(edge.attributes.directed.trim());
  let graph = edge.parent;
  while (graph && !graph.attributes.edgedefault) graph = graph.parent;
  return graph?.attributes.edgedefault === "directed";
}

function isWithinData({ parent }: XmlElement): boolean {
  return !!parent && (parent.name === "data" || isWithinData(parent));
}

/** yEd keeps a node's label among the data that draws it. */
function drawnLabel(node: XmlElement): string | undefined {
  const labels = node.children.flatMap((data) => below(data, "NodeLabel"));
  return labels.map(({ text }) => text.trim()).find(Boolean);
}

function parseListing(text: string | undefined): ListedNetwork[] | undefined {
  if (text === undefined) return undefined;
  try {
    return JSON.parse(text).map(({ id, time, unobserved = [] }: ListedNetwork) => {
      const moment = typeof time === "string" ? Date.parse(time) : time ?? 0;
      if (typeof id !== "string" || !Number.isFinite(moment)) throw new TypeError();
      return { id, time, unobserved: unobserved.map(String) };
    });
  } catch {
    throw new Fault(`ends a graph whose "${LISTING}" is damaged.`);
  }
}

/** Restores the order, the times, the empty networks and the unobserved nodes. */
function applyListing(listed: ListedNetwork[], reading: Reading): void {
  const found = new Map(reading.layers.map((layer) => [layer.id, layer]));
  const everyone = [...reading.nodes.values()];
  const layers = listed.map(({ id, time, unobserved }): Layer => {
    const layer = found.get(id) ?? reading.addLayer(id);
    found.delete(id);
    reading.dated = typeof time === "string";
    layer.time = typeof time === "string" ? Date.parse(time) : time;
    layer.present = everyone;
    for (const name of unobserved!) layer.unobserved.push(reading.node(name));
    return layer;
  });
  reading.layers = [...layers, ...found.values()];
}
