import * as Plot from "@observablehq/plot";
import { InputError } from "../base/errors.ts";
import { canonicalLabels } from "../base/labels.ts";
import { oneOf, rule } from "../base/options.ts";
import { counted } from "../base/summary.ts";
import { Networks } from "../networks/networks.ts";
import { sequenceRanges, startsSequence } from "../networks/sequences.ts";
import type { Chart } from "./chart.ts";
import { GREY, groupColours } from "./colours.ts";
import { checkChartOptions, DEFAULT_WIDTH, type GroupChartOptions, groupRules } from "./options.ts";
import { attributeRule, type ColorByOptions, colouringOf, valuesOf } from "./parts/attributes.ts";
import { compose, innerWidth, type Layout } from "./parts/compose.ts";

import { doubtNotes, doubtsOf, PALE } from "./parts/doubt.ts";
import { checkResult, groupEntries, groupNoun, namesOfGroups, networksOf } from "./parts/groups.ts";
import { type Bar, barsMark, Lanes } from "./parts/lanes.ts";
import { swatches } from "./parts/legend.ts";
import { TimeAxis } from "./parts/time_axis.ts";
import { anomaliesRule, type AnomalyMarkOptions, unusualMarks } from "./parts/unusual.ts";

/** Options of {@link plotTimeline}. */
export interface TimelineOptions extends GroupChartOptions, ColorByOptions, AnomalyMarkOptions {
  /** Something known of each network, such as its true state, drawn below in grey. */
  truth?: readonly (number | string)[];
  /** What gets a row. By default, several recordings do, unless `truth` or `colorBy` needs lanes. */
  rows?: "groups" | "recordings";
}

/** Groups of networks: the result of an analysis, of `assign` or of `solve`, or a cut of a path. */
export type GroupedNetworks =
  & { kind?: string; k: number; labels: number[]; probabilities?: number[][] }
  & ({ networks: Networks } | { path: { networks: Networks } });

type Grouped = Extract<GroupedNetworks, { networks: Networks }>;
type Parts = Omit<Layout, "description">;

const ACTION = "plot the timeline";
/** The width in pixels of a stripe that pools networks. */
const STRIPE = 2;

/**
 * When each cluster, segment or state occurs: a lane for each, or a row for each recording.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 * import { plotTimeline } from "@grasscarp/grasscarp/plot";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * const fit = await gc.detectStates(truth.networks);
 * console.log(plotTimeline(fit, { truth: truth.labels }));
 * ```
 */
export function plotTimeline(result: GroupedNetworks, options: TimelineOptions = {}): Chart {
  const networks = networksOf(result);
  const isValid = networks instanceof Networks && result.labels?.length === networks.count;
  checkResult(
    ACTION,
    result,
    isValid,
    "the result of an analysis, of assign or of solve, or a cut",
  );
  const { kind, k, labels, probabilities } = result, { count } = networks;
  const fit = { kind, k, labels, probabilities, networks };
  checkChartOptions(ACTION, options, {
    ...groupRules(k),
    colorBy: attributeRule(count, networks.attributes),
    truth: rule(
      `an array of ${count} labels`,
      (value) => Array.isArray(value) && value.length === count,
    ),
    anomalies: anomaliesRule(networks),
    rows: oneOf("groups", "recordings"),
  });
  const { truth, colorBy = [] } = options, values = valuesOf(colorBy, networks.attributes);
  const canStack = !truth &&
    values.every((value, t) => startsSequence(networks.sequences, t) || value === values[t - 1]);
  const recordings = sequenceRanges(networks).length;
  const { rows = canStack && recordings > 1 && recordings < count ? "recordings" : "groups" } =
    options;
  if (rows === "recordings" && !canStack) {
    throw new InputError(
      `Cannot ${ACTION}: a recording's row has no room for a truth, or for a colorBy that varies ` +
        'within it. Pass rows: "groups".',
    );
  }
  return compose({
    description: `Timeline of ${counted(k, groupNoun(fit).toLowerCase())}`,
    ...(rows === "groups" ? byGroup : byRecording)(fit, options),
  }, options);
}

/** A lane for each group, and for each known label. `colorBy` colours the bars. */
function byGroup(fit: Grouped, options: TimelineOptions): Parts {
  const { k, labels, networks } = fit, { truth = [], colorBy } = options;
  const known = [...new Set(truth)];
  if (known.every(Number.isFinite)) known.sort((a, b) => Number(a) - Number(b));
  const names = [
    ...namesOfGroups(fit, k, options),
    ...known.map((label) => typeof label === "number" ? `Truth ${label}` : String(label)),
  ];
  const axis = new TimeAxis(networks), lanes = new Lanes(names, innerWidth(options, DEFAULT_WIDTH));
  const colouring = colorBy === undefined ? undefined : colouringOf(colorBy, networks.attributes);
  const palette = groupColours(k, options.color), doubts = doubtsOf(fit);
  const colours = colouring?.colours ?? labels.map((label) => palette[label]);
  const laneOf = new Map(known.map((label, n) => [label, k + n]));
  const tracks = [
    { lanes: labels, colours, doubts },
    { lanes: truth.map((label) => laneOf.get(label)!), colours: truth.map(() => GREY), doubts: [] },
  ];
  const pixel = axis.pixel(lanes.length), whole = tracks.flatMap((t) => runBars(axis, t, pixel));
  const isPooled = whole.length > lanes.length && pixel > axis.step;
  const bars = isPooled ? tracks.flatMap((track) => stripes(axis, track, STRIPE * pixel)) : whole;

  const [start, end] = axis.domain, annotations = axis.annotations(lanes.length);
  const unusual = unusualMarks(options, (t) => ({ x: middleOf(axis, t), y: labels[t] }));
  const panel = lanes.draw({ ...axis.scale(lanes.length), grid: true }, [
    barsMark(names.map((_, lane) => ({ lane, start, end, colour: GREY, opacity: 0.1 }))),
    barsMark(bars),
    annotations.mark,
    unusual.mark,
  ], options);
  return {
    legend: colouring && swatches(colouring.entries, lanes.width, options, colouring.title),
    rows: [[panel]],
    notes: [
      ...isPooled
        ? ["Each stripe pools several networks, and is stronger when more are surely in its lane."]
        : doubtNotes(fit, doubts, "Faint"),
      ...unusual.notes,
      ...annotations.notes,
    ],
  };
}

/** A row for each recording, coloured by group. `colorBy` sorts the rows, and gives each a dot. */
function byRecording(fit: Grouped, options: TimelineOptions): Parts {
  const { k, labels, networks } = fit, { colorBy } = options;
  const axis = new TimeAxis(networks, true), width = innerWidth(options, DEFAULT_WIDTH);
  const colouring = colorBy === undefined ? undefined : colouringOf(colorBy, networks.attributes);
  const rank = (t: number) => colouring?.labels[t] ?? 0;
  const recordings = axis.recordings.toSorted((a, b) => rank(a.start) - rank(b.start));
  const rowOf = new Array<number>(labels.length);
  recordings.forEach(({ start, end }, row) => rowOf.fill(row, start, end));
  const names = recordings.map(({ start }) => networks.sequences?.[start] ?? "");
  const lanes = new Lanes(names, width, colouring ? 12 : 0);
  const palette = groupColours(k, options.color), doubts = doubtsOf(fit);
  const colours = labels.map((label) => palette[label]);
  const unusual = unusualMarks(options, (t) => ({ x: middleOf(axis, t), y: rowOf[t] }));
  const panel = lanes.draw(axis.scale(lanes.length), [
    barsMark(runBars(axis, { lanes: rowOf, colours, doubts }, 0)),
    unusual.mark,
    colouring && Plot.dot(recordings, {
      y: (_, row) => row,
      frameAnchor: "left",
      dx: -9,
      r: names.length > 50 ? 2 : 4,
      fill: ({ start }) => colouring.colours[start],
    }),
  ], options);
  return {
    legend: [
      ...swatches(groupEntries(fit, palette, options), width, options),
      ...colouring ? swatches(colouring.entries, width, options, colouring.title) : [],
    ],
    rows: [[panel]],
    notes: [...doubtNotes(fit, doubts, "Faint"), ...unusual.notes, ...axis.zoneNotes],
  };
}

function middleOf({ starts, ends }: TimeAxis, t: number): number {
  return (starts[t] + ends[t]) / 2;
}

/** For each network, its lane, its colour, and whether it is doubtful. */
interface Track {
  lanes: number[];
  colours: string[];
  doubts: boolean[];
}

/** A bar for each run of networks that look alike. None is shorter than `least`. */
function runBars(axis: TimeAxis, { lanes, colours, doubts }: Track, least: number): Bar[] {
  const looks = canonicalLabels(lanes.map((lane, t) => `${lane} ${colours[t]}`));
  return axis.runs(looks, doubts).map(({ first, start, end, doubtful, title }) => ({
    lane: lanes[first],
    start,
    end: Math.max(end, start + least),
    colour: colours[first],
    opacity: doubtful ? PALE : 1,
    title,
  }));
}

/** Bars of one span, as strong as their lane's share of it. A rare group stays in sight. */
function stripes(axis: TimeAxis, { lanes, colours, doubts }: Track, span: number): Bar[] {
  const [origin] = axis.domain, bars = new Map<string, Bar>();
  const columns = lanes.map((_, t) => Math.floor((axis.starts[t] - origin) / span));
  const sizes: number[] = [];
  for (const column of columns) sizes[column] = (sizes[column] ?? 0) + 1;
  columns.forEach((column, t) => {
    const key = `${column} ${lanes[t]} ${colours[t]}`, start = origin + column * span;
    const blank = { lane: lanes[t], start, end: start + span, colour: colours[t], opacity: 0.2 };
    const bar = bars.get(key) ?? bars.set(key, blank).get(key)!;
    bar.opacity += 0.8 * (doubts[t] ? PALE : 1) / sizes[column];
  });
  return [...bars.values()];
}
