import { quote } from "../../base/errors.ts";
import { counted } from "../../base/summary.ts";
import { PADDING_CURE, type Reading } from "../build/reading.ts";
import { sortNaturally } from "../names.ts";
import type { ReadOptions } from "../options.ts";
import { refuse } from "../refuse.ts";

export interface MatchedNodes {
  nodes: string[];
  /** Whether the nodes have only their positions for names. */
  unnamed: boolean;
  notices: string[];
}

/** Lists the nodes of all the files, and renumbers each file's edges to match. */
export function matchNodes(readings: Reading[], options: ReadOptions): MatchedNodes {
  const given = options.nodes?.map(String), notices = [];
  const numbered = readings.filter(({ naming }) => naming === "numbered");
  const named = readings.filter(({ naming }) => naming !== "numbered");
  checkSizes(numbered, given, options);
  // Formats count from 0 or from 1, so the largest file's numbers serve for all.
  const [largest] = numbered.sort((a, b) => b.nodes.size - a.nodes.size);
  if (named.length === 0) {
    return { nodes: given ?? [...largest.nodes.keys()], unnamed: !given, notices: [] };
  }
  let nodes = given ?? listNodes([largest ?? [], named].flat());
  if (!given && nodes.length > largest?.nodes.size && listSameNodes(named, largest.nodes.size)) {
    nodes = listNodes(named);
    for (const reading of numbered) reading.rename(nodes.slice(0, reading.nodes.size));
    notices.push(
      `Took the unnamed nodes of ${counted(numbered.length, "file")} to be those of the others, ` +
        "in the same order.",
    );
  }
  const numbers = new Map(nodes.map((name, number) => [name.normalize(), number]));
  for (const reading of readings) {
    if (reading.naming === "numbered") continue;
    const renumbered = Int32Array.from(
      reading.nodes.keys(),
      (name) =>
        numbers.get(name) ?? refuse(reading.name, `node ${quote(name)} is not in nodes. Add it.`),
    );
    if (renumbered.every((number, node) => number === node)) continue;
    for (const layer of reading.layers) layer.renumber(renumbered);
  }
  return { nodes, unnamed: !given && named.every(({ nodes }) => nodes.size === 0), notices };
}

/** Whether the files all list the same `count` nodes in one order. */
function listSameNodes(readings: Reading[], count: number): boolean {
  const first = [...readings[0].nodes.keys()];
  return readings.every(({ naming, nodes }) =>
    naming === "listed" && nodes.size === count && first.every((name, n) => nodes.get(name) === n)
  );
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
function checkSizes(numbered: Reading[], given: string[] | undefined, options: ReadOptions): void {
  const padded = options.absentNodes !== undefined;
  const size = given?.length ?? numbered[0]?.nodes.size;
  const odd = numbered.find(({ nodes }) =>
    padded ? given && nodes.size > size : nodes.size !== size
  );
  if (!odd) return;
  const cure = options.format === "series" && !options.transpose
    ? "If each row is a node, pass transpose: true."
    : given && odd.nodes.size > size
    ? "List every node."
    : PADDING_CURE;
  refuse(
    odd.name,
    `it has ${counted(odd.nodes.size, "unnamed node")}, but ${given ? "nodes" : numbered[0].name}` +
      ` has ${size}. ${cure}`,
  );
}
