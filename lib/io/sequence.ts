import { counted } from "../core/summary.ts";
import { formatTime } from "../networks/describe.ts";
import { LIMITS } from "./limits.ts";
import { distinct, shortNames } from "./names.ts";
import type { ReadOptions } from "./options.ts";
import { Layer, type Reading } from "./reading.ts";
import { refuse } from "./refuse.ts";

/** One network of the result, and the reading it came from. */
export interface Slot {
  layer: Layer;
  reading: number;
}

/** The networks of all the files, in their final order. */
export interface Sequence {
  slots: Slot[];
  ids?: string[];
  times?: number[];
  notices: string[];
}

/** Lines up the networks of all the files: on one time axis if the files follow each other. */
export function sequenceLayers(
  readings: readonly Reading[],
  name: string,
  options: ReadOptions,
): Sequence {
  const slots = readings.flatMap(({ layers }, reading) =>
    layers.map((layer) => ({ layer, reading }))
  );
  checkCount(slots.length, name);
  const timed = slots.every(({ layer }) => layer.time !== undefined) &&
    readings.every(({ dated }) => dated === readings[0].dated);
  if (timed && followEachOther(slots, options.bin !== undefined)) {
    return onTimeAxis(slots, readings[0], name, options);
  }
  if (options.keepEmpty) {
    refuse(name, "keepEmpty: true needs networks that follow each other in time. Leave it out.");
  }
  const files = shortNames(readings.map((reading) => reading.name));
  const ids = slots.map(({ layer, reading }, index) => {
    const { layers, dated } = readings[reading];
    const own = layer.id ?? (layer.time === undefined ? undefined : formatTime(layer.time, dated));
    if (readings.length === 1) return own ?? (layers.length === 1 ? files[0] : String(index));
    if (layers.length === 1) return files[reading];
    return `${files[reading]}/${own ?? layers.indexOf(layer)}`;
  });
  const overlap = "Some networks share a time, or go back in time, so all are kept apart, untimed.";
  return { slots, ids: distinct(ids), notices: timed ? [overlap] : [] };
}

/** One bin may straddle the end of a file and the start of the next. */
function followEachOther(slots: Slot[], binned: boolean): boolean {
  return slots.slice(1).every(({ layer }, n) =>
    layer.time! > slots[n].layer.time! || (binned && layer.time === slots[n].layer.time)
  );
}

function onTimeAxis(
  given: Slot[],
  { bins }: Reading,
  name: string,
  options: ReadOptions,
): Sequence {
  let slots: Slot[] = [];
  for (const slot of given) {
    const last = slots.at(-1)?.layer;
    if (last && last.time === slot.layer.time) absorb(last, slot.layer);
    else slots.push(slot);
  }
  const notices = [];
  if (bins) {
    // A bin's start, as rounded, may fall a hair into the bin before it.
    const indexOf = ({ layer: { time } }: Slot): number =>
      bins.indexOf(time!) + Number(bins.startOf(bins.indexOf(time!)) !== time);
    const first = indexOf(slots[0]), span = indexOf(slots.at(-1)!) - first + 1;
    if (options.keepEmpty) {
      checkCount(span, name);
      const filled = new Map(slots.map((slot) => [indexOf(slot) - first, slot]));
      slots = Array.from(
        { length: span },
        (_, n) =>
          filled.get(n) ?? { layer: new Layer(undefined, bins.startOf(first + n)), reading: 0 },
      );
    } else if (span > slots.length) {
      const empty = counted(span - slots.length, "empty bin");
      notices.push(`Left out ${empty}. Pass keepEmpty: true to keep them.`);
    }
  }
  const named = slots.every(({ layer }) => layer.id !== undefined);
  const ids = named ? distinct(slots.map(({ layer }) => layer.id!)) : undefined;
  return { slots, ids, times: slots.map(({ layer }) => layer.time!), notices };
}

function absorb(into: Layer, { arcs, mutual, present }: Layer): void {
  arcs.forEach((i, j, weight) => into.arcs.add(i, j, weight));
  mutual.forEach((i, j, weight) => into.mutual.add(i, j, weight));
  into.present = into.present.concat(present);
}

function checkCount(count: number, name: string): void {
  if (count <= LIMITS.networks) return;
  const limit = LIMITS.networks.toLocaleString("en");
  refuse(name, `${counted(count, "network")} is past the limit of ${limit}. Use wider bins.`);
}
