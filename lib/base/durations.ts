/** In milliseconds. */
export const HOUR = 3_600_000, DAY = 24 * HOUR, WEEK = 7 * DAY;
const UNITS: [RegExp, Duration][] = [
  [/^(ms|milliseconds?)$/, { milliseconds: 1 }],
  [/^(s|secs?|seconds?)$/, { milliseconds: 1000 }],
  [/^(mins?|minutes?)$/, { milliseconds: 60_000 }],
  [/^(h|hrs?|hours?)$/, { milliseconds: HOUR }],
  [/^(d|days?)$/, { milliseconds: DAY }],
  // 1970 began on a Thursday, and weeks begin on a Monday.
  [/^(w|weeks?)$/, { milliseconds: WEEK, origin: -3 * DAY }],
  [/^(mo|months?)$/, { months: 1 }],
  [/^(y|years?)$/, { months: 12 }],
];

type Duration = { milliseconds: number; origin?: number } | { months: number };

/** Reads "20min", "1.5 hours" or "3mo". */
export function parseDuration(text: string): Duration | undefined {
  const [, digits, word] = /^(\d+(?:\.\d+)?)?\s*([a-z]+)$/.exec(text.trim().toLowerCase()) ?? [];
  const count = Number(digits ?? 1), unit = UNITS.find(([name]) => name.test(word))?.[1];
  if (!unit || count === 0) return undefined;
  if (!("months" in unit)) return { ...unit, milliseconds: count * unit.milliseconds };
  return Number.isInteger(count * unit.months) ? { months: count * unit.months } : undefined;
}
