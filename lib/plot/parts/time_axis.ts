import * as Plot from "@observablehq/plot";
import type { Networks } from "../../networks/networks.ts";
import { sequenceRanges } from "../../networks/sequences.ts";
import { toWallClock } from "../../networks/time_zones.ts";
import { INK } from "../colours.ts";
import { areNamed } from "./groups.ts";
import { shortenAll } from "./text.ts";

/** A stretch of time in which consecutive networks share a label, and are all sure or all not. */
export interface Run {
  label: number;
  doubtful: boolean;
  /** The index of its first network. */
  first: number;
  start: number;
  end: number;
  /** The ids of its first and last networks. */
  title: string;
}

/** What an axis counts: the networks' own times, their order, or their place in their recording. */
type Clock = "times" | "order" | "place";

/** A step longer than this many typical steps is a gap. Months differ by less. */
const GAP = 1.5;
/** Boundaries that are fewer pixels apart than this would hide the data. */
const LEAST_SPACING = 4;

/** Where the networks lie on an axis: at their dates or times, or else in order. */
export class TimeAxis {
  /** The typical time from one network to the next. */
  readonly step: number;
  readonly starts: number[];
  /** Each network lasts until the next, or for one typical step if a gap follows it. */
  readonly ends: number[];
  readonly recordings: { start: number; end: number }[];
  readonly clock: Clock;

  /** Recordings follow one another, unless the chart has them `stacked` in a row each. */
  constructor(readonly networks: Networks, stacked = false) {
    const { times, ids, sequences } = networks;
    this.recordings = sequenceRanges(networks);
    this.clock = clockOf(times, this.recordings, stacked);
    const starts = this.starts = this.clock === "times"
      ? times!
      : this.clock === "order"
      ? [...ids.keys()]
      : this.recordings.flatMap(({ start, end }) => [...ids.slice(start, end).keys()]);
    const steps = starts.slice(1).map((time, t) =>
      sequences?.[t] === sequences?.[t + 1] ? time - starts[t] : NaN
    );
    const within = steps.filter((step) => step >= 0).sort((a, b) => a - b);
    const typical = this.step = within[(within.length - 1) >> 1] || 1;
    this.ends = starts.map((time, t) => steps[t] <= GAP * typical ? starts[t + 1] : time + typical);
  }

  get domain(): [number, number] {
    return [
      this.starts.reduce((a, b) => Math.min(a, b)),
      this.ends.reduce((a, b) => Math.max(a, b)),
    ];
  }

  /** The time that one pixel stands for, on an axis this many pixels long. */
  pixel(length: number): number {
    const [first, last] = this.domain;
    return (last - first) / length;
  }

  /** The options of the x scale, for an axis this many pixels long. */
  scale(length: number): Plot.ScaleOptions {
    const { domain, clock, recordings, networks: { dated, ids, sequences, timeZone } } = this;
    const common = {
      domain,
      ticks: length / 90,
      labelArrow: "none",
      labelAnchor: "center",
    } as const;
    if (clock === "times" && dated) {
      // Plot knows no zones, so it is given what the zone's clocks show, as if that were UTC.
      const transform = (time: number | Date) => toWallClock(+time, timeZone);

      return { ...common, type: "utc", domain: domain.map(transform), transform, label: null };
    }
    // Years and epoch seconds read badly with thousands separators.
    if (clock === "times") return { ...common, label: "Time", tickFormat: String };
    const whole = (format: (t: number) => string) => (t: number) => t % 1 === 0 ? format(t) : "";
    if (clock === "place") {
      return { ...common, label: "Network in its recording", tickFormat: whole(String) };
    }
    if (recordings.length > 1) {
      const middles: number[] = [], room = 90 * this.pixel(length);
      for (const { start, end } of recordings) {
        if (!((start + end) / 2 - middles.at(-1)! < room)) middles.push((start + end) / 2);
      }
      const names = shortenAll(middles.map((middle) => sequences![Math.floor(middle)]), 80);
      const tickFormat = (_: number, n: number) => names[n];
      return { ...common, label: "Recording", ticks: middles, tickFormat, tickSize: 0 };
    }
    const names = shortenAll(ids, 80), tickFormat = whole((t) => names[t] ?? "");
    // Rounding can bring ticks closer than was asked, and names need more room than numbers.
    const named = areNamed(ids), ticks = Math.min(length / (named ? 130 : 90), ids.length);
    return { ...common, ticks, tickFormat, label: named ? null : "Network" };
  }

  /** Dotted lines where one recording ends and the next begins, with notes on those and the zone. */
  annotations(length: number): { mark: Plot.Markish; notes: string[] } {
    const places = this.recordings.slice(1).map(({ start }) => this.starts[start]);
    const fits = places.length <= length / LEAST_SPACING;
    const line = { stroke: INK, strokeOpacity: 0.6, strokeDasharray: "2 3" };
    const note = fits
      ? "Dotted lines part the recordings."
      : "The recordings are too many to mark.";
    return {
      mark: fits && places.length > 0 ? Plot.ruleX(places, line) : null,
      notes: [...places.length > 0 ? [note] : [], ...this.zoneNotes],
    };
  }

  get zoneNotes(): string[] {
    const { dated, timeZone } = this.networks;
    return this.clock === "times" && dated && timeZone ? [`The time zone is ${timeZone}.`] : [];
  }

  /** The labels as runs, which a gap in time, or the end of a recording, also ends. */
  runs(labels: readonly number[], doubts: readonly boolean[] = []): Run[] {
    const { starts, ends, networks: { ids, sequences } } = this, runs: Run[] = [];
    let first = 0;
    labels.forEach((label, t) => {
      const same = (list: readonly unknown[] = []) => list[t] === list[t + 1];
      if (same(labels) && same(doubts) && same(sequences) && ends[t] === starts[t + 1]) return;
      const title = first === t ? ids[t] : `${ids[first]} to ${ids[t]}`;
      const doubtful = doubts[t] ?? false;
      runs.push({ label, doubtful, first, start: starts[first], end: ends[t], title });
      first = t + 1;
    });
    return runs;
  }
}

/** Times serve recordings in one line if they never go back, and stacked ones if those overlap. */
function clockOf(
  times: number[] | undefined,
  recordings: { start: number; end: number }[],
  stacked: boolean,
): Clock {
  if (!stacked) return times?.every((time, t) => !(time <= times[t - 1])) ? "times" : "order";
  if (!times) return "place";
  let first = Infinity, last = -Infinity, longest = 0;
  for (const { start, end } of recordings) {
    first = Math.min(first, times[start]);
    last = Math.max(last, times[end - 1]);
    longest = Math.max(longest, times[end - 1] - times[start]);
  }
  return 2 * longest >= last - first ? "times" : "place";
}
