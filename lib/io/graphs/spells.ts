import { counted } from "../../core/summary.ts";
import { LIMITS } from "../limits.ts";
import type { Layer, Reading } from "../reading.ts";
import { Fault } from "../refuse.ts";

/** A stretch of time. A bound that a file leaves out is infinite. */
export interface Spell {
  start: number;
  end: number;
  /** Whether the spell stops just short of its end. */
  open?: boolean;
}

/** Something that lasts for a spell, and is entered in each network that the spell touches. */
export interface Lasting extends Spell {
  enter(layer: Layer): void;
}

/**
 * Makes networks of edges that last. With bins, there is one for each bin that a spell touches.
 * Without, there is a snapshot at each time when a spell starts or has its last moment.
 */
export function spreadSpells(edges: Lasting[], nodes: Lasting[], reading: Reading): void {
  const { bins } = reading;
  const bounds = edges.flatMap(({ start, end, open }) => open && !bins ? [start] : [start, end]);
  const moments = [...new Set(bounds.filter(Number.isFinite))].sort((a, b) => a - b);
  if (moments.length === 0) moments.push(0);
  const position = bins?.indexOf ?? ((time: number) => lastAtOrBefore(moments, time));
  const timeAt = bins?.startOf ?? ((index: number) => moments[index]);
  const lastOf = ({ start, end, open }: Spell): number =>
    position(end) - Number(Boolean(open) && end > start && timeAt(position(end)) === end);
  const earliest = position(moments[0]);
  const latest = edges.reduce((most, spell) => {
    const known = Number.isFinite(spell.end)
      ? lastOf(spell)
      : position(Math.max(spell.start, moments[0]));
    return Math.max(most, known);
  }, earliest);
  const rangeOf = (spell: Spell): [number, number] => {
    if (spell.start === -Infinity) {
      return [earliest, spell.end === Infinity ? latest : lastOf(spell)];
    }
    const first = position(spell.start), late = !bins && timeAt(first) !== spell.start;
    return [first + Number(late), spell.end === Infinity ? latest : lastOf(spell)];
  };
  const ranges = [...edges, ...nodes].map(rangeOf)
    .map(([first, last]) => [Math.max(first, earliest), Math.min(last, latest)]);
  const total = ranges.reduce((sum, [first, last]) => sum + Math.max(0, last - first + 1), 0);
  if (
    !(total <= LIMITS.edges) || !Number.isSafeInteger(latest) || !Number.isSafeInteger(earliest)
  ) {
    throw new Fault(`goes past the limit of ${counted(LIMITS.edges, "edge")}. Use wider bins.`);
  }

  const layers = new Map<number, Layer>();
  [...edges, ...nodes].forEach((spell, n) => {
    for (let index = ranges[n][0]; index <= ranges[n][1]; index++) {
      if (n < edges.length && !layers.has(index)) {
        layers.set(index, reading.addLayer(undefined, timeAt(index)));
      }
      if (layers.has(index)) spell.enter(layers.get(index)!);
    }
  });
  reading.layers.sort((a, b) => a.time! - b.time!);
}

/** The index of the last moment that is not after `time`, or −1. */
function lastAtOrBefore(moments: readonly number[], time: number): number {
  let low = -1, high = moments.length;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (moments[middle] <= time) low = middle;
    else high = middle;
  }
  return low;
}
