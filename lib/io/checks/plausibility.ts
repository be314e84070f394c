// Signs that a result, though valid, is not what its files meant.
import { quote } from "../../base/errors.ts";
import { groupBy } from "../../base/group_by.ts";
import type { Steps } from "../../base/steps.ts";
import { counted } from "../../base/summary.ts";
import { loopNotices } from "../../networks/loops.ts";
import { type Networks, partsOf } from "../../networks/networks.ts";
import type { Reading } from "../build/reading.ts";
import { isMissing } from "../cells/spelling.ts";
import { baseName } from "../names.ts";
import type { ReadOptions } from "../options.ts";
import { holdsFractions } from "../plan/content.ts";
import { weightDoubts } from "./weights.ts";

export function* doubts(
  nets: Networks,
  readings: readonly Reading[],
  options: ReadOptions,
): Steps<string[]> {
  return [
    measurementsAsNames(nets),
    strangerFile(readings) ?? strangerNetworks(nets),
    numbersSpeltTwice(nets),
    listsAsNames(nets),
    placeholderNode(nets) ?? codedNodes(nets),
    mixedNumbering(readings),
    ...yield* weightDoubts(nets),
    mixedWeights(readings),
    busyMidnight(readings),
    ...options.loops ? [] : loopNotices(partsOf(nets).edges),
  ].filter((notice) => notice !== undefined);
}

function measurementsAsNames({ nodes }: Networks): string | undefined {
  const some = nodes.filter((_, n) => n % Math.ceil(nodes.length / 1000) === 0);
  if (!holdsFractions(some)) return undefined;
  const example = quote(some.find((name) => holdsFractions([name])));
  return `Most nodes have names such as ${example}, which look like weights. Check the columns.`;
}

/** pandas writes 7 as 7.0 once a column has a gap, and a spreadsheet writes 007 as 7. */
function numbersSpeltTwice({ nodes }: Networks): string | undefined {
  if (!nodes.some((name) => /^0\d+$|^\d+\.0+$/.test(name))) return undefined;
  const numbers = nodes.filter((name) => /^\d+(\.0+)?$/.test(name));
  const spellings = groupBy(numbers, (name) => name.replace(/^0+(?=\d)|\.0+$/g, ""));
  const pair = [...spellings.values()].find(({ length }) => length > 1)?.slice(0, 2);
  return pair && `Kept apart nodes that are one number, such as ${pair.map(quote).join(" and ")}.`;
}

/** A mail to several people has them all in one cell. */
function listsAsNames({ nodes }: Networks): string | undefined {
  const parted = nodes.filter((name) => /[,;|]/.test(name));
  const known = new Set(parted.length > 0 ? nodes : []),
    list = parted.find((name) => {
      const items = name.split(/[,;|]/).map((item) => item.trim());
      return items.length > 1 && items.every((item) => known.has(item) || item.includes("@"));
    });
  return list && `The node ${quote(list)} looks like a list of nodes. Give each a row of its own.`;
}

function placeholderNode({ nodes }: Networks): string | undefined {
  const name = nodes.find(isMissing);
  const numbered = nodes.every((node) => isMissing(node) || /^\d+$/.test(node));
  const cure = numbered ? 'pass missing: "absent"' : "remove its rows";
  return name && `Took ${quote(name)} as a node. If it means missing, ${cure}.`;
}

/** Among numbered nodes, a few negative ones or a far row of nines stand for "none" or "unknown". */
function codedNodes({ nodes }: Networks): string | undefined {
  const codes = nodes.filter((name) => /^-\d+$|^9{3,}$/.test(name));
  if (codes.length === 0 || codes.length > 3 || nodes.length < 3 * codes.length) return undefined;
  const most = nodes.reduce((most, name) => codes.includes(name) ? most : Math.max(most, +name), 0);
  const odd = Number.isNaN(most) ? [] : codes.filter((name) => +name < 0 || +name > 2 * most);
  if (odd.length === 0) return undefined;
  return `Took ${odd.join(" and ")} as ${
    odd.length > 1 ? "nodes" : "a node"
  }, among ids from 0 to ` +
    `${most}. If such a code stands for no one, or for anyone unknown, remove its rows.`;
}

/** Some programs count nodes from 0, and others from 1. */
function mixedNumbering(readings: readonly Reading[]): string | undefined {
  const countsFrom = (first: number): Reading[] =>
    readings.filter(({ nodes, naming }) =>
      naming !== "numbered" && nodes.size > 2 && nodes.has(String(first)) &&
      [...Array(nodes.size).keys()].every((n) => nodes.has(String(first + n)))
    );
  const [[fromZero], fromOne] = [countsFrom(0), countsFrom(1)];
  const other = fromOne.find(({ nodes }) => nodes.size === fromZero?.nodes.size);
  return other && `${baseName(fromZero.name)} numbers its nodes from 0, and ` +
      `${baseName(other.name)} from 1. Check that a number means one node in both.`;
}

/** A file that shares no node with the others probably names them in another way. */
export function strangerFile(readings: readonly Reading[]): string | undefined {
  const named = readings.filter(({ nodes }) => nodes.size > 0), files = new Map<string, number>();
  if (named.length < 2 || named.every(({ naming }) => naming === "numbered")) return undefined;
  for (const { nodes } of named) {
    for (const name of nodes.keys()) files.set(name, (files.get(name) ?? 0) + 1);
  }
  const [first] = named[0].nodes.keys();
  const alone = ({ nodes }: Reading): boolean =>
    [...nodes.keys()].every((name) => files.get(name) === 1);
  const apart = ({ nodes }: Reading): boolean =>
    nodes.size > 2 && ![...named[0].nodes.keys()].some((name) => nodes.has(name));
  const odd = named.slice(1).find((reading) => alone(reading) || apart(reading));
  if (!odd) return undefined;
  const [other] = odd.nodes.keys();
  return `${baseName(named[0].name)} and ${baseName(odd.name)} share no node: ` +
    `one has ${quote(first)} and the other ${quote(other)}. Check that they name them alike.`;
}

function strangerNetworks(nets: Networks): string | undefined {
  const owners = new Int32Array(nets.nodes.length).fill(-1), { edges } = partsOf(nets);
  if (edges.filter(({ weights }) => weights.length > 0).length < 2) return undefined;
  for (const [t, { sources, targets }] of edges.entries()) {
    for (const ends of [sources, targets]) {
      for (const node of ends) {
        if (owners[node] >= 0 && owners[node] !== t) return undefined;
        owners[node] = t;
      }
    }
  }
  return "No two networks share a node that has edges. Check that they name their nodes alike.";
}

function mixedWeights(readings: readonly Reading[]): string | undefined {
  const [some, others] = [true, false]
    .map((kind) => readings.filter(({ weighted, nodes }) => weighted === kind && nodes.size > 0));
  if (some.length === 0 || others.length === 0) return undefined;
  return `Found weights in ${counted(some.length, "file")} and none in ${others.length}, such as ` +
    `${baseName(others[0].name)}, whose rows each count 1. Check their columns.`;
}

/**
 * Days should be cut where little happens. Compares the four hours around midnight with the quietest
 * four: they must be twice as busy, by three standard errors of Poisson counts, and not quiet either.
 */
function busyMidnight(readings: readonly Reading[]): string | undefined {
  const days = readings.flatMap(({ days }) => days ?? []);
  const around = (hour: number): number =>
    days.reduce(
      (sum, { hours }) => sum + [22, 23, 0, 1].reduce((n, h) => n + hours[(hour + h) % 24], 0),
      0,
    );
  const counts = Array.from({ length: 24 }, (_, hour) => around(hour));
  const [midnight] = counts, quietest = Math.min(...counts);
  const busy = midnight > 2 * quietest &&
    midnight - quietest > 3 * Math.sqrt(midnight + quietest) &&
    midnight > Math.max(...counts) / 4;
  const elsewhere = days.some(({ offset, hours }) => offset && hours.some(Boolean));
  if (!busy && !elsewhere) return undefined;
  const zone = 'timeZone: "America/New_York"';
  if (days.some(({ offset }) => offset === undefined)) {
    return "Days were cut at midnight, which splits the busy hours. If the times are in UTC, end " +
      `them with Z, and name the zone that they were recorded in, such as with ${zone}.`;
  }
  const reason = busy ? "which splits the busy hours" : "though the times are from another zone";
  return `Days were cut at midnight UTC, ${reason}. For local days, name the zone, such as with ${zone}.`;
}
