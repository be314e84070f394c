import * as Plot from "@observablehq/plot";
import type { Chart } from "./chart.ts";
import { groupSymbol } from "./colours.ts";
import { compose, innerWidth } from "./parts/compose.ts";
import { swatches } from "./parts/legend.ts";
import { DEFAULT_WIDTH } from "./options.ts";
import { balancedColumns, drawPanel, heading, inRows } from "./parts/panel.ts";
import { readStudy, type ScoreRow, type StudyChartOptions } from "./parts/study_rows.ts";
import { formatNumber } from "./parts/text.ts";
import { layoutHeight } from "./size.ts";

/** One method's score at one value of the setting that is swept. */
export interface SweepRow extends ScoreRow {
  /** The value of the setting. */
  x: number;
}

/**
 * Each method's score as a line in its band. Panels of one metric share the y scale.
 *
 * @example
 * ```ts
 * import { plotSweep } from "@grasscarp/grasscarp/plot";
 *
 * console.log(plotSweep([1, 2, 3].map((x) => ({ method: "k-means", x, mean: x / 4 }))));
 * ```
 */
export function plotSweep(rows: readonly SweepRow[], options: StudyChartOptions = {}): Chart {
  const { methods, panels, metrics } = readStudy("plot the sweep", rows, ["x", "mean"], options);
  const { label = "Score", columns = balancedColumns(panels.length, 3) } = options;
  const width = innerWidth(options, columns > 2 ? 920 : DEFAULT_WIDTH);
  const lines = inRows(panels, columns), mixed = metrics.length > 1;
  const panelWidth = (width - 44 * (mixed ? columns : 1)) / columns;
  const logarithmic = options.y?.type === "log";

  const drawn = lines.map((line) =>
    line.map(({ name, rows, extent }, column) => {
      const indent = column === 0 || mixed ? 44 : 0,
        settings = [...new Set(rows.map(({ x }) => x))];
      const least = Math.min(...settings), most = Math.max(...settings);
      // The first method is drawn last, so that no rival hides it.
      const series = methods.toReversed().map((method) => ({
        ...method,
        points: rows.filter((row) => row.method === method.name).sort((a, b) => a.x - b.x),
      }));
      return drawPanel({
        width: indent + panelWidth,
        height: options.height ? layoutHeight(options)! / lines.length : columns === 1 ? 340 : 260,
        marginTop: name ? 30 : 14,
        marginRight: 12,
        marginBottom: 42,
        marginLeft: indent + 12,
        x: {
          type: least > 0 && most >= 8 * least && isGeometric(settings) ? "log" : "linear",
          ticks: settings.length <= panelWidth / 40 ? settings : Math.max(2, panelWidth / 80),
          tickFormat: formatNumber,
          inset: 8,
          label: null,
          labelAnchor: "center",
          labelArrow: "none",
        },
        y: {
          domain: logarithmic ? extent : [Math.min(0, extent[0]), Math.max(0, extent[1]) || 1],
          axis: indent ? "left" : null,
          ticks: 5,
          tickFormat: logarithmic ? "~g" : formatNumber,
          inset: 6,
          grid: true,
          label: column === 0 ? label : null,
          labelAnchor: "center",
          labelArrow: "none",
        },
        marks: [
          series.map(({ points, colour, index }) =>
            Plot.areaY(points, {
              x: "x",
              y1: (row) => row.low ?? row.mean,
              y2: (row) => row.high ?? row.mean,
              fill: colour,
              // Many bands of full strength would blend to mud.
              fillOpacity: index === methods[0].index
                ? 0.18
                : Math.min(0.15, 0.35 / methods.length),
            })
          ),
          series.map(({ points, colour, index }) => [
            Plot.line(points, { x: "x", y: "mean", stroke: colour, strokeWidth: 2 }),
            Plot.dot(points, {
              x: "x",
              y: "mean",
              r: 3.5,
              fill: colour,
              symbol: groupSymbol(index),
            }),
          ]),
          name ? heading(name, panelWidth - 16) : null,
        ],
      }, { ...options, label: undefined });
    })
  );
  const entries = methods.map((method) => ({ ...method, symbol: groupSymbol(method.index) }));
  const legend = swatches(entries, width, options);
  return compose({ description: `${label} by setting and method`, legend, rows: drawn }, options);
}

/** Whether the settings grow by ratios, as 10, 20, 40, 80 do, rather than by equal steps. */
function isGeometric(settings: number[]): boolean {
  const sorted = settings.toSorted((a, b) => a - b);
  return sorted.length > 2 && sorted.at(-1)! - sorted.at(-2)! >= 3 * (sorted[1] - sorted[0]);
}
