import * as Plot from "@observablehq/plot";
import type { Fit } from "../analysis/results.ts";
import { InputError } from "../core/errors.ts";
import { counted } from "../core/summary.ts";
import type { Networks } from "../networks/networks.ts";
import { ClusterPath } from "../solver/tree.ts";
import type { Chart } from "./chart.ts";
import { groupColours } from "./colours.ts";
import { compose, innerWidth } from "./parts/compose.ts";
import { checkResult, groupNoun, namesOfGroups } from "./parts/groups.ts";
import { swatches } from "./parts/legend.ts";
import { checkChartOptions, DEFAULT_WIDTH, type GroupChartOptions, groupRules } from "./options.ts";
import { drawPanel } from "./parts/panel.ts";
import { TimeAxis } from "./parts/time_axis.ts";
import { layoutHeight } from "./size.ts";

/** Time folded into rows, so that what recurs lines up. */
interface Fold {
  rows: string[];
  cells: { row: number; start: number; end: number; label: number; title: string }[];
  x: Plot.ScaleOptions;
}

const ACTION = "plot the calendar";
const HOUR = 3_600_000, DAY = 24 * HOUR, WEEK = 7 * DAY;
const WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

/** Whether the networks have dates, and come more often than weekly. */
export function fitsCalendar(networks: Networks): boolean {
  return networks.dated && networks.count > 1 && new TimeAxis(networks).step < WEEK;
}

/**
 * Labels on a calendar, in UTC: weekday by week for daily networks, day by hour for finer ones.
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
export function plotCalendar(fit: Fit, options: GroupChartOptions = {}): Chart {
  checkResult(ACTION, fit, fit?.path instanceof ClusterPath, "the result of an analysis");
  checkChartOptions(ACTION, options, groupRules(fit.k));
  const { k, labels, path: { networks } } = fit, noun = groupNoun(fit);
  if (!fitsCalendar(networks)) {
    throw new InputError(
      `Cannot ${ACTION}: it needs networks with dates less than a week apart. Use plotTimeline.`,
    );
  }
  const axis = new TimeAxis(networks), colours = groupColours(k, options.color);
  const { rows, cells, x } = axis.step < DAY ? byDay(axis, labels) : byWeek(axis, labels);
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
        fill: ({ label }) => colours[label],
        title: "title",
      }),
    ],
  }, options);
  const entries = namesOfGroups(fit, k, options).map((name, n) => ({ name, colour: colours[n] }));
  return compose({
    description: `Calendar of ${counted(k, noun.toLowerCase())}`,
    legend: swatches(entries, width, options),
    rows: [[panel]],
  }, options);
}

function byWeek({ starts, networks: { ids } }: TimeAxis, labels: number[]): Fold {
  const cells = starts.map((time, t) => {
    const row = (new Date(time).getUTCDay() + 6) % 7, monday = midnight(time) - row * DAY;
    return { row, start: monday, end: monday + WEEK, label: labels[t], title: ids[t] };
  });
  return { rows: WEEKDAYS, cells, x: {} };
}

function byDay(axis: TimeAxis, labels: number[]): Fold {
  const rowOf = new Map<number, number>(), cells: Fold["cells"] = [];
  for (const { start, end, label, title } of axis.runs(labels)) {
    for (let day = midnight(start); day < end; day += DAY) {
      if (!rowOf.has(day)) rowOf.set(day, rowOf.size);
      const hours = { start: Math.max(start - day, 0), end: Math.min(end - day, DAY) };
      cells.push({ row: rowOf.get(day)!, ...hours, label, title });
    }
  }
  const rows = [...rowOf.keys()].map((day) => new Date(day).toISOString().split("T")[0]);
  return { rows, cells, x: { tickFormat: "%H:%M" } };
}

function midnight(time: number): number {
  return Math.floor(time / DAY) * DAY;
}
