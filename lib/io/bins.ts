const DAY = 86_400_000;
const UNITS: [RegExp, Duration][] = [
  [/^(ms|milliseconds?)$/, { milliseconds: 1 }],
  [/^(s|secs?|seconds?)$/, { milliseconds: 1000 }],
  [/^(mins?|minutes?)$/, { milliseconds: 60_000 }],
  [/^(h|hrs?|hours?)$/, { milliseconds: 3_600_000 }],
  [/^(d|days?)$/, { milliseconds: DAY }],
  // 1970 began on a Thursday, and weeks begin on a Monday.
  [/^(w|weeks?)$/, { milliseconds: 7 * DAY, origin: -3 * DAY }],
  [/^(mo|months?)$/, { months: 1 }],
  [/^(y|years?)$/, { months: 12 }],
];

type Duration = { milliseconds: number; origin?: number } | { months: number };

/** Numbered stretches of time that cover the whole axis. */
export interface Bins {
  indexOf(time: number): number;
  startOf(index: number): number;
}

/** Reads "20min", "1.5 hours" or "3mo". */
export function parseDuration(text: string): Duration | undefined {
  const [, digits, word] = /^(\d+(?:\.\d+)?)?\s*([a-z]+)$/.exec(text.trim().toLowerCase()) ?? [];
  const count = Number(digits ?? 1), unit = UNITS.find(([name]) => name.test(word))?.[1];
  if (!unit || count === 0) return undefined;
  if (!("months" in unit)) return { ...unit, milliseconds: count * unit.milliseconds };
  return Number.isInteger(count * unit.months) ? { months: count * unit.months } : undefined;
}

export function evenBins(width: number, origin = 0): Bins {
  return {
    indexOf: (time) => Math.floor((time - origin) / width),
    startOf(index) {
      const start = origin + index * width;
      // 3 × 0.1 should be shown as 0.3.
      return Number.isInteger(start) ? start : Number(start.toPrecision(15));
    },
  };
}

/** Bins of a duration, in UTC, for times that count `perSecond` units a second from 1970. */
export function durationBins(text: string, perSecond: number): Bins {
  const duration = parseDuration(text)!;
  const inUnits = (milliseconds: number): number => milliseconds * perSecond / 1000;
  if (!("months" in duration)) {
    return evenBins(inUnits(duration.milliseconds), inUnits(duration.origin ?? 0));
  }
  return {
    indexOf(time) {
      const date = new Date(time * 1000 / perSecond);
      return Math.floor((12 * date.getUTCFullYear() + date.getUTCMonth()) / duration.months);
    },
    startOf: (index) => inUnits(new Date(0).setUTCFullYear(0, index * duration.months)),
  };
}

/** The unit of a Unix time, told from its size: 1e11 is the year 5138 in seconds, 1973 in ms. */
export function unixUnit(time: number): { name: string; perSecond: number } {
  const step = [1e11, 1e14, 1e17].filter((bound) => Math.abs(time) >= bound).length;
  return { name: `${["", "milli", "micro", "nano"][step]}seconds`, perSecond: 1000 ** step };
}
