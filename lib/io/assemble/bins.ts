// What is done to the bins of one recording: joining, trimming, filling and sliding windows.
import { counted } from "../../base/summary.ts";
import { formatTime } from "../../networks/time_labels.ts";
import { Layer } from "../build/reading.ts";
import { windowInBins } from "../check_options.ts";
import type { ReadOptions } from "../options.ts";
import { refuse } from "../refuse.ts";
import type { Slot } from "./recordings.ts";

/** A stretch in which this many events are due is empty by chance less than once in a thousand. */
const FEWEST_DUE = 7;
const FEWEST_FULL_BINS = 3;

/** Joins the two halves of a bin that straddles files. */
export function mergeBins(given: Slot[]): Slot[] {
  const slots: Slot[] = [];
  for (const slot of given) {
    const last = slots.at(-1)?.layer;
    if (last && last.time === slot.layer.time) last.absorb(slot.layer);
    else slots.push(slot);
  }
  return slots;
}

/** A bin's start, as rounded, may fall a hair into the bin before it. */
function binOf({ layer: { time }, reading: { bins } }: Slot): number {
  const index = bins!.indexOf(time!);
  return index + Number(bins!.startOf(index) !== time);
}

/** How many bins there are from a recording's first network to its last. */
export function countBins(slots: Slot[]): number {
  return slots[0].reading.bins ? binOf(slots.at(-1)!) - binOf(slots[0]) + 1 : slots.length;
}

export function withEmptyBins(slots: Slot[]): Slot[] {
  const { reading } = slots[0], first = binOf(slots[0]);
  const filled = new Map(slots.map((slot) => [binOf(slot) - first, slot]));
  return Array.from(
    { length: countBins(slots) },
    (_, n) =>
      filled.get(n) ?? { layer: new Layer(undefined, reading.bins!.startOf(first + n)), reading },
  );
}

/** Leaves out a first or a last bin that the log covers only in part, as `partialBins` says. */
export function withoutPartialBins(
  slots: Slot[],
  { partialBins }: ReadOptions,
  notices: string[],
): Slot[] {
  const { bins, dated, options: { timeZone } } = slots[0].reading, full = slots.slice(1, -1);
  if (!bins || partialBins === "keep" || full.length < (partialBins ? 1 : FEWEST_FULL_BINS)) {
    return slots;
  }
  if (slots.some(({ layer }) => layer.events.count === 0)) return slots;
  const counts = ascending(full.map(({ layer }) => layer.events.count));
  const usual = counts[counts.length >> 1];
  // In a long log, a holiday or a fault may be as quiet, so the lowest bin in a hundred is passed over.
  const quietest = counts[Math.floor(counts.length / 100)];
  const dropped = (["first", "last"] as const).flatMap((end) => {
    /** The share of a bin that lies before its first event, or after its last. */
    const idle = (slot: Slot): number => {
      const [from, to] = [0, 1].map((n) => bins.startOf(binOf(slot) + n)),
        time = slot.layer.events[end];
      return (end === "first" ? time - from : to - time) / (to - from);
    };
    const [slot, next] = end === "first" ? slots : slots.slice(-2).reverse(),
      { count } = slot.layer.events;
    // Nights and weekends are idle in every bin, so only what goes beyond them is missing.
    const missing = idle(slot) - ascending(full.map(idle))[full.length >> 1];
    const due = missing * Math.min(usual, next.layer.events.count);
    // A loss within two standard errors of a Poisson count passes for noise.
    const matters = Math.min(due, usual - count) > 2 * Math.sqrt(usual);
    if (due < FEWEST_DUE || !(matters || partialBins)) return [];
    const what =
      `the ${end} bin (${formatTime(slot.layer.time!, dated, timeZone)}), of which the log ` +
      `misses ${Math.max(1, Math.round(100 * missing))}%`;
    const drop = partialBins === "drop" || count < quietest;
    notices.push(
      drop
        ? `Left out ${what}. Pass partialBins: "keep" to keep it.`
        : `Kept ${what}, since a full bin is as quiet. Pass partialBins: "drop" to leave it out.`,
    );
    return drop ? [slot] : [];
  });
  return slots.filter((slot) => !dropped.includes(slot));
}

function ascending(numbers: number[]): number[] {
  return numbers.sort((a, b) => a - b);
}

/** Adds up `window` bins at a time, every `step` bins. A window has the time of its first bin. */
export function slidingWindows(slots: Slot[], name: string, options: ReadOptions): Slot[] {
  const [window, step] = windowInBins(options)!, { keepEmpty } = options;
  const all = withEmptyBins(slots), filled = new Set(slots);
  if (all.length < window) {
    refuse(
      name,
      `it has ${
        counted(all.length, "bin")
      }, fewer than a window. Pass window: ${all.length} or less.`,
    );
  }
  if (slots[0].reading.correlations) refuse(name, "correlations do not add up. Leave window out.");
  const starts = Array.from(
    { length: Math.floor((all.length - window) / step) + 1 },
    (_, n) => n * step,
  );
  return starts.flatMap((start) => {
    const members = all.slice(start, start + window).filter((slot) => filled.has(slot));
    const layer = new Layer(undefined, all[start].layer.time);
    layer.sequence = slots[0].layer.sequence;
    for (const member of members) layer.absorb(member.layer);
    return members.length > 0 || keepEmpty ? [{ layer, reading: all[start].reading }] : [];
  });
}
