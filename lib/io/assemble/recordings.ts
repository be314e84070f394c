// Which networks belong to one recording: a subject's, or a file's.
import { groupBy } from "../../base/group_by.ts";
import { findInterruption } from "../../networks/sequences.ts";
import type { Layer, Reading } from "../build/reading.ts";
import { entitiesOf } from "../find/bids.ts";
import { baseName, shortNames } from "../names.ts";
import type { ReadOptions } from "../options.ts";

/** One network of the result, and the reading it came from. */
export interface Slot {
  layer: Layer;
  reading: Reading;
}

export interface Recordings {
  /** The networks of each recording. Where there is only one, its name may be undefined. */
  byName: Map<string | undefined, Slot[]>;
  /** Whether every network has a time, and the times ascend within each recording. */
  inTime: boolean;
  notices: string[];
}

export function groupRecordings(readings: readonly Reading[], options: ReadOptions): Recordings {
  const slots = readings.flatMap((reading) => reading.layers.map((layer) => ({ layer, reading })));
  const timed = slots.every(({ layer }) => layer.time !== undefined) &&
    readings.every(({ dated }) => dated === readings[0].dated);
  const grouped = (byName: Recordings["byName"], notices: string[] = []): Recordings => ({
    byName,
    inTime: timed && [...byName.values()].every((own) => followEachOther(own, options)),
    notices,
  });
  const together = grouped(groupBy(slots, ({ layer }) => layer.sequence));
  if (readings.length === 1 || options.files === "parts") return together;
  const areSeries = slots.length > readings.length &&
    slots.every(({ layer }) => timed || layer.sequence !== undefined || layer.id === undefined);
  const subjects = new Set(readings.map(({ name }) => entitiesOf(name).sub));
  // Files that cover different times may well be parts of one series, even if out of order.
  const apart = subjects.size > 1 || (!together.inTime && (!timed || overlapInTime(readings)));
  if (!options.files && !(areSeries && apart)) return together;

  const files = new Map(
    shortNames(readings.map(({ name }) => name)).map((name, n) => [readings[n], name]),
  );
  const ownNames = !together.byName.has(undefined) &&
    [...together.byName.values()].every((own) => own[0].reading === own.at(-1)!.reading);
  if (ownNames) return together;
  const nameOf = ({ layer: { sequence }, reading }: Slot): string =>
    files.get(reading) + (sequence === undefined ? "" : `/${sequence}`);
  const notice =
    'Took each file as a recording of its own. Pass files: "parts" if they make up one.';
  return grouped(groupBy(slots, nameOf), options.files ? [] : [notice]);
}

function overlapInTime(readings: readonly Reading[]): boolean {
  const spans = readings.map(({ layers }) => [layers[0].time!, layers.at(-1)!.time!])
    .sort(([a], [b]) => a - b);
  return spans.some(([start], n) => n > 0 && start <= spans[n - 1][1]);
}

/** One bin may straddle the end of a file and the start of the next. */
function followEachOther(slots: Slot[], { bin }: ReadOptions): boolean {
  return slots.slice(1).every(({ layer }, n) =>
    layer.time! > slots[n].layer.time! || (bin !== undefined && layer.time === slots[n].layer.time)
  );
}

/** Where files of one network each are the sessions, runs or steps of subjects: each one's subject. */
export function subjectsOfSessions(paths: readonly string[]): string[] | undefined {
  const subjects = paths.map((path) => entitiesOf(path).sub), count = new Set(subjects).size;
  const pattern = (path: string): string => baseName(path).replace(/(ses|run)-[a-z\d]+|\d+/gi, "");
  const alike = new Set(paths.map((path, n) => `${subjects[n]} ${pattern(path)}`)).size === count;
  const repeated = count > 1 && count < paths.length && new Set(paths).size === paths.length;
  if (!subjects.every(Boolean) || !alike || !repeated) return undefined;
  return findInterruption(subjects) < 0 ? subjects.map((label) => `sub-${label}`) : undefined;
}
