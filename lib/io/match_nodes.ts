import { quote } from "../core/errors.ts";
import { counted } from "../core/summary.ts";
import { sortNaturally } from "./names.ts";
import type { Reading } from "./reading.ts";
import { refuse } from "./refuse.ts";

/** Lists the nodes of all the files, and renumbers each file's edges to match. */
export function matchNodes(readings: Reading[], given: string[] | undefined): string[] {
  checkSizes(readings, given);
  const nodes = given ?? listNodes(readings);
  const numbers = new Map(nodes.map((name, number) => [name.normalize(), number]));
  for (const reading of readings) {
    if (given && reading.naming === "numbered") continue;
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

/** Without names, nodes can be matched only by position, which needs one size. */
function checkSizes(readings: Reading[], given: string[] | undefined): void {
  const numbered = readings.filter(({ naming }) => naming === "numbered");
  const size = given?.length ?? numbered[0]?.nodes.size;
  const odd = numbered.find(({ nodes }) => nodes.size !== size);
  if (!odd) return;
  refuse(
    odd.name,
    `it has ${counted(odd.nodes.size, "unnamed node")}, but ${given ? "nodes" : numbered[0].name}` +
      ` has ${size}. Name the nodes in the files, or use one size.`,
  );
}
