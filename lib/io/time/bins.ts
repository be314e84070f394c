import { HOUR, parseDuration } from "../../base/durations.ts";
import { fromWallClock, offsetAt, toWallClock } from "../../networks/time_zones.ts";

/** 1973. Years, and dates such as 20240115, are smaller numbers. */
export const EARLIEST_UNIX_TIME = 1e8;

/** Numbered stretches of time that cover the whole axis. */
export interface Bins {
  indexOf(time: number): number;
  startOf(index: number): number;
}

export function evenBins(width: number, origin = 0): Bins {
  function startOf(index: number): number {
    const start = origin + index * width;
    // 3 × 0.1 should be shown as 0.3.
    return Number.isInteger(start) ? start : Number(start.toPrecision(15));
  }
  function indexOf(time: number): number {
    const index = Math.floor((time - origin) / width);
    if (Number.isInteger(time) && Number.isInteger(width)) return index;
    // 0.3 / 0.1 is just under 3. So is a time that was summed up in steps, or kept as a float32.
    const next = startOf(index + 1), slack = 1e-9 * width + 4 * Number.EPSILON * Math.abs(time);
    const single = !Number.isInteger(time) && Math.fround(next) === time &&
      next - time < width / 100;
    return next - time <= slack || single ? index + 1 : index;
  }
  return { indexOf, startOf };
}

/**
 * Bins of a duration, for times that count `perSecond` units a second from 1970. They follow the
 * clocks of UTC, or of a zone if the times are milliseconds. `near` is any one of the times.
 */
export function durationBins(text: string, perSecond: number, timeZone?: string, near = 0): Bins {
  const duration = parseDuration(text)!;
  const inUnits = (milliseconds: number): number => milliseconds * perSecond / 1000;
  // Bins of an hour or less keep their width, so that an hour which the clocks repeat is two bins.
  if ("milliseconds" in duration && duration.milliseconds <= HOUR) {
    return evenBins(inUnits(duration.milliseconds), -offsetAt(near, timeZone));
  }
  const { indexOf, startOf } = "months" in duration
    ? monthBins(duration.months, perSecond)
    : evenBins(inUnits(duration.milliseconds), inUnits(duration.origin ?? 0));
  return {
    indexOf: (time) => indexOf(toWallClock(time, timeZone)),
    startOf: (index) => fromWallClock(startOf(index), timeZone),
  };
}

function monthBins(months: number, perSecond: number): Bins {
  return {
    indexOf(time) {
      const date = new Date(time * 1000 / perSecond);
      return Math.floor((12 * date.getUTCFullYear() + date.getUTCMonth()) / months);
    },
    startOf: (index) => new Date(0).setUTCFullYear(0, index * months) * perSecond / 1000,
  };
}

/** The unit of a Unix time, told from its size: 1e11 is the year 5138 in seconds, 1973 in ms. */
export function unixUnit(time: number): { name: string; perSecond: number } {
  const step = [1e11, 1e14, 1e17].filter((bound) => Math.abs(time) >= bound).length;
  return { name: `${["", "milli", "micro", "nano"][step]}seconds`, perSecond: 1000 ** step };
}
