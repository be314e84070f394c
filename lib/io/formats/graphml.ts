import type { Source } from "../bytes/source.ts";
import { attributeRoles, Graph } from "../graphs/graph.ts";
import { below, walkXml, type XmlElement } from "../graphs/xml.ts";
import { type Context, type Layer, Reading } from "../reading.ts";
import { Fault } from "../refuse.ts";
import { Spelling, untilSettled } from "../spelling.ts";
import type { ListedNetwork } from "../write/graphml.ts";

/** The graph attribute under which `writeNetworks` lists its networks. */
const LISTING = "grasscarp.networks";

interface Key {
  name: string;
  domain: string;
  fallback?: string;
}

/** Reads GraphML. Each graph in the file is a network. Nested graphs are flattened. */
export function readGraphml(source: Source, { options }: Context): Promise<Reading> {
  return untilSettled(options, async (habits) => {
    const reading = new Reading(source.name, "GraphML", options);
    const spelling = new Spelling(reading, { decimal: ".", dates: habits.dates });
    const keys = new Map<string | undefined, Key>();
    let graph: Graph | undefined, directed = false, listed: ListedNetwork[] | undefined;
    const keysFor = (domain: string): Key[] =>
      [...keys.values()].filter((key) => key.domain === domain || key.domain === "all");
    const valueOf = (element: XmlElement, name: string): string | undefined =>
      element.children.find((data) => keys.get(data.attributes.key)?.name === name)?.text ??
        keysFor(element.name).find((key) => key.name === name)?.fallback;
    const isTop = ({ name, parent }: XmlElement): boolean => name === "graph" && !parent?.parent;

    function open(element: XmlElement): void {
      if (element.name === "hyperedge") {
        throw new Fault("has a hyperedge, which no matrix can hold.");
      }
      if (!isTop(element)) return;
      const ours = keysFor("graph").some(({ name }) => name === LISTING) && !options.columns;
      const names = [...new Set(keysFor("edge").map(({ name }) => name))];
      const roles = ours ? { weight: "weight", layer: "network" } : attributeRoles(names, reading);
      graph = new Graph(reading, spelling, roles, element.attributes.id || undefined);
      directed = element.attributes.edgedefault === "directed";
      if (directed) reading.direction = "directed";
    }

    function close(element: XmlElement): boolean {
      const { name, attributes } = element;
      if (name === "key") {
        keys.set(attributes.id, {
          name: attributes["attr.name"] ?? attributes.id ?? "",
          domain: attributes.for ?? "all",
          fallback: below(element, "default")[0]?.text,
        });
      } else if (graph && name === "node") {
        graph.addNode(attributes.id ?? "", valueOf(element, "name") ?? valueOf(element, "label"));
      } else if (graph && name === "edge") {
        graph.addEdge({
          source: attributes.source ?? "",
          target: attributes.target ?? "",
          directed: attributes.directed ? /^(true|1)$/.test(attributes.directed) : directed,
          attribute: (name) =>
            name === "network" ? valueOf(element, name) : valueOf(element, name)?.trim(),
        });
      } else if (graph && isTop(element)) {
        graph.finish();
        listed = options.columns ? undefined : parseListing(valueOf(element, LISTING));
        if (listed) applyListing(listed, reading);
      } else return false;
      return true;
    }

    await walkXml(source, spelling, { open, close });
    spelling.finish();
    // A lone graph's id is nearly always "G". The file's name says more.
    if (reading.layers.length === 1 && !listed && !graph?.roles.layer) {
      reading.layers[0].id = undefined;
    }
    return reading;
  });
}

function parseListing(text: string | undefined): ListedNetwork[] | undefined {
  if (text === undefined) return undefined;
  try {
    return JSON.parse(text).map(({ id, time, unobserved = [] }: ListedNetwork) => {
      if (typeof id !== "string") throw new TypeError();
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
