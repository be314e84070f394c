import { InputError, quote } from "../../base/errors.ts";
import { type Rule, rule } from "../../base/options.ts";
import { counted } from "../../base/summary.ts";
import { DAY, parseDuration } from "../../base/durations.ts";
import type { Networks } from "../../networks/networks.ts";
import { sequenceRanges, startsSequence } from "../../networks/sequences.ts";
import { toWallClock } from "../../networks/time_zones.ts";
import { median } from "../../base/statistics/mod.ts";

/** The length of a cycle: a number of networks, or a duration such as "1d" or "1w". */
export type Period = number | string;

/** Reads a network's place in time, in steps from the first network of a fit. */
export interface Clock {
  /** Whether times were known, and whether they are counted in calendar months. */
  reads: "order" | "times" | "months";
  origin: number;
  step: number;
  timeZone?: string;
  /** The place after the fit's last network. Networks without times go on from there. */
  next: number;
}

export interface Cycle {
  period: Period;
  /** Its length in steps. */
  length: number;
  /** How many harmonics make it up, or 0 if each phase has a mean of its own. */
  harmonics: number;
}

const isPeriod = (value: unknown): boolean =>
  typeof value === "string"
    ? Boolean(parseDuration(value))
    : Number.isFinite(value) && Number(value) >= 2;

export const PERIODS: Rule = rule(
  'a number of networks (2 or more), a duration such as "1w", or a list of those',
  (value) => [value].flat().every(isPeriod),
);

const MONTH = 365.25 / 12 * DAY;
/** Up to a fortnight of days, a mean for each phase costs little and fits a weekend's sharp edge. */
const MOST_PHASES = 14;

export function learnClock(nets: Networks): Clock {
  const { times, dated, timeZone, sequences } = nets;
  const gaps = times?.flatMap((time, t) => startsSequence(sequences, t) ? [] : time - times[t - 1]);
  const gap = median(gaps ?? []), monthly = dated && gap >= 28 * DAY;
  const clock: Clock = !gap ? { reads: "order", origin: 0, step: 1, next: 0 } : {
    reads: monthly ? "months" : "times",
    origin: 0,
    step: monthly ? Math.round(gap / MONTH) : gap,
    ...timeZone && { timeZone },
    next: 0,
  };
  clock.origin = placesOf(clock, nets)[0] * clock.step;
  return { ...clock, next: sequences ? 0 : placesOf(clock, nets).at(-1)! + 1 };
}

/** Dates are read on the local clock, so daylight saving moves nothing. */
export function placesOf(clock: Clock, nets: Networks, from = 0): Float64Array {
  const { reads, origin, step, timeZone } = clock, places = new Float64Array(nets.count);
  if (reads === "order" || !nets.times) {
    for (const { start, end } of sequenceRanges(nets)) {
      for (let t = start; t < end; t++) places[t] = from + t - start;
    }
    return places;
  }
  return Float64Array.from(nets.times, (time) => {
    const wall = nets.dated ? toWallClock(time, timeZone) : time;
    return ((reads === "months" ? Math.round(wall / MONTH) : wall) - origin) / step;
  });
}

export function learnCycle(period: Period, clock: Clock, nets: Networks, action: string): Cycle {
  const refuse = (reason: string): never => {
    throw new InputError(`Cannot ${action}: the period ${quote(period)} ${reason}`);
  };
  const duration = typeof period === "string" ? parseDuration(period)! : undefined;
  if (duration && !(nets.dated && clock.reads !== "order")) {
    refuse("is a duration, but the networks have no dates. Give it as a number of networks.");
  }
  const lasts = duration &&
    ("months" in duration ? duration.months * MONTH : duration.milliseconds);
  const length = lasts
    ? lasts / clock.step / (clock.reads === "months" ? MONTH : 1)
    : Number(period);
  if (length < 2 - 1e-9) {
    refuse("holds fewer than two networks. Use shorter bins, or leave it out.");
  }
  const places = placesOf(clock, nets);
  const spanned = sequenceRanges(nets)
    .reduce((total, { start, end }) => total + places[end - 1] - places[start] + 1, 0);
  if (spanned < 2 * length - 1e-9) {
    refuse(
      `needs two whole turns, ${counted(Math.ceil(2 * length), "network")}, to be told from a ` +
        "change. Give a longer series, or leave it out.",
    );
  }
  const isShort = length <= MOST_PHASES && Math.abs(length - Math.round(length)) < 1e-6;
  // A harmonic needs four phases to be seen, and with few turns more of them would fit a change.
  const harmonics = Math.max(Math.floor(Math.min(length / 4, 2 * nets.count / length)), 1);
  return {
    period,
    length: isShort ? Math.round(length) : length,
    harmonics: isShort ? 0 : harmonics,
  };
}

/** An indicator for each phase but the first, or a sine and a cosine for each harmonic. */
export function cycleColumns({ length, harmonics }: Cycle, places: Float64Array): Float64Array[] {
  if (harmonics === 0) {
    const phases = places.map((place) => (Math.round(place) % length + length) % length);
    return Array.from({ length: length - 1 }, (_, n) => phases.map((phase) => +(phase === n + 1)));
  }
  return Array.from({ length: harmonics }, (_, n) => 2 * Math.PI * (n + 1) / length)
    .flatMap((rate) => [Math.cos, Math.sin].map((wave) => places.map((x) => wave(rate * x))));
}
