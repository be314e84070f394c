import { attributeRoles } from "../build/graphs/graph.ts";
import { type Context, Reading } from "../build/reading.ts";
import { EdgeRows } from "../build/tables/edge_rows.ts";
import type { Source } from "../bytes/source.ts";
import { forEachLine } from "../bytes/text.ts";
import { looksNumeric, Spelling, untilSettled } from "../cells/spelling.ts";
import type { Role } from "../options.ts";
import { listedRoles } from "../plan/roles.ts";
import { Fault } from "../refuse.ts";

/** A quoted string, a bracket, a mark, or a run of anything else. */
const TOKEN = /'(?:[^'\\]|\\.)*'?|"(?:[^"\\]|\\.)*"?|[()[\]{},:]|[^'"()[\]{},:]+/g;
/** A value such as np.float64(2.5) or Timestamp('2024-01-01'). */
const WRAPPED = /^[\w.]+\((.*)\)$/;

/** Reads what NetworkX's `write_edgelist` writes: two nodes and a Python dictionary on each line. */
export async function readNetworkx(source: Source, { options }: Context): Promise<Reading> {
  const isNumeric = new Map<string, boolean>();
  await forEachEdge(source, new Reading(source.name, "", options), (_, data) => {
    for (const [key, value] of data) {
      isNumeric.set(key, isNumeric.get(key) !== false && looksNumeric(value));
    }
  });
  const keys = [...isNumeric.keys()], numeric = keys.filter((key) => isNumeric.get(key));
  return untilSettled(options, async ({ dates }) => {
    const reading = new Reading(source.name, "NetworkX edge list", options);
    const named = keys.length > 0 ? attributeRoles(keys, numeric, reading) : {};
    const roles = Object.keys(named) as Role[];
    const spelling = new Spelling(reading, { decimal: ".", dates });
    const edges = new EdgeRows(
      reading,
      { roles: listedRoles(["source", "target", ...roles]) },
      spelling,
    );
    await forEachEdge(source, reading, (ends, data) => {
      const values = roles.map((role) => data.get(named[role]!) ?? (role === "weight" ? 1 : ""));
      edges.add([...ends, ...values]);
    });
    return edges.finish();
  });
}

function forEachEdge(
  source: Source,
  reading: Reading,
  visit: (ends: string[], data: Map<string, string>) => void,
): Promise<void> {
  return forEachLine(source, reading, (line) => {
    if (/^#(\s|$)/.test(line)) return;
    const brace = line.search(/[\s,;|]\{(['"}\d]|$)/), delimiter = line[brace];
    const ends = line.slice(0, brace).trim().split(delimiter === " " ? /\s+/ : delimiter);
    if (brace < 0 || !line.endsWith("}") || ends.length !== 2) {
      throw new Fault(
        "should have two nodes and a dictionary. If names hold spaces, write the file with " +
          'write_edgelist(G, path, delimiter=";").',
      );
    }
    visit(ends.map((end) => end.trim()), parseDictionary(line.slice(brace + 2, -1)));
  });
}

/** The keys and values of a dictionary, as text. What is nested is left as it is written. */
function parseDictionary(body: string): Map<string, string> {
  const data = new Map<string, string>();
  const plain = (text: string): string =>
    text.trim().replace(WRAPPED, "$1").replace(/^(['"])(.*)\1$/, "$2");
  let depth = 0, key = "", text = "";
  for (const token of [...body.match(TOKEN) ?? [], ","]) {
    if ("([{".includes(token)) depth++;
    if (")]}".includes(token)) depth--;
    if (depth !== 0 || (token !== ":" && token !== ",")) text += token;
    else {
      if (token === ":") key = plain(text);
      else if (text) data.set(key, plain(text));
      text = "";
    }
  }
  if (text) throw new Fault("has a dictionary with a bracket that is not closed.");
  return data;
}
