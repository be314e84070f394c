import { counted } from "../../../base/summary.ts";
import { LIMITS } from "../../limits.ts";
import { Fault } from "../../refuse.ts";
import type { Bins } from "../../time/bins.ts";
import type { Layer, Reading } from "../reading.ts";

/** A stretch of time. A bound that a file leaves out is infinite. */
export interface Spell {
  start: number;
  end: number;
  /** Whether the spell begins just after its start. */
  startOpen?: boolean;
  /** Whether the spell stops just short of its end. */
  open?: boolean;
}

export const ALWAYS: Spell = { start: -Infinity, end: Infinity };

/**
 * An edge or a node that lasts for a spell, and is entered in each network of that spell.
 * Neighbours in a list that share their `enter` are one thing, which no network gets twice.
 */
export interface Lasting extends Spell {
  enter(layer: Layer): void;
  /** Whether it is a count for a window of time, which must not count in two bins. */
  window?: boolean;
  /** It stays out of the networks that these spells touch. */
  except?: Spell[];
}

export const NEVER_TOGETHER = "Left out edges whose two nodes never exist at the same time.";

/** The first and the last network of a spell. Either may be infinite. */
type Range = [number, number];

export function isBounded({ start, end }: Spell): boolean {
  return Number.isFinite(start) || Number.isFinite(end);
}

/** The times that lie in both lists of spells. */
export function intersect(some: Spell[], others: Spell[]): Spell[] {
  if (!others.every(isBounded)) return some;
  const [left, right] = [some, others].map(united), both = [];
  for (let i = 0, j = 0; i < left.length && j < right.length;) {
    const { start, startOpen } = byStart(left[i], right[j]) > 0 ? left[i] : right[j];
    const { end, open } = byEnd(left[i], right[j]) < 0 ? left[i++] : right[j++];
    if (start < end || (start === end && !startOpen && !open)) {
      both.push({ start, end, startOpen, open });
    }
  }
  return both;
}

/**
 * When an edge exists, given the spells of its two nodes. They bound it only where it states no
 * bounds of its own, since published files have real edges outside the spells of their nodes.
 */
export function withinNodes(own: Spell[], source = [ALWAYS], target = [ALWAYS]): Spell[] {
  const isStated = ({ start, end }: Spell): boolean => Number.isFinite(end - start);
  if (own.every(isStated)) return own;
  const unstated = own.filter((spell) => !isStated(spell));
  return own.filter(isStated).concat(intersect(intersect(unstated, source), target));
}

/** The same times, as spells in order that do not overlap. */
function united(spells: Spell[]): Spell[] {
  const result: Spell[] = [];
  for (const spell of spells.toSorted(byStart)) {
    const last = result.at(-1);
    if (!last || spell.start >= last.end) result.push({ ...spell });
    else if (byEnd(last, spell) < 0) Object.assign(last, { end: spell.end, open: spell.open });
  }
  return result;
}

function byStart(a: Spell, b: Spell): number {
  return a.start === b.start ? Number(!!a.startOpen) - Number(!!b.startOpen) : a.start - b.start;
}

function byEnd(a: Spell, b: Spell): number {
  return a.end === b.end ? Number(!!b.open) - Number(!!a.open) : a.end - b.end;
}

/**
 * Makes networks of edges that last. With bins, there is one for each bin that a spell is in.
 * Without, there is a snapshot at each time when a spell starts or has its last moment.
 */
export function spreadSpells(edges: Lasting[], nodes: Lasting[], reading: Reading): void {
  const { bins } = reading, moments = bins ? [] : momentsOf(edges);
  const rangeOf = (spell: Spell): Range => bins ? binsOf(spell, bins) : snapshotsOf(spell, moments);
  const ownRange = (spell: Lasting): Range =>
    bins && spell.window ? windowBins(spell, bins) : rangeOf(spell);
  let earliest = Infinity, latest = -Infinity, total = 0;
  for (const edge of edges) {
    for (const index of ownRange(edge).filter(Number.isFinite)) {
      earliest = Math.min(earliest, Math.max(index, bins ? index : 0));
      latest = Math.max(latest, index);
    }
  }
  const [edgeRuns, nodeRuns] = [edges, nodes].map((list) =>
    things(list).map((spells) => {
      const outside: Range[] = [[-Infinity, earliest - 1], [latest + 1, Infinity]];
      const barred = outside.concat(spells[0].except?.map(rangeOf) ?? []);
      const ranges = without(spells.map(ownRange), barred);
      for (const [first, last] of ranges) total += last - first + 1;
      return { ranges, enter: spells[0].enter };
    })
  );
  if (!(total <= LIMITS.edges) || ![earliest, latest].every(Number.isSafeInteger)) {
    throw new Fault(`goes past the limit of ${counted(LIMITS.edges, "edge")}. Use wider bins.`);
  }

  const layers = new Map<number, Layer>();
  for (const runs of [edgeRuns, nodeRuns]) {
    for (const { ranges, enter } of runs) {
      for (const [first, last] of ranges) {
        for (let index = first; index <= last; index++) {
          if (runs === edgeRuns && !layers.has(index)) {
            const time = bins ? bins.startOf(index) : moments[index];
            layers.set(index, reading.addLayer(undefined, time));
          }
          if (layers.has(index)) enter(layers.get(index)!);
        }
      }
    }
  }
  reading.layers.sort((a, b) => a.time! - b.time!);
}

/** Groups the spells of each edge or node. */
function things(spells: Lasting[]): Lasting[][] {
  const groups: Lasting[][] = [];
  spells.forEach((spell, n) => {
    if (spell.enter === spells[n - 1]?.enter) groups.at(-1)!.push(spell);
    else groups.push([spell]);
  });
  return groups;
}

/** The networks in some range but in no barred one, each once. The last bar never ends. */
function without(ranges: Range[], barred: Range[]): Range[] {
  const inOrder = (list: Range[]): Range[] =>
    list.filter(([first, last]) => first <= last).sort(([a], [b]) => a - b || 0);
  const bars = inOrder(barred), kept: Range[] = [];
  let next = -Infinity, bar = 0;
  for (const [first, last] of inOrder(ranges)) {
    for (next = Math.max(next, first); next <= last && bar < bars.length;) {
      const [from, to] = bars[bar], until = Math.min(last, from - 1);
      if (next < from) kept.push([next, until]);
      if (from > last) {
        next = last + 1;
        break;
      }
      next = Math.max(next, to + 1);
      bar++;
    }
  }
  return kept;
}

function binsOf({ start, end, open }: Spell, { indexOf, startOf }: Bins): Range {
  const [first, last] = [start, end].map((time) => Number.isFinite(time) ? indexOf(time) : time);
  const stopsShort = open && end > start && end < Infinity && startOf(last) === end;
  return [first, stopsShort ? last - 1 : last];
}

/** A window counts in only as many bins as it could fill, however it straddles them. */
function windowBins(spell: Spell, bins: Bins): Range {
  const [first, last] = binsOf(spell, bins);
  if (!Number.isFinite(last - first) || spell.end === spell.start) return [first, last];
  const width = bins.startOf(first + 1) - bins.startOf(first);
  return [first, Math.min(last, first + Math.ceil((spell.end - spell.start) / width) - 1)];
}

function momentsOf(spells: Spell[]): number[] {
  const inOrder = (times: number[]): number[] =>
    [...new Set(times.filter(Number.isFinite))].sort((a, b) => a - b);
  const moments = inOrder(
    spells.flatMap(({ start, end, open }) => open && start > -Infinity ? [start] : [start, end]),
  );
  // A spell with open bounds may hold none of those, and must not be lost.
  const within = spells.filter((spell) => {
    const [first, last] = snapshotsOf(spell, moments);
    return first > last;
  }).map(({ start, end }) =>
    Number.isFinite(end - start) ? (start + end) / 2 : end === Infinity ? start + 1 : end - 1
  );
  return within.length > 0 ? inOrder(moments.concat(within)) : moments;
}

function snapshotsOf({ start, end, startOpen, open }: Spell, moments: readonly number[]): Range {
  const countBefore = (time: number): number => {
    let low = 0, high = moments.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (moments[middle] < time) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  const first = countBefore(start), afterStart = startOpen && moments[first] === start;
  const beforeEnd = countBefore(end), atEnd = moments[beforeEnd] === end && !(open && end > start);
  return [first + Number(!!afterStart), beforeEnd - Number(!atEnd)];
}
