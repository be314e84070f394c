import { InputError, quote } from "../base/errors.ts";
import { BOOLEAN, LIST, rule, type Rules } from "../base/options.ts";
import { counted } from "../base/summary.ts";
import { plainRow } from "./attributes.ts";
import type { Attributes, NetworksParts } from "./networks.ts";
import { findInterruption, startsSequence } from "./sequences.ts";
import { formatTime } from "./time_labels.ts";
import { TIME_ZONE } from "./time_zones.ts";

export { formatTime };

/** What can be said about networks besides their edges. */
export interface Description {
  /** A distinct name for each network. By default its time, or else its index. */
  ids?: readonly (string | number)[];
  /** A distinct name for each node. By default its index. */
  nodes?: readonly (string | number)[];
  /** When each network was seen, in ascending order within each recording. */
  times?: readonly number[] | readonly Date[];
  /** The zone in which Dates are shown, such as "Europe/Paris". By default UTC. */
  timeZone?: string;
  /** For each network, the recording that it belongs to. Keep a recording's networks together. */
  sequences?: readonly (string | number)[];
  /** For sliding windows, the share of frames in common with the next: 1 − step / window. */
  overlap?: number;
  /** A row for each network. */
  attributes?: readonly Attributes[];
  /** A row for each node. */
  nodeAttributes?: readonly Attributes[];
  /** Whether an edge from i to j differs from one from j to i. */
  directed?: boolean;
}

export const DESCRIPTION_RULES: Rules<Description> = {
  ids: LIST,
  nodes: LIST,
  times: LIST,
  timeZone: TIME_ZONE,
  sequences: LIST,
  overlap: rule(
    "at least 0 and below 1",
    (value) => typeof value === "number" && value >= 0 && value < 1,
  ),
  attributes: LIST,
  nodeAttributes: LIST,
  directed: BOOLEAN,
};

export function refuse(reason: string): never {
  throw new InputError(`Cannot build networks: ${reason}`);
}

/** Checks what is said of `count` networks on `p` nodes, and fills in the defaults. */
export function describe(
  given: Description,
  count: number,
  p: number,
): Omit<NetworksParts, "edges" | "directed"> {
  const { timeZone, overlap } = given, dated = given.times?.[0] instanceof Date;
  const sequences = given.sequences && checkSequences(given.sequences, count);
  const times = given.times && checkTimes(given.times, count, dated, sequences);
  const ids = given.ids ??
    times?.map((time, t) =>
      (sequences ? `${sequences[t]}/` : "") + formatTime(time, dated, timeZone)
    );
  return {
    ids: checkNames("ids", ids, count, "network"),
    nodes: checkNames("nodes", given.nodes, p, "node"),
    times,
    dated,
    timeZone,
    sequences,
    overlap,
    attributes: given.attributes && checkRows("attributes", given.attributes, count, "network"),
    nodeAttributes: given.nodeAttributes &&
      checkRows("nodeAttributes", given.nodeAttributes, p, "node"),
  };
}

function checkLength(
  option: string,
  { length }: readonly unknown[],
  item: string,
  count: number,
  noun: string,
): void {
  if (length === count) return;
  refuse(`${option} has ${counted(length, item)} for ${counted(count, noun)}.`);
}

function checkName(option: string, name: unknown): string {
  if (typeof name === "string" || typeof name === "number") return `${name}`;
  refuse(`${option} holds ${quote(name)}, but a name must be a string or a number.`);
}

function checkNames(
  option: string,
  given: readonly (string | number)[] | undefined,
  count: number,
  noun: string,
): string[] {
  if (!given) return Array.from({ length: count }, (_, index) => String(index));
  checkLength(option, given, "name", count, noun);
  const names = new Set<string>();
  for (const name of given) {
    if (names.size < names.add(checkName(option, name)).size) continue;
    refuse(`${option} holds ${quote(name)} twice. Make names distinct.`);
  }
  return [...names];
}

function checkSequences(given: readonly (string | number)[], count: number): string[] {
  checkLength("sequences", given, "name", count, "network");
  const sequences = Array.from(given, (name) => checkName("sequences", name));
  const t = findInterruption(sequences);
  if (t < 0) return sequences;
  refuse(
    `sequences returns to ${quote(sequences[t])} at network ${t}. ` +
      "Put each recording's networks together.",
  );
}

function checkTimes(
  times: readonly (number | Date)[],
  count: number,
  dated: boolean,
  sequences?: string[],
): number[] {
  checkLength("times", times, "value", count, "network");
  return Array.from(times, (time, t) => {
    const rightKind = dated ? time instanceof Date : typeof time === "number";
    if (!rightKind || !Number.isFinite(+time)) {
      refuse(`times[${t}] is ${quote(time)}. Give all finite numbers or all valid Dates.`);
    }
    if (!startsSequence(sequences, t) && +time <= +times[t - 1]) {
      refuse(`times[${t}] is not after times[${t - 1}]. Put the networks in time order.`);
    }
    return +time;
  });
}

function checkRows(
  option: string,
  rows: readonly Attributes[],
  count: number,
  noun: string,
): Attributes[] {
  checkLength(option, rows, "row", count, noun);
  return Array.from(rows, (row, n) => plainRow(row, `${option}[${n}]`, refuse));
}
