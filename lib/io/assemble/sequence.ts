import { counted } from "../../base/summary.ts";
import { formatTime } from "../../networks/time_labels.ts";
import type { Layer, Reading } from "../build/reading.ts";
import { LIMITS } from "../limits.ts";
import { distinct, shortNames } from "../names.ts";
import type { ReadOptions } from "../options.ts";
import { refuse } from "../refuse.ts";
import { countBins, mergeBins, slidingWindows, withEmptyBins, withoutPartialBins } from "./bins.ts";
import { groupRecordings, type Slot, subjectsOfSessions } from "./recordings.ts";

/** The networks of all the files, in their final order. */
export interface Sequence {
  slots: Slot[];
  /** Undefined where the networks have no names but their times or their places. */
  ids?: string[];
  times?: number[];
  sequences?: string[];
  notices: string[];
}

/** Lines up the networks of all the files: recording by recording, and in time if they can be. */
export function sequenceLayers(
  readings: readonly Reading[],
  name: string,
  options: ReadOptions,
): Sequence {
  checkCount(readings.reduce((sum, { layers }) => sum + layers.length, 0), name);
  const { byName, inTime, notices } = groupRecordings(readings, options);
  if ((options.keepEmpty || options.window) && !inTime) {
    const option = options.window ? "window" : "keepEmpty: true";
    refuse(name, `${option} needs networks that follow each other in time. Leave it out.`);
  }
  const partial: string[] = [], { keepEmpty, window } = options;
  const axes = [...byName.values()].map((own) =>
    inTime ? withoutPartialBins(mergeBins(own), options, partial) : own
  );
  notices.push(...partial.slice(0, 4));
  if (partial.length > 4) {
    notices.push(`There were ${counted(partial.length - 4, "more such bin")}.`);
  }
  const total = axes.reduce((sum, own) => sum + (inTime ? countBins(own) : own.length), 0);
  if (keepEmpty || window) checkCount(total, name);
  const groups = axes.map((own) =>
    window ? slidingWindows(own, name, options) : keepEmpty ? withEmptyBins(own) : own
  );
  const slots = groups.flat();
  if (total > slots.length && !window) {
    const empty = counted(total - slots.length, "empty bin");
    notices.push(`Left out ${empty}. Pass keepEmpty: true to keep them.`);
  }
  const sequences = byName.size > 1
    ? [...byName.keys()].flatMap((recording, n) => groups[n].map(() => recording ?? ""))
    : undefined;
  if (inTime) {
    const named = slots.every(({ layer }) => layer.id !== undefined);
    const ids = named ? distinct(slots.map(({ layer }) => layer.id!)) : undefined;
    return { slots, ids, times: slots.map(({ layer }) => layer.time!), sequences, notices };
  }
  if (slots.every(({ layer }) => layer.time !== undefined)) {
    notices.push(
      "Some networks share a time, or go back in time, so all are kept apart, untimed." +
        (readings.length > 1
          ? ' Pass files: "parts" to join the files, or files: "recordings".'
          : ""),
    );
  }
  return {
    slots,
    ids: untimedIds(slots, readings),
    sequences: sequences ?? subjectsOfSessions(slots.map(({ reading }) => reading.name)),
    notices,
  };
}

function untimedIds(slots: Slot[], readings: readonly Reading[]): string[] | undefined {
  const names = shortNames(readings.map((reading) => reading.name)), ids = new Map<Layer, string>();
  const bare = slots.every(({ layer: { id, time } }) => (id ?? time) === undefined);
  if (readings.length === 1 && slots.length > 1 && bare) return undefined;
  readings.forEach(({ layers, dated, options: { timeZone } }, r) =>
    layers.forEach((layer, n) => {
      const time = layer.time === undefined ? undefined : formatTime(layer.time, dated, timeZone);
      const own = layer.id ?? time, file = names[r];
      if (readings.length === 1) ids.set(layer, own ?? (layers.length === 1 ? file : String(n)));
      else ids.set(layer, layers.length === 1 ? file : `${file}/${own ?? n}`);
    })
  );
  return distinct(slots.map(({ layer }) => ids.get(layer)!));
}

function checkCount(count: number, name: string): void {
  if (count <= LIMITS.networks) return;
  const limit = LIMITS.networks.toLocaleString("en");
  refuse(name, `${counted(count, "network")} is past the limit of ${limit}. Use wider bins.`);
}
