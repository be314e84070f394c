import { counted } from "../../core/summary.ts";
import type { Bins } from "../bins.ts";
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

export const ALWAYS: Spell = { start: -Infinity, end: Infinity };

/** An edge or a node that lasts for a spell, and is entered in each network of that spell. */
export interface Lasting extends Spell {
  enter(layer: Layer): void;
}

/** The first and the last network of a spell. Either may be infinite. */
type Range = [number, number];

/**
 * Makes networks of edges that last. With bins, there is one for each bin that a spell is in.
 * Without, there is a snapshot at each time when a spell starts or has its last moment.
 */
export function spreadSpells(edges: Lasting[], nodes: Lasting[], reading: Reading): void {
  const { bins } = reading, moments = bins ? [] : momentsOf(edges), all = [...edges, ...nodes];
  const ranges = all.map((spell) => bins ? binsOf(spell, bins) : snapshotsOf(spell, moments));
  let earliest = Infinity, latest = -Infinity, total = 0;
  for (const index of ranges.slice(0, edges.length).flat().filter(Number.isFinite)) {
    earliest = Math.min(earliest, Math.max(index, bins ? index : 0));
    latest = Math.max(latest, index);
  }
  for (const range of ranges) {
    range[0] = Math.max(range[0], earliest);
    range[1] = Math.min(range[1], latest);
    total += Math.max(0, range[1] - range[0] + 1);
  }
  if (!(total <= LIMITS.edges) || ![earliest, latest].every(Number.isSafeInteger)) {
    throw new Fault(`goes past the limit of ${counted(LIMITS.edges, "edge")}. Use wider bins.`);
  }

  const layers = new Map<number, Layer>();
  ranges.forEach(([first, last], n) => {
    for (let index = first; index <= last; index++) {
      if (n < edges.length && !layers.has(index)) {
        layers.set(index, reading.addLayer(undefined, bins ? bins.startOf(index) : moments[index]));
      }
      if (layers.has(index)) all[n].enter(layers.get(index)!);
    }
  });
  reading.layers.sort((a, b) => a.time! - b.time!);
}

function binsOf({ start, end, open }: Spell, { indexOf, startOf }: Bins): Range {
  const [first, last] = [start, end].map((time) => Number.isFinite(time) ? indexOf(time) : time);
  if (!open || end === start || end === Infinity) return [first, last];
  const touched = last - Number(startOf(last) === end);
  if (start === -Infinity) return [first, touched];
  // Windows that follow on often hold counts. One that straddles two bins must not count twice.
  const filled = Math.ceil((end - start) / (startOf(first + 1) - startOf(first)));
  return [first, Math.min(touched, first + filled - 1)];
}

function momentsOf(spells: Spell[]): number[] {
  const bounds = spells.flatMap(({ start, end, open }) =>
    open && start > -Infinity ? [start] : [start, end]
  );
  return [...new Set(bounds.filter(Number.isFinite))].sort((a, b) => a - b);
}

function snapshotsOf({ start, end, open }: Spell, moments: readonly number[]): Range {
  const countBefore = (time: number): number => {
    let low = 0, high = moments.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (moments[middle] < time) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  const beforeEnd = countBefore(end), atEnd = moments[beforeEnd] === end && !(open && end > start);
  return [countBefore(start), beforeEnd - Number(!atEnd)];
}
