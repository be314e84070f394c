import { quote } from "../core/errors.ts";
import { counted } from "../core/summary.ts";
import { sortNaturally } from "./names.ts";
import type { ReadOptions } from "./options.ts";
import { PADDING_CURE, type Reading } from "./reading.ts";
import { refuse } from "./refuse.ts";

/** Lists the nodes of all the files, and renumbers each file's edges to match. */
export function matchNodes(readings: Reading[], options: ReadOptions): string[] {
  const given = options.nodes?.map(String);
  const numbered = readings.filter(({ naming }) => naming === "numbered");
  checkSizes(numbered, given, options.absentNodes !== undefined);
  // Formats count from 0 or from 1, so the largest file's numbers serve for all.
  const [largest] = numbered.sort((a, b) => b.nodes.size - a.nodes.size);
  const nodes = given ??
    listNodes([largest ?? [], readings.filter(({ naming }) => naming !== "numbered")].flat());
  const numbers = new Map(nodes.map((name, number) => [name.normalize(), number]));
  for (const reading of readings) {
    if (reading.naming === "numbered") continue;
    const renumbered = Int32Array.from(
      reading.nodes.keys(),
      (name) =>
        numbers.get(name) ?? refuse(reading.name, `node ${quote(name)} is not in nodes. Add it.`),
    );
    for (const layer of reading.layers) {
      layer.arcs.renumber(renumbered);
      layer.mutual.renumber(renumbered);
      layer.present = layer.present.map((node) => renumbered[node]);
      layer.unobserved.forEach((node, n) => layer.unobserved[n] = renumbered[node]);
    }
  }
  return nodes;
}

/** Nodes keep the order in which files list them. The rest follow in natural order. */
function listNodes(readings: Reading[]): string[] {
  const listed = new Set<string>(), mentioned = new Set<string>();
  for (const { nodes, naming } of readings) {
    for (const name of nodes.keys()) (naming === "mentioned" ? mentioned : listed).add(name);
  }
  return [...listed, ...sortNaturally([...mentioned].filter((name) => !listed.has(name)))];
}

/** Without names, nodes are matched by position, so sizes may differ only if the caller says how. */
function checkSizes(numbered: Reading[], given: string[] | undefined, padded: boolean): void {
  const size = given?.length ?? numbered[0]?.nodes.size;
  const odd = numbered.find(({ nodes }) =>
    padded ? given && nodes.size > size : nodes.size !== size
  );
  if (!odd) return;
  const cure = given && odd.nodes.size > size ? "List every node." : PADDING_CURE;
  refuse(
    odd.name,
    `it has ${counted(odd.nodes.size, "unnamed node")}, but ${given ? "nodes" : numbered[0].name}` +
      ` has ${size}. ${cure}`,
  );
}
