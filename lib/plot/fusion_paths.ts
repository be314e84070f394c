import * as Plot from "@observablehq/plot";
import { numberIn } from "../core/options.ts";
import type { Chart } from "./chart.ts";
import { GREY, groupColours, groupSymbol, INK, PAPER } from "./colours.ts";
import { compose, innerWidth } from "./compose.ts";
import { checkResult, labelsRule } from "./groups.ts";
import { swatches } from "./legend.ts";
import { type ChartOptions, checkChartOptions, DEFAULT_WIDTH } from "./options.ts";
import { drawPanel } from "./panel.ts";

/** Where every network's centroid is at one λ. */
interface Step {
  lambda: number;
  coordinates: number[][];
}

/** The part of the result of `fusionPaths` that is drawn. */
interface Paths {
  steps: Step[];
  ids?: string[];
  explained?: number[];
}

export interface FusionPathsChartOptions extends ChartOptions {
  /** The cluster of each network, for its colour. */
  labels?: readonly number[];
  /** Marks where the centroids are at this penalty. */
  lambda?: number;
}

const ACTION = "plot the fusion paths";

/** Each network as a point, with the trail that its centroid leaves as λ grows. */
export function plotFusionPaths(
  paths: Paths | Step[],
  options: FusionPathsChartOptions = {},
): Chart {
  const { steps, ids, explained }: Paths = Array.isArray(paths) ? { steps: paths } : paths ?? {};
  checkResult(ACTION, paths, steps?.[0]?.coordinates, "the result of fusionPaths(path)");
  const start = steps[0].coordinates, count = start.length;
  checkChartOptions(ACTION, options, { labels: labelsRule(count), lambda: numberIn(0) });
  const { labels, lambda, height = 420 } = options, networks = start.map((_, t) => t);
  const colours = groupColours(labels ? Math.max(...labels) + 1 : 0, options.color);
  const colourOf = (t: number) => labels ? colours[labels[t]] : GREY;
  const axisLabel = (c: number) =>
    `Network PC ${c + 1}${explained ? ` (${(100 * explained[c]).toFixed(1)}% of variation)` : ""}`;

  const crowded = count > 100, width = innerWidth(options.width ?? DEFAULT_WIDTH);
  const panel = drawPanel({
    width,
    height,
    marginTop: 28,
    marginLeft: 48,
    marginBottom: 40,
    inset: 12,
    x: { label: axisLabel(0), ticks: 6, labelArrow: "none", labelAnchor: "center" },
    y: { label: axisLabel(1), ticks: 6, labelArrow: "none" },
    r: { type: "identity" },
    marks: [
      Plot.frame({ strokeOpacity: 0.2 }),
      Plot.line(trails(steps), {
        x: "x",
        y: "y",
        z: "t",
        stroke: ({ t }) => colourOf(t),
        strokeWidth: crowded ? 0.7 : 1.4,
        strokeOpacity: crowded ? 0.35 : 0.6,
      }),
      Plot.dot(networks, {
        x: (t) => start[t][0],
        y: (t) => start[t][1],
        r: crowded ? 2.5 : 4.5,
        symbol: (t: number) => groupSymbol(labels?.[t] ?? 0),
        fill: colourOf,
        fillOpacity: lambda === undefined ? 1 : 0.4,
        title: (t) => ids?.[t] ?? t,
      }),
      lambda === undefined
        ? Plot.dot(distinct(steps.at(-1)!.coordinates), { r: 4.5, fill: PAPER, stroke: INK })
        : Plot.dot(distinct(positionsAt(steps, lambda)), {
          r: ([, , , size]) => (crowded ? 2 : 4) + 9 * Math.sqrt(size / count),
          fill: ([, , t]) => colourOf(t),
          stroke: INK,
          strokeWidth: 1,
        }),
    ],
  }, options);
  const entries = colours.map((colour, label) => (
    { name: `Cluster ${label}`, colour, symbol: groupSymbol(label) }
  ));
  return compose({
    description: `Fusion paths of ${count} networks`,
    legend: lambda === undefined ? swatches(entries, width, options) : [],
    rows: [[panel]],
  }, options);
}

/** The corners of every trail, less moves too small to see and stretches already drawn. */
function trails(steps: Step[]): { t: number; x: number; y: number }[] {
  const start = steps[0].coordinates, taken = new Set<string>();
  const [xGrain, yGrain] = [0, 1].map((c) => {
    const values = start.map((point) => point[c]);
    return (Math.max(...values) - Math.min(...values)) / (start.length > 100 ? 60 : 200);
  });
  return start.flatMap(([x, y], t) => {
    const trail = [{ t, x, y }];
    for (let s = 1; s < steps.length; s++) {
      const [x, y] = steps[s].coordinates[t], last = trail.at(-1)!, place = `${s} ${x} ${y}`;
      const ends = taken.has(place) || s === steps.length - 1;
      const moved = Math.abs(x - last.x) > xGrain || Math.abs(y - last.y) > yGrain;
      if (ends || moved) trail.push({ t, x, y });
      if (ends) break;
      taken.add(place);
    }
    return trail;
  });
}

/** Every centroid at `lambda`, between the steps on either side of it. */
function positionsAt(steps: Step[], lambda: number): number[][] {
  const next = steps.findIndex((step) => step.lambda > lambda);
  if (next <= 0) return steps.at(next)!.coordinates;
  const before = steps[next - 1], after = steps[next];
  const share = (lambda - before.lambda) / (after.lambda - before.lambda);
  return before.coordinates.map((point, t) =>
    point.map((value, c) => value + share * (after.coordinates[t][c] - value))
  );
}

/** One [x, y, first network, number of networks] for each place that is taken. */
function distinct(points: number[][]): number[][] {
  const places = new Map<string, number[]>();
  points.forEach(([x, y], t) => {
    const place = places.get(`${x} ${y}`) ?? [x, y, t, 0];
    place[3]++;
    places.set(`${x} ${y}`, place);
  });
  return [...places.values()];
}
