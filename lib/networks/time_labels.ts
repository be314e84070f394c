import { fromWallClock, offsetAt, toWallClock } from "./time_zones.ts";

/** What gives times their meaning. A `Networks` is one. */
export interface Timed {
  readonly times?: readonly number[];
  readonly dated?: boolean;
  readonly timeZone?: string;
}

/** The units that a label may end at, in milliseconds, each with the length of such a label. */
const PRECISIONS = [[86_400_000, 10], [60_000, 16], [1000, 19], [1, 23]];

const precisions = new WeakMap<Timed, number>();

/**
 * A time as text: a number as it is, a date in ISO 8601 in the collection's zone. The labels of a
 * collection all have the precision that its times need. A time of day ends in the zone's offset,
 * if there is a zone.
 */
export function timeLabel(nets: Timed, time: number): string {
  if (!nets.dated) return String(time);
  const { times = [], timeZone } = nets, offset = offsetAt(time, timeZone);
  const shared = precisions.get(nets) ??
    times.reduce((most, each) => Math.max(most, precisionOf(toWallClock(each, timeZone))), 0);
  precisions.set(nets, shared);
  const precision = Math.max(shared, precisionOf(time + offset));
  const iso = new Date(time + offset).toISOString();
  // Years beyond 9999 are longer, so the label is cut from its end.
  const label = iso.slice(0, PRECISIONS[precision][1] - 24);
  return precision > 0 && timeZone !== undefined ? label + offsetLabel(offset) : label;
}

function precisionOf(wall: number): number {
  return PRECISIONS.findIndex(([unit]) => Math.trunc(wall) % unit === 0);
}

function offsetLabel(offset: number): string {
  if (offset === 0) return "Z";
  return (offset < 0 ? "-" : "+") + new Date(Math.abs(offset)).toISOString().slice(11, 16);
}

/**
 * A time as a network's default id: short, and the same whatever the other times are. In an hour
 * that the zone's clocks repeat, the second pass ends in its offset.
 */
export function formatTime(time: number, dated: boolean, timeZone?: string): string {
  if (!dated) return String(time);
  const offset = offsetAt(time, timeZone);
  const id = new Date(time + offset).toISOString()
    .replace(/(T00:00)?(:00)?\.000Z$|Z$/, "").replace("T", " ");
  return fromWallClock(time + offset, timeZone) === time ? id : `${id} ${offsetLabel(offset)}`;
}
