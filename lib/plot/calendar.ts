import * as Plot from "@observablehq/plot";
import type { Fit } from "../analysis/results.ts";
import { DAY, HOUR, WEEK } from "../base/durations.ts";
import { InputError } from "../base/errors.ts";
import { counted } from "../base/summary.ts";
import type { ConvexResult } from "../convex/describe.ts";
import type { Networks } from "../networks/networks.ts";
import { toWallClock } from "../networks/time_zones.ts";
import type { Chart } from "./chart.ts";
import { groupColours } from "./colours.ts";
import { checkChartOptions, DEFAULT_WIDTH, type GroupChartOptions, groupRules } from "./options.ts";
import { attributeRule, type ColorByOptions, colouringOf } from "./parts/attributes.ts";
import { compose, innerWidth } from "./parts/compose.ts";
import { CROWDED_BARS } from "./parts/crowds.ts";
import { doubtNotes, doubtsOf, PALE } from "./parts/doubt.ts";
import { checkResult, groupEntries, groupNoun, networksOf } from "./parts/groups.ts";
import { swatches } from "./parts/legend.ts";
import { drawPanel } from "./parts/panel.ts";
import { type Run, TimeAxis } from "./parts/time_axis.ts";
import { anomaliesRule, type AnomalyMarkOptions, unusualMarks } from "./parts/unusual.ts";
import { layoutHeight } from "./size.ts";

/** Options of {@link plotCalendar}. */
export interface CalendarOptions extends GroupChartOptions, ColorByOptions, AnomalyMarkOptions {}

/** Time folded into rows, so that what recurs lines up. */
interface Fold {
  rows: string[];
  cells: (Run & { row: number })[];
  x: Plot.ScaleOptions;
  /** The middle of a network's cell. */
  placeOf(t: number): { x: number; y: number };
}

const ACTION = "plot the calendar";
const WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

/** Whether the networks have dates that never go back, and come more often than weekly. */
export function fitsCalendar(networks: Networks): boolean {
  const { clock, step } = new TimeAxis(networks);
  return networks.dated && networks.count > 1 && clock === "times" && step < WEEK - HOUR;
}

/**
 * Labels on a calendar in the networks' time zone: weekday by week, or day by hour if they are finer.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 * import { plotCalendar } from "@grasscarp/grasscarp/plot";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * const days = truth.labels.map((_, t) => new Date(Date.UTC(2024, 0, 1 + t)));
 * const nets = gc.networks(days.map((_, t) => truth.networks.matrix(t)), { times: days });
 * console.log(plotCalendar(await gc.cluster(nets)));
 * ```
 */
export function plotCalendar(fit: Fit | ConvexResult, options: CalendarOptions = {}): Chart {
  checkResult(ACTION, fit, networksOf(fit), "the result of an analysis");
  const { k } = fit, networks = networksOf(fit), noun = groupNoun(fit);
  checkChartOptions(ACTION, options, {
    ...groupRules(k),
    colorBy: attributeRule(networks.count, networks.attributes),
    anomalies: anomaliesRule(networks),
  });
  if (!fitsCalendar(networks)) {
    throw new InputError(
      `Cannot ${ACTION}: it needs one series of dates less than a week apart. Use plotTimeline.`,
    );
  }
  const { colorBy } = options, axis = new TimeAxis(networks), isFine = axis.step < DAY - HOUR;
  const { labels, entries, title } = colorBy === undefined
    ? {
      labels: fit.labels,
      entries: groupEntries(fit, groupColours(k, options.color), options),
      title: undefined,
    }
    : colouringOf(colorBy, networks.attributes);
  const doubts = colorBy === undefined ? doubtsOf(fit) : [];
  const { rows, cells, x, placeOf } = (isFine ? byDay : byWeek)(axis, labels, doubts);
  const unusual = unusualMarks(options, placeOf);
  const width = innerWidth(options, DEFAULT_WIDTH),
    marginLeft = rows === WEEKDAYS ? 36 : 80;
  const height = layoutHeight(options) ?? Math.min(24 * rows.length, 420) + 44;
  const every = Math.ceil(14 * rows.length / Math.max(height - 44, 14));
  const panel = drawPanel({
    width,
    height,
    marginTop: 6,
    marginRight: 18,
    marginBottom: 38,
    marginLeft,
    x: { ...x, type: "utc", ticks: width / 100, label: null },
    opacity: { type: "identity" },
    y: {
      type: "band",
      domain: [...rows.keys()],
      ticks: [...rows.keys()].filter((row) => row % every === 0),
      tickFormat: (row: number) => rows[row],
      tickSize: 0,
      padding: every > 1 ? 0 : 0.09,
      round: false,
      label: null,
    },
    marks: [
      Plot.barX(cells, {
        x1: "start",
        x2: "end",
        y: "row",
        insetRight: rows === WEEKDAYS && cells.length < width ? 2 : 0,
        fill: ({ label }) => entries[label].colour,
        fillOpacity: ({ doubtful }) => doubtful ? PALE : 1,
        title: "title",
        render: CROWDED_BARS,
      }),
      unusual.mark,
    ],
  }, options);
  return compose({
    description: `Calendar of ${counted(k, noun.toLowerCase())}`,
    legend: swatches(entries, width, options, title),
    rows: [[panel]],
    notes: [...doubtNotes(fit, doubts, "Faint"), ...unusual.notes, ...axis.zoneNotes],
  }, options);
}

function byWeek({ starts, networks }: TimeAxis, labels: number[], doubts: boolean[]): Fold {
  const cells = starts.map((time, t) => {
    const wall = toWallClock(time, networks.timeZone);
    const row = (new Date(wall).getUTCDay() + 6) % 7, start = midnight(wall) - row * DAY;
    const look = { label: labels[t], doubtful: doubts[t], title: networks.ids[t] };
    return { row, first: t, start, end: start + WEEK, ...look };
  });
  const placeOf = (t: number) => ({ x: cells[t].start + WEEK / 2, y: cells[t].row });
  return { rows: WEEKDAYS, cells, x: {}, placeOf };
}

function byDay(axis: TimeAxis, labels: number[], doubts: boolean[]): Fold {
  const rowOf = new Map<number, number>(), cells: Fold["cells"] = [], { timeZone } = axis.networks;
  for (const run of axis.runs(labels, doubts)) {
    const [start, end] = [run.start, run.end].map((time) => toWallClock(time, timeZone));
    for (let day = midnight(start); day < end; day += DAY) {
      if (!rowOf.has(day)) rowOf.set(day, rowOf.size);
      const hours = { start: Math.max(start - day, 0), end: Math.min(end - day, DAY) };
      cells.push({ ...run, ...hours, row: rowOf.get(day)! });
    }
  }
  const rows = [...rowOf.keys()].map((day) => new Date(day).toISOString().split("T")[0]);
  const placeOf = (t: number) => {
    const wall = toWallClock((axis.starts[t] + axis.ends[t]) / 2, timeZone), day = midnight(wall);
    return { x: wall - day, y: rowOf.get(day)! };
  };
  return { rows, cells, x: { tickFormat: "%H:%M" }, placeOf };
}

function midnight(time: number): number {
  return Math.floor(time / DAY) * DAY;
}
