import * as Plot from "@observablehq/plot";
import { checkOptions, LIST, numberIn } from "../base/options.ts";
import type { Chart } from "./chart.ts";
import { GREY, groupColours, groupSymbol, INK, PAPER } from "./colours.ts";
import { checkChartOptions, DEFAULT_WIDTH, type GroupChartOptions, groupRules } from "./options.ts";
import { attributeRule, colouringOf } from "./parts/attributes.ts";
import { compose, innerWidth } from "./parts/compose.ts";
import { CROWDED_DOTS, MOST_SHAPES } from "./parts/crowds.ts";
import { checkResult, labelsRule, namesOfGroups } from "./parts/groups.ts";
import { swatches } from "./parts/legend.ts";
import { drawPanel } from "./parts/panel.ts";
import { formatNumber } from "./parts/text.ts";
import { lastingClusters, type Place, placesOf, positionsAt, trails } from "./parts/trails.ts";
import { layoutHeight } from "./size.ts";

/** Options of {@link plotFusionPaths}. */
export interface FusionPathsChartOptions extends GroupChartOptions {
  /** The cluster of each network, for its colour. By default, the clusters that last longest. */
  labels?: readonly number[];
  /** A value for each network, such as its genotype, which colours it. `labels` then set symbols. */
  colorBy?: readonly (string | number | boolean | null)[];
  /** Marks where the centroids are at this penalty. */
  lambda?: number;
}

const ACTION = "plot the fusion paths";
/** How many trails a crowd of networks keeps. */
const MOST_TRAILS = 200;

/**
 * Each network as a point, with the trail that its centroid leaves as λ grows.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 * import { plotFusionPaths } from "@grasscarp/grasscarp/plot";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * const fit = await gc.cluster(truth.networks);
 * console.log(plotFusionPaths(await gc.fusionPaths(fit.path), { labels: fit.labels }));
 * ```
 */
export function plotFusionPaths(
  paths: {
    steps: { lambda: number; coordinates: number[][] }[];
    ids: string[];
    explained: number[];
    axes?: string[];
    space?: "scores";
  },
  options: FusionPathsChartOptions = {},
): Chart {
  checkResult(ACTION, paths, paths?.steps?.[0]?.coordinates, "the result of fusionPaths(path)");
  const { steps, ids, explained } = paths, start = steps[0].coordinates, count = start.length;
  checkChartOptions(ACTION, options, {
    groupNames: LIST,
    labels: labelsRule(count),
    colorBy: attributeRule(count),
    lambda: numberIn(0),
  });
  const height = layoutHeight(options) ?? 420;
  const { labels = lastingClusters(steps), lambda } = options, networks = start.map((_, t) => t);
  const colours = groupColours(labels ? Math.max(...labels) + 1 : 0, options.color);
  checkOptions(ACTION, { groupNames: options.groupNames }, groupRules(colours.length));
  const colouring = options.colorBy && colouringOf(options.colorBy);
  const colourOf = (t: number) => colouring?.colours[t] ?? (labels ? colours[labels[t]] : GREY);
  const sharedColour = ({ members }: Place) =>
    members.every((t) => colourOf(t) === colourOf(members[0])) ? colourOf(members[0]) : GREY;
  const axisLabel = (c: number) =>
    `${paths.axes?.[c] ?? `Axis ${c + 1}`} (${(100 * explained[c]).toFixed(1)}% of variation)`;

  const ticks = { ticks: 6, tickFormat: formatNumber, labelArrow: "none" } as const;
  const at = { x: "x", y: "y" };
  const crowded = count > 100, width = innerWidth(options, DEFAULT_WIDTH);
  const panel = drawPanel({
    width,
    height,
    marginTop: 28,
    marginLeft: 48,
    marginBottom: 40,
    inset: 12,
    x: { label: axisLabel(0), ...ticks, labelAnchor: "center" },
    y: { label: axisLabel(1), ...ticks, domain: heightsOf(start) },
    r: { type: "identity" },
    marks: [
      Plot.frame({ strokeOpacity: 0.2 }),
      Plot.line(trails(steps, count > MOST_SHAPES ? MOST_TRAILS : count), {
        ...at,
        z: ({ members }) => members[0],
        stroke: sharedColour,
        strokeWidth: ({ members }: Place) =>
          (crowded ? 0.6 : 1.2) + 4 * Math.sqrt((members.length - 1) / count),
        strokeOpacity: crowded ? 0.5 : 0.8,
        strokeLinecap: "butt",
      }),
      Plot.dot(networks, {
        x: (t) => start[t][0],
        y: (t) => start[t][1],
        r: count > MOST_SHAPES ? 1.2 : crowded ? 2.5 : 4.5,
        symbol: (t: number) => groupSymbol(labels?.[t] ?? 0),
        fill: colourOf,
        fillOpacity: lambda === undefined ? 1 : 0.55,
        title: (t) => ids[t],
        render: CROWDED_DOTS,
      }),
      lambda === undefined
        ? Plot.dot(placesOf(steps.at(-1)!.coordinates), { ...at, r: 4.5, fill: PAPER, stroke: INK })
        : Plot.dot(placesOf(positionsAt(steps, lambda)), {
          ...at,
          r: ({ members }: Place) => (crowded ? 2 : 4) + 9 * Math.sqrt(members.length / count),
          fill: sharedColour,
          stroke: INK,
          strokeWidth: 1,
          render: CROWDED_DOTS,
        }),
    ],
  }, options);
  const entries = namesOfGroups(paths, colours.length, options).map((name, label) => (
    {
      name,
      colour: colouring ? GREY : colours[label],
      symbol: groupSymbol(count > MOST_SHAPES ? 0 : label),
    }
  ));
  return compose({
    description: `Fusion paths of ${count} networks`,
    legend: [
      ...lambda === undefined || options.groupNames ? swatches(entries, width, options) : [],
      ...swatches(colouring?.entries ?? [], width, options),
    ],
    rows: [[panel]],
    notes: [
      ...labels && !options.labels ? ["The clusters are those that last longest on the path."] : [],
      ...count > MOST_SHAPES ? ["Only the trails that gather most networks are drawn."] : [],
    ],
  }, options);
}

/** Points on a line get a tenth of its length above and below, in place of their rounding error. */
function heightsOf(points: number[][]): [number, number] | undefined {
  const [across, up] = [0, 1].map((c) =>
    points.reduce((most, point) => Math.max(most, Math.abs(point[c])), 0)
  );
  return up > 1e-6 * across ? undefined : [-(across || 1) / 10, (across || 1) / 10];
}
