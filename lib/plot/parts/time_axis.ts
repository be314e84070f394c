import type * as Plot from "@observablehq/plot";
import type { Networks } from "../../networks/networks.ts";
import { areNamed } from "./groups.ts";
import { shortenAll } from "./text.ts";

/** A stretch of time in which consecutive networks share a label. */
export interface Run<Label> {
  label: Label;
  start: number;
  end: number;
  /** The ids of its first and last networks. */
  title: string;
}

/** A step longer than this many typical steps is a gap. Months differ by less. */
const GAP = 1.5;

/** Where the networks lie on an axis: at their dates or times, or else in order. */
export class TimeAxis {
  /** The typical time from one network to the next. */
  readonly step: number;
  readonly starts: number[];
  /** Each network lasts until the next, or for one typical step if a gap follows it. */
  readonly ends: number[];

  constructor(readonly networks: Networks) {
    const starts = this.starts = networks.times ?? networks.ids.map((_, t) => t);
    const steps = starts.slice(1).map((time, t) => time - starts[t]);
    const typical = this.step = steps.toSorted((a, b) => a - b)[(steps.length - 1) >> 1] ?? 1;
    this.ends = starts.map((time, t) => steps[t] <= GAP * typical ? starts[t + 1] : time + typical);
  }

  /** The options of the x scale, for an axis this many pixels long. */
  scale(length: number): Plot.ScaleOptions {
    const { times, dated, ids } = this.networks, domain = [this.starts[0], this.ends.at(-1)!];
    const common = {
      domain,
      ticks: length / 90,
      labelArrow: "none",
      labelAnchor: "center",
    } as const;
    if (dated) return { ...common, type: "utc", label: null };
    // Years and epoch seconds read badly with thousands separators.
    if (times) return { ...common, label: "Time", tickFormat: String };
    const names = shortenAll(ids, 80), tickFormat = (t: number) => names[t] ?? "";
    return { ...common, label: areNamed(ids) ? null : "Network", tickFormat, tickSpacing: 90 };
  }

  /** The labels as runs, which a gap in time also ends. */
  runs<Label>(labels: readonly Label[]): Run<Label>[] {
    const { starts, ends, networks: { ids } } = this, runs: Run<Label>[] = [];
    let first = 0;
    labels.forEach((label, t) => {
      if (labels[t + 1] === label && ends[t] === starts[t + 1]) return;
      const title = first === t ? ids[t] : `${ids[first]} to ${ids[t]}`;
      runs.push({ label, start: starts[first], end: ends[t], title });
      first = t + 1;
    });
    return runs;
  }
}
