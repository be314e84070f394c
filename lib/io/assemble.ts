import { counted } from "../core/summary.ts";
import { networksFromEdges } from "../networks/from_edges.ts";
import type { Networks } from "../networks/networks.ts";
import { orient, settleDirection } from "./direction.ts";
import { LIMITS } from "./limits.ts";
import { matchNodes } from "./match_nodes.ts";
import { baseName } from "./names.ts";
import {
  absenceNotices,
  eventNotice,
  fileNotices,
  lookalikeNotices,
  looksLikeEvents,
  missingNotices,
} from "./notices.ts";
import type { ReadOptions } from "./options.ts";
import type { Layer, Reading } from "./reading.ts";
import { refuse } from "./refuse.ts";
import { sequenceLayers } from "./sequence.ts";

/** 1973. Years, and dates such as 20240115, are smaller numbers. */
const EARLIEST_UNIX_TIME = 1e8;

/** Joins what the files held into one `Networks`, and says in its notices what was done. */
export function assemble(readings: Reading[], options: ReadOptions, leftOut: string[]): Networks {
  const name = readings.length === 1 ? readings[0].name : counted(readings.length, "file");
  for (const reading of readings) {
    if (reading.layers.length === 0) refuse(reading.name, "it holds no edges and no networks.");
    if (options.bin !== undefined && !reading.bins) {
      const cure = reading.direction === "matrix" ? "" : ', or give a column the role "time"';
      refuse(reading.name, `it has no times to put in bins. Leave bin out${cure}.`);
    }
  }
  const nodes = matchNodes(readings, options);
  if (nodes.length === 0) refuse(name, "it is empty: there are no nodes and no edges.");
  const { slots, ids, times, notices } = sequenceLayers(readings, name, options);
  const [only] = times?.length === 1 && !readings[0].dated ? times : [];
  if (typeof options.bin === "string" && only < EARLIEST_UNIX_TIME) {
    refuse(
      name,
      `its times, taken as seconds, all fall in one bin of ${options.bin}. ` +
        `If they count something else, give a width in their units, such as bin: ${
          parseFloat(options.bin) || 1
        }.`,
    );
  }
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
    ...looksLikeEvents(nets, options)
      ? [eventNotice(nets)]
      : absenceNotices(absentShare(slots.map(({ layer }) => layer), nodes.length), options),
    ...lookalikeNotices(nodes),
    ...fileNotices(readings),
    ...leftOut,
  );
  return nets;
}

function absentNodes(layer: Layer, p: number): number[] {
  const seen = new Uint8Array(p), absent = [];
  layer.forEachNode((node) => seen[node] = 1);
  for (let node = 0; node < p; node++) if (!seen[node]) absent.push(node);
  return absent;
}

/** The share of the nodes that a network never mentions, on average. */
function absentShare(layers: Layer[], p: number): number {
  const lastSeen = new Int32Array(p).fill(-1);
  let mentioned = 0;
  layers.forEach((layer, t) =>
    layer.forEachNode((node) => {
      if (lastSeen[node] !== t) mentioned++;
      lastSeen[node] = t;
    })
  );
  return 1 - mentioned / (p * layers.length);
}
