/** Charts that a page can draw again at a lesser width, so that their text keeps its size. */

import type { Chart } from "../chart.ts";

/** Draws a chart at a width, or at its usual one. */
type Draw = (size: { width?: number }) => Chart;

const DRAWINGS = new WeakMap<Chart, Draw>();

export function flexible(draw: Draw): Chart {
  const chart = draw({});
  DRAWINGS.set(chart, draw);
  return chart;
}

/** The chart within `width`, if it is flexible and too wide, and otherwise the chart itself. */
export function redrawn(chart: Chart, width: number): Chart {
  return chart.width > width && DRAWINGS.get(chart)?.({ width }) || chart;
}
