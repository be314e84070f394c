import { decodeHTMLStrict } from "entities";
import { quote } from "../../base/errors.ts";
import { NodeNaming } from "../build/graphs/naming.ts";
import { type Context, Reading } from "../build/reading.ts";
import type { Source } from "../bytes/source.ts";
import { wholeText } from "../bytes/text.ts";
import { LIMITS } from "../limits.ts";
import { Fault, refuse, refuseAt } from "../refuse.ts";
import { readNodeLink } from "./node_link.ts";
import type { Fields } from "./row_objects.ts";

/** GML is a list of keys and values. A value is a string, a number or another list. */
type List = [key: string, value: string | number | List][];

const TOKEN = /#.*|"[^"]*"?|[[\]]|[^\s[\]"]+/g;
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/** What identifies a node is text, so that a long number keeps every digit. */
const IDENTIFYING = ["id", "source", "target", "label", "name"];

/** Reads the Graph Modelling Language. Each graph in the file is a network. */
export async function readGml(source: Source, { options, control }: Context): Promise<Reading> {
  const { name } = source, probe = new Reading(name, "GML", options);
  const top = parse(await wholeText(source, probe), name);
  const byIgraph = /^igraph/.test(String(fieldsOf(top).Creator));
  const graphs = listsUnder("graph", top).map((graph) => {
    const { directed, name, label } = fieldsOf(graph);
    const nodes = listsUnder("node", graph).map(fieldsOf),
      links = listsUnder("edge", graph).map(fieldsOf);
    // igraph leaves out a weight that is not known.
    if (byIgraph && links.some((link) => "weight" in link)) {
      for (const link of links) link.weight ??= NaN;
    }
    // NetworkX puts the node itself in its label, and a name is only an attribute.
    const labels = new Set(nodes.map(({ label }) => label));
    const labelled = !byIgraph && labels.size === nodes.length && !labels.has(undefined) &&
      !nodes.every(({ label }) => /^\d+$/.test(String(label)));
    if (labelled) { for (const node of nodes) delete node.name; }
    return { directed: Number(directed) === 1, graph: { name: name ?? label }, nodes, links };
  });
  if (graphs.length === 0) refuse(name, "it has no graph [ … ].");
  const reading = await readNodeLink(name, "GML", graphs, options, NodeNaming.of(control));
  for (const notice of probe.notices) reading.notices.add(notice);
  return reading;
}

function listsUnder(wanted: string, list: List): List[] {
  return list.flatMap(([key, value]) => key === wanted && Array.isArray(value) ? [value] : []);
}

/** The plain values of a list. The lists within it only say how to draw it. */
function fieldsOf(list: List): Fields {
  return Object.fromEntries(list.filter(([, value]) => !Array.isArray(value)));
}

function parse(text: string, name: string): List {
  const open: List[] = [[]];
  let key: string | undefined, position = 0;
  try {
    for (const { 0: token, index } of text.matchAll(TOKEN)) {
      position = index;
      if (token[0] === "#") continue;
      if (key !== undefined) {
        if (token === "]") throw new Fault(`has no value for ${quote(key)}.`);
        const value = token === "[" ? [] : valueOf(token, key);
        open.at(-1)!.push([key, value]);
        if (Array.isArray(value) && open.push(value) > LIMITS.nesting) {
          throw new Fault(`is nested more than ${LIMITS.nesting} deep.`);
        }
        key = undefined;
      } else if (token === "]" && open.length > 1) open.pop();
      else if (/^[\p{L}_]/u.test(token)) key = token;
      else throw new Fault(`has ${quote(token)} where a key should be.`);
    }
    if (key === undefined && open.length === 1) return open[0];
    throw new Fault("ends the file inside a list. It may be cut short.");
  } catch (error) {
    refuseAt(name, `line ${text.slice(0, position).replace(/[^\n]+/g, "").length + 1}`, error);
  }
}

function valueOf(token: string, key: string): string | number {
  if (token[0] !== '"') {
    if (/^[+-]?nan$/i.test(token) && !IDENTIFYING.includes(key)) return NaN;
    return NUMBER.test(token) && !IDENTIFYING.includes(key) ? Number(token) : token;
  }
  if (token.length === 1 || !token.endsWith('"')) {
    throw new Fault("has a quotation mark that is not closed.");
  }
  return decodeHTMLStrict(token.slice(1, -1));
}
