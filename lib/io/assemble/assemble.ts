import type { Steps } from "../../base/steps.ts";
import { counted } from "../../base/summary.ts";
import { describe } from "../../networks/describe.ts";
import { INFINITE_DIAGONAL, MISSING_DIAGONAL } from "../../networks/loops.ts";
import { Networks } from "../../networks/networks.ts";
import { nameSides } from "../build/grids/sides.ts";
import type { Layer, Reading } from "../build/reading.ts";
import { windowInBins } from "../check_options.ts";
import {
  absenceNotices,
  eventNotice,
  fileNotices,
  lookalikeNotices,
  looksLikeEvents,
  missingNotices,
} from "../checks/notices.ts";
import { doubts } from "../checks/plausibility.ts";
import { LIMITS } from "../limits.ts";
import { baseName } from "../names.ts";
import type { ReadOptions } from "../options.ts";
import { refuse } from "../refuse.ts";
import { EARLIEST_UNIX_TIME } from "../time/bins.ts";
import { type GivenTimes, spreadTimes } from "../time/given_times.ts";
import { settleDirection } from "./direction.ts";
import { matchNodes } from "./match_nodes.ts";
import { listEdges } from "./orient.ts";
import { isPart, mergeParts } from "./parts.ts";
import { type Sequence, sequenceLayers } from "./sequence.ts";
import { uniteSpellings } from "./spellings.ts";

/** Networks, with what a table of attributes needs to find them by. */
export interface Assembled {
  nets: Networks;
  /** The file that each network came from. */
  files: string[];
  /** Whether the nodes, or the networks, have only their positions for names. */
  unnamedNodes: boolean;
  unnamedNetworks: boolean;
}

export function collectionName(readings: readonly Reading[]): string {
  if (readings.length === 1) return readings[0].name;
  const sheets = readings.every(({ name }) => /\.xls[xm]\/[^/]*$/i.test(name));
  return counted(readings.length, sheets ? "sheet" : "file");
}

/** Joins what the files held into one `Networks`, and says in its notices what was done. */
export function* assemble(
  readings: Reading[],
  options: ReadOptions,
  given?: GivenTimes,
): Steps<Assembled> {
  const name = collectionName(readings), { timeZone } = options;
  const [window, step] = windowInBins(options) ?? [];
  checkReadings(readings, options);
  const sides = options.format === "bipartite" ? nameSides(readings) : undefined;
  const respelt = options.nodes?.some((name) => /\.0$/.test(String(name)))
    ? []
    : uniteSpellings(readings);
  const matched = matchNodes(readings, options), { nodes } = matched;
  if (nodes.length === 0) refuse(name, "it is empty: there are no nodes and no edges.");
  mergeParts(readings, options);
  const filled = readings.filter(({ layers }) => layers.length > 0);
  const sequence = sequenceLayers(filled, name, options), { slots, ids, sequences } = sequence;
  const layers = slots.map(({ layer }) => layer), { dated } = given ?? filled[0];
  const times = given ? spreadTimes(given, slots.length, sequences) : sequence.times;
  checkTimes(sequence, dated, name, options);
  const loopNotices = settleLoops(layers, readings, options);
  const direction = yield* settleDirection(slots, nodes, options.directed),
    { directed } = direction;

  const hideAbsent = options.absentNodes === "unobserved";
  if (hideAbsent && nodes.length * slots.length > LIMITS.edges) {
    refuse(name, 'there are too many nodes and networks for absentNodes: "unobserved".');
  }
  const { edges, unobserved, absentShare } = yield* listEdges(
    layers,
    nodes.length,
    direction,
    hideAbsent,
  );
  const described = layers.some(({ attributes }) => attributes);
  const description = describe(
    {
      nodes,
      ids,
      times: dated ? times?.map((time) => new Date(time)) : times,
      timeZone,
      overlap: window && Math.max(0, 1 - step! / window),
      sequences,
      attributes: described ? layers.map(({ attributes }) => attributes ?? {}) : undefined,
      nodeAttributes: sides?.size
        ? nodes.map((node) => ({ side: sides.get(node) ?? null }))
        : undefined,
    },
    layers.length,
    nodes.length,
  );
  const nets = new Networks({ ...description, edges, directed, unobserved });
  const kinds = [...new Set(readings.map(({ kind }) => kind))].slice(0, 3).join("; ");
  nets.notices.push(
    `Read ${nets}, from ${baseName(name)} (${kinds}).`,
    ...direction.notices,
    ...respelt,
    ...matched.notices,
    ...sequence.notices,
    ...loopNotices,
    ...missingNotices(readings, options),
    ...looksLikeEvents(nets, options) ? [eventNotice(nets)] : absenceNotices(absentShare, options),
    ...lookalikeNotices(nodes),
    ...yield* doubts(nets, readings, options),
    ...fileNotices(readings),
  );
  return {
    nets,
    files: slots.map(({ reading }) => reading.name),
    unnamedNodes: matched.unnamed,
    unnamedNetworks: !ids && !sequence.times,
  };
}

function checkReadings(readings: readonly Reading[], options: ReadOptions): void {
  const anyFilled = readings.some(({ nodes }) => nodes.size > 0);
  const lasting = ["start", "end", "duration"].find((role) => role in (options.columns ?? {}));
  for (const reading of readings) {
    const { name, layers, bins, direction, weighted } = reading;
    if (anyFilled && reading.nodes.size === 0 && isPart(reading, options)) reading.layers = [];
    else if (layers.length === 0) refuse(name, "it holds no edges and no networks.");
    else if (options.format === "vectors" && reading.kind !== "vectors") {
      refuse(name, 'it is no table of numbers. Leave format: "vectors" out.');
    } else if (lasting && weighted === undefined) {
      refuse(name, `only a table of edges can have a column for the ${lasting}. Save it as CSV.`);
    } else if (options.bin !== undefined && !bins) {
      const cure = direction === "matrix" ? "" : ', or give a column the role "time"';
      refuse(name, `it has no times to put in bins. Leave bin out${cure}.`);
    }
  }
}

/** Refuses options about time that had no effect, or that were meant for other units. */
function checkTimes({ times }: Sequence, dated: boolean, name: string, options: ReadOptions): void {
  const { bin, origin, timeZone } = options;
  if (!dated && (origin || timeZone)) {
    refuse(name, `it has no times for ${origin ? "origin" : "timeZone"} to place. Leave it out.`);
  }
  if (dated || typeof bin !== "string" || new Set(times).size !== 1) return;
  if (times![0] >= EARLIEST_UNIX_TIME) return;
  refuse(
    name,
    `its times, taken as seconds, all fall in one bin of ${bin}. ` +
      `If they count something else, give a width in their units, such as bin: ${
        parseFloat(bin) || 1
      }.`,
  );
}

/** Drops all the loops if the caller asks, or if any is infinite. Gives what there is to say. */
function settleLoops(
  layers: Layer[],
  readings: readonly Reading[],
  { loops }: ReadOptions,
): string[] {
  const odd = new Set(readings.map(({ oddLoops }) => oddLoops));
  if (loops === "drop" || odd.has("infinite")) {
    for (const layer of layers) layer.dropLoops();
  }
  return odd.has("infinite") ? [INFINITE_DIAGONAL] : odd.has("missing") ? [MISSING_DIAGONAL] : [];
}
