import { InputError, quote } from "../../base/errors.ts";
import type { Networks } from "../../networks/networks.ts";
import { entriesOf } from "./entries.ts";

/** One network of a GraphML file of ours. The graph lists them, so that empty ones survive. */
export interface ListedNetwork {
  id: string;
  /** A number, or a date in ISO form. */
  time?: number | string;
  unobserved?: string[];
}

function escape(text: string): string {
  // deno-lint-ignore no-control-regex
  if (/[\0-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]/.test(text)) {
    throw new InputError(`Cannot write GraphML: XML cannot hold the name ${quote(text)}. Use CSV.`);
  }
  return text.replace(/[&<>"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** One graph whose edges name their network, since most tools read only a file's first graph. */
export function* networksGraphml(nets: Networks): Generator<string> {
  const nodes = nets.nodes.map(escape);
  const listed = nets.ids.map((id, t): ListedNetwork => ({
    id,
    time: nets.dated && nets.times ? new Date(nets.times[t]).toISOString() : nets.times?.[t],
    unobserved: nets.unobserved(t) && Array.from(nets.unobserved(t)!.nodes, (i) => nets.nodes[i]),
  }));
  yield `<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="networks" for="graph" attr.name="grasscarp.networks" attr.type="string"/>
  <key id="network" for="edge" attr.name="network" attr.type="string"/>
  <key id="weight" for="edge" attr.name="weight" attr.type="double"/>
  <graph edgedefault="${nets.directed ? "directed" : "undirected"}">
    <data key="networks">${escape(JSON.stringify(listed))}</data>\n`;
  for (const node of nodes) yield `    <node id="${node}"/>\n`;
  for (const [t, id] of nets.ids.map(escape).entries()) {
    for (const [i, j, weight] of entriesOf(nets, t)) {
      yield `    <edge source="${nodes[i]}" target="${nodes[j]}">` +
        `<data key="network">${id}</data><data key="weight">${weight}</data></edge>\n`;
    }
  }
  yield "  </graph>\n</graphml>\n";
}
