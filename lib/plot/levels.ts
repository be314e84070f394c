import type { AnalysisResult, Fit } from "../analysis/results.ts";
import { counted } from "../base/summary.ts";
import type { Chart } from "./chart.ts";
import { clusterColour, groupColours } from "./colours.ts";
import { checkChartOptions, DEFAULT_WIDTH, type GroupChartOptions, groupRules } from "./options.ts";
import { attributeRule, type ColorByOptions, colouringOf } from "./parts/attributes.ts";
import { compose, innerWidth } from "./parts/compose.ts";
import { checkModelled, checkResult, groupEntries, groupNoun, networksOf } from "./parts/groups.ts";
import { barsMark, Lanes } from "./parts/lanes.ts";
import { swatches } from "./parts/legend.ts";
import { TimeAxis } from "./parts/time_axis.ts";

/** Options of {@link plotLevels}. `colorBy` adds a row for the attribute. */
export interface LevelsOptions extends GroupChartOptions, ColorByOptions {}

interface Row {
  name: string;
  labels: number[];
  colours: string[];
}

const ACTION = "plot the levels";

/**
 * The groupings that the data support, `fit.levels`, as a row each. A series is drawn in time, and
 * clusters are sorted, so that each finer group lies under the coarser one that it divides.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 * import { plotLevels } from "@grasscarp/grasscarp/plot";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * const fit = await gc.cluster(truth.networks);
 * console.log(plotLevels(fit));
 * ```
 */
export function plotLevels(fit: Fit, options: LevelsOptions = {}): Chart {
  checkResult(ACTION, fit, networksOf(fit), "the result of an analysis");
  checkModelled(ACTION, fit.levels, "levels");
  const networks = networksOf(fit), { count, attributes } = networks;
  checkChartOptions(ACTION, options, {
    ...groupRules(fit.k),
    colorBy: attributeRule(count, attributes),
  });
  const { colorBy } = options, palette = groupColours(fit.k, options.color);
  const colouring = colorBy === undefined ? undefined : colouringOf(colorBy, attributes);
  const noun = groupNoun(fit).toLowerCase(), others = fit.levels!.filter(({ k }) => k !== fit.k);
  const rows: Row[] = [fit, ...others].sort((a, b) => a.k - b.k).map((level) => ({
    name: `${level === fit ? "Answer: " : ""}${counted(level.k, noun)}`,
    labels: level.labels,
    colours: inheritedColours(level.labels, fit.labels, palette),
  }));
  if (colouring) {
    const { title = "Known", labels, entries } = colouring;
    rows.push({ name: title, labels, colours: entries.map(({ colour }) => colour) });
  }

  const lanes = new Lanes(rows.map(({ name }) => name), innerWidth(options, DEFAULT_WIDTH));
  const axis = (fit as AnalysisResult).kind === "clusters" ? undefined : new TimeAxis(networks);
  const order = axis
    ? []
    : [...fit.labels.keys()].sort((s, t) =>
      rows.reduce((sign, { labels }) => sign || labels[s] - labels[t], 0)
    );
  const bars = rows.flatMap(({ labels, colours }, lane) =>
    (axis?.runs(labels) ?? runsOf(order.map((t) => labels[t])))
      .map((run) => ({ ...run, lane, colour: colours[run.label], opacity: 1 }))
  );
  const annotations = axis?.annotations(lanes.length);
  const x = axis?.scale(lanes.length) ??
    {
      domain: [0, count],
      ticks: Math.min(count, 5),
      label: "Networks, sorted by group",
      labelAnchor: "center",
      labelArrow: "none",
    };
  const panel = lanes.draw(x, [barsMark(bars), annotations?.mark], options);
  const isSupported = others.length < fit.levels!.length;
  return compose({
    description: `Levels of ${counted(count, "network")}`,
    legend: [
      ...swatches(groupEntries(fit, palette, options), lanes.width, options),
      ...swatches(colouring?.entries ?? [], lanes.width, options, colouring?.title),
    ],
    rows: [[panel]],
    notes: [
      ...isSupported ? [] : ["The data support the other rows, but not the answer's."],
      ...annotations?.notes ?? [],
    ],
  }, options);
}

/** Each colour of the answer goes to the group that shares most networks with it. The rest are new. */
function inheritedColours(labels: number[], answer: number[], palette: string[]): string[] {
  const k = palette.length, shared = new Map<number, number>(), colours: string[] = [];
  labels.forEach((label, t) => {
    const pair = label * k + answer[t];
    shared.set(pair, (shared.get(pair) ?? 0) + 1);
  });
  const taken = new Set<number>(), pairs = [...shared].sort((a, b) => b[1] - a[1]);
  let spare = k;
  for (const [pair] of pairs) {
    const label = Math.floor(pair / k);
    colours[label] ??= taken.has(pair % k) ? clusterColour(spare++) : palette[pair % k];
    if (colours[label] === palette[pair % k]) taken.add(pair % k);
  }
  return colours;
}

function runsOf(labels: number[]): { label: number; start: number; end: number }[] {
  const starts = [...labels.keys()].filter((t) => labels[t] !== labels[t - 1]);
  return starts.map((start, n) => ({
    label: labels[start],
    start,
    end: starts[n + 1] ?? labels.length,
  }));
}
