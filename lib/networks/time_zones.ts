import { type Rule, rule } from "../base/options.ts";

const DAY = 86_400_000;

const formatters = new Map<string, Intl.DateTimeFormat>();

function formatterOf(timeZone: string): Intl.DateTimeFormat {
  const formatter = formatters.get(timeZone) ??
    new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  formatters.set(timeZone, formatter);
  return formatter;
}

export const TIME_ZONE: Rule = rule('a time zone such as "Europe/Paris" or "UTC"', (value) => {
  try {
    return typeof value === "string" && Boolean(formatterOf(value));
  } catch {
    return false;
  }
});

/** For each zone, its offset at the start of each day that has been asked about. */
const dailyOffsets = new Map<string, Map<number, number>>();

/** How many milliseconds the zone's clocks are ahead of UTC at `time`. */
export function offsetAt(time: number, timeZone?: string): number {
  if (timeZone === undefined) return 0;
  const known = dailyOffsets.get(timeZone) ?? dailyOffsets.set(timeZone, new Map()).get(timeZone)!;
  const onDay = (day: number): number =>
    known.get(day) ?? known.set(day, lookUpOffset(day * DAY, timeZone)).get(day)!;
  // Looking up is slow, and is needed only on a day when the clocks change.
  const day = Math.floor(time / DAY);
  return onDay(day) === onDay(day + 1) ? onDay(day) : lookUpOffset(time, timeZone);
}

function lookUpOffset(time: number, timeZone: string): number {
  if (Number.isNaN(new Date(time).getTime())) return 0;
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT(?:(.)(\d+):(\d+)(?::(\d+))?)?$/
    .exec(formatterOf(timeZone).format(time))!;
  return (sign === "+" || !sign ? 1000 : -1000) * (3600 * +hours + 60 * +minutes + +seconds);
}

/** What the zone's clocks show at `time`, counted like a time in UTC. */
export function toWallClock(time: number, timeZone?: string): number {
  return time + offsetAt(time, timeZone);
}

/**
 * The time at which the zone's clocks show `wall`. Of an hour that they repeat, this is the first
 * pass; a time that they skip moves forward by the gap.
 */
export function fromWallClock(wall: number, timeZone?: string): number {
  const before = offsetAt(wall - DAY, timeZone), after = offsetAt(wall + DAY, timeZone);
  if (before === after || offsetAt(wall - before, timeZone) === before) return wall - before;
  return wall - (offsetAt(wall - after, timeZone) === after ? after : before);
}
