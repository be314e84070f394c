import { InputError, quote } from "../core/errors.ts";
import { BOOLEAN, LIST, type Rules } from "../core/options.ts";
import { counted } from "../core/summary.ts";
import type { NetworksParts } from "./networks.ts";

/** What can be said about networks besides their edges. */
export interface Description {
  /** A distinct name for each network. By default its time, or else its index. */
  ids?: readonly (string | number)[];
  /** A distinct name for each node. By default its index. */
  nodes?: readonly (string | number)[];
  /** When each network was seen, in ascending order. */
  times?: readonly number[] | readonly Date[];
  directed?: boolean;
}

export const DESCRIPTION_RULES: Rules<Description> = {
  ids: LIST,
  nodes: LIST,
  times: LIST,
  directed: BOOLEAN,
};

export function refuse(reason: string): never {
  throw new InputError(`Cannot build networks: ${reason}`);
}

/** A time as text: a number as it is, a date in ISO form (UTC) without its trailing zeros. */
export function formatTime(time: number, dated: boolean): string {
  if (!dated) return String(time);
  return new Date(time).toISOString().replace(/(T00:00)?(:00)?\.000Z$|Z$/, "").replace("T", " ");
}

/** Checks the names and times of `count` networks on `p` nodes, and fills in their defaults. */
export function describe(
  { ids, nodes, times }: Description,
  count: number,
  p: number,
): Pick<NetworksParts, "ids" | "nodes" | "times" | "dated"> {
  const dated = times?.[0] instanceof Date;
  const numbers = times && checkTimes(times, count, dated);
  return {
    ids: checkNames("ids", ids ?? numbers?.map((t) => formatTime(t, dated)), count, "network"),
    nodes: checkNames("nodes", nodes, p, "node"),
    times: numbers,
    dated,
  };
}

function checkNames(
  option: string,
  given: readonly (string | number)[] | undefined,
  count: number,
  noun: string,
): string[] {
  if (!given) return Array.from({ length: count }, (_, index) => String(index));
  if (given.length !== count) {
    refuse(`${option} has ${counted(given.length, "name")} for ${counted(count, noun)}.`);
  }
  const names = new Set<string>();
  for (const name of given) {
    if (typeof name !== "string" && typeof name !== "number") {
      refuse(`${option} holds ${quote(name)}, but a name must be a string or a number.`);
    }
    if (names.has(`${name}`)) refuse(`${option} holds ${quote(name)} twice. Make names distinct.`);
    names.add(`${name}`);
  }
  return [...names];
}

function checkTimes(times: readonly (number | Date)[], count: number, dated: boolean): number[] {
  if (times.length !== count) {
    refuse(`times has ${counted(times.length, "value")} for ${counted(count, "network")}.`);
  }
  return Array.from(times, (time, t) => {
    const rightKind = dated ? time instanceof Date : typeof time === "number";
    if (!rightKind || !Number.isFinite(+time)) {
      refuse(`times[${t}] is ${quote(time)}. Give all finite numbers or all valid Dates.`);
    }
    if (t > 0 && +time <= +times[t - 1]) {
      refuse(`times[${t}] is not after times[${t - 1}]. Put the networks in time order.`);
    }
    return +time;
  });
}
