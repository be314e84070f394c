import * as Plot from "@observablehq/plot";
import type { Chart } from "./chart.ts";
import { compose, innerWidth } from "./parts/compose.ts";
import { DEFAULT_WIDTH } from "./options.ts";
import { balancedColumns, centredText, drawPanel, heading, inRows } from "./parts/panel.ts";
import { readStudy, type ScoreRow, type StudyChartOptions } from "./parts/study_rows.ts";
import { formatNumber, shorten, widest } from "./parts/text.ts";
import { layoutHeight } from "./size.ts";

const ROW_HEIGHT = 24, VALUE_WIDTH = 48;

/**
 * Each method's mean score as a point on its interval, on one scale for all panels of a metric.
 *
 * @example
 * ```ts
 * import { plotScores } from "@grasscarp/grasscarp/plot";
 *
 * console.log(plotScores([{ method: "k-means", mean: 0.6, low: 0.5, high: 0.7 }]));
 * ```
 */
export function plotScores(rows: readonly ScoreRow[], options: StudyChartOptions = {}): Chart {
  const { methods, panels } = readStudy("plot the scores", rows, ["mean"], options);
  const { label = "Score", columns = balancedColumns(panels.length, 3) } = options;
  const width = innerWidth(options, columns > 2 ? 920 : DEFAULT_WIDTH);
  const nameWidth = widest(methods.map(({ name }) => name), 0.4 * width);
  const panelWidth = (width - nameWidth) / columns, lines = inRows(panels, columns);
  const methodOf = (row: ScoreRow) => methods.find(({ name }) => name === row.method)!;

  const drawn = lines.map((line) => {
    const listed = methods.filter((method) =>
      line.some(({ rows }) => rows.some((row) => row.method === method.name))
    );
    return line.map(({ name, rows, extent }, column) => {
      const indent = column === 0 ? nameWidth : 0, marginTop = name ? 26 : 6;
      const at = { y: (row: ScoreRow) => methodOf(row).index };
      const colour = (row: ScoreRow) => methodOf(row).colour;
      return drawPanel({
        width: indent + panelWidth,
        height: options.height
          ? layoutHeight(options)! / lines.length
          : marginTop + ROW_HEIGHT * listed.length + 28,
        marginTop,
        marginRight: VALUE_WIDTH,
        marginBottom: 28,
        marginLeft: indent + 12,
        x: {
          domain: options.x?.type === "log"
            ? extent
            : [Math.min(0, extent[0]), Math.max(0, extent[1]) || 1],
          inset: 8,
          ticks: Math.max(2, panelWidth / 90),
          tickFormat: options.x?.type === "log" ? "~g" : formatNumber,
          grid: true,
        },
        y: {
          type: "point",
          domain: listed.map(({ index }) => index),
          axis: column === 0 ? "left" : null,
          tickFormat: (_: number, n: number) => shorten(listed[n].name, nameWidth),
          tickSize: 0,
          grid: true,
          label: null,
        },
        marks: [
          Plot.ruleY(rows, {
            ...at,
            x1: (row) => row.low ?? row.mean,
            x2: (row) => row.high ?? row.mean,
            stroke: colour,
            strokeWidth: 2.5,
          }),
          Plot.dot(rows, {
            ...at,
            x: "mean",
            r: 4.5,
            fill: colour,
          }),
          Plot.text(rows, {
            ...at,
            text: (row) => formatScore(row.mean, Math.max(...extent.map(Math.abs))),
            frameAnchor: "right",
            textAnchor: "start",
            dx: 6,
            fontSize: 11,
          }),
          name ? heading(name, panelWidth - 16) : null,
        ],
      }, { ...options, label: undefined, x: { ...options.x, label: null } });
    });
  });
  const axisLabel = centredText(options.x?.label ?? label, nameWidth + 12, width - VALUE_WIDTH);
  return compose({ description: `${label} by method`, rows: [...drawn, [axisLabel]] }, options);
}

/** Scores up to one `size` get one number of decimals. */
function formatScore(value: number, size: number): string {
  if (size < 0.03 || size >= 100) return formatNumber(value);
  return value.toFixed(size < 0.3 ? 3 : size < 10 ? 2 : 1).replace(/^-([0.]+)$/, "$1").replace(
    "-",
    "−",
  );
}
