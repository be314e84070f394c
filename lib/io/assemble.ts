import { quote } from "../core/errors.ts";
import { counted } from "../core/summary.ts";
import { networksFromEdges } from "../networks/from_edges.ts";
import type { Networks } from "../networks/networks.ts";
import { orient, settleDirection } from "./direction.ts";
import { LIMITS } from "./limits.ts";
import { baseName, sortNaturally } from "./names.ts";
import type { ReadOptions } from "./options.ts";
import type { Layer, Reading } from "./reading.ts";
import { refuse } from "./refuse.ts";
import { sequenceLayers } from "./sequence.ts";

const MOST_FILE_NOTICES = 12;

/** Joins what the files held into one `Networks`, and says in its notices what was done. */
export function assemble(readings: Reading[], options: ReadOptions, leftOut: string[]): Networks {
  const name = readings.length === 1 ? readings[0].name : counted(readings.length, "file");
  for (const reading of readings) {
    if (reading.layers.length === 0) refuse(reading.name, "it holds no networks.");
    if (options.bin !== undefined && !reading.bins) {
      refuse(reading.name, 'it has no times to put in bins. Give "time" a place in columns.');
    }
  }
  const nodes = matchNodes(readings, options.nodes?.map(String));
  if (nodes.length === 0) refuse(name, "there are no nodes.");
  const { slots, ids, times, notices } = sequenceLayers(readings, name, options);
  for (const reading of readings) reading.layers = [];
  for (const { layer, reading } of slots) readings[reading].layers.push(layer);
  const direction = settleDirection(readings, nodes, options.directed), { directed } = direction;

  const hideAbsent = options.absentNodes === "unobserved";
  if (hideAbsent && nodes.length * slots.length > LIMITS.edges) {
    refuse(name, 'there are too many nodes and networks for absentNodes: "unobserved".');
  }
  const lists = slots.map(({ layer, reading }) => ({
    ...orient(layer, directed, direction.mirrored[reading]),
    unobservedNodes: layer.unobserved.concat(hideAbsent ? absentNodes(layer, nodes.length) : []),
  }));
  const nets = networksFromEdges(lists, {
    nodes,
    directed,
    ids,
    times: readings[0].dated ? times?.map((time) => new Date(time)) : times,
  });
  const kinds = [...new Set(readings.map(({ kind }) => kind))].slice(0, 3).join("; ");
  nets.notices.push(
    `Read ${nets}, from ${baseName(name)} (${kinds}).`,
    ...direction.notices,
    ...notices,
    ...missingNotices(readings, options),
    ...fileNotices(readings),
    ...leftOut,
  );
  return nets;
}

/** Lists the nodes of all the files, and renumbers each file's edges to match. */
function matchNodes(readings: Reading[], given: string[] | undefined): string[] {
  checkSizes(readings, given);
  const nodes = given ?? listNodes(readings);
  const numbers = new Map(nodes.map((name, number) => [name, number]));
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

function absentNodes({ arcs, mutual, present }: Layer, p: number): number[] {
  const seen = new Uint8Array(p), absent = [];
  for (const edges of [arcs, mutual]) edges.forEach((i, j) => seen[i] = seen[j] = 1);
  for (const node of present) seen[node] = 1;
  for (let node = 0; node < p; node++) if (!seen[node]) absent.push(node);
  return absent;
}

function missingNotices(readings: Reading[], { missing }: ReadOptions): string[] {
  const count = readings.reduce((sum, { missingCount }) => sum + missingCount, 0);
  return count > 0 ? [`Took ${counted(count, "missing value")} as ${missing}.`] : [];
}

/** Each notice once, however many files gave it. */
function fileNotices(readings: Reading[]): string[] {
  const files = new Map<string, string[]>();
  for (const { name, notices } of readings) {
    for (const notice of notices) {
      (files.get(notice) ?? files.set(notice, []).get(notice)!).push(name);
    }
  }
  const lines = [...files].map(([notice, names]) => {
    if (names.length === readings.length) return notice;
    return `${names.length === 1 ? baseName(names[0]) : counted(names.length, "file")}: ${notice}`;
  });
  const more = lines.splice(MOST_FILE_NOTICES).length;
  return more > 0 ? [...lines, `There were ${counted(more, "more such notice")}.`] : lines;
}
