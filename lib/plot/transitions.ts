import * as Plot from "@observablehq/plot";
import type { StateResult } from "../analysis/results.ts";
import type { Chart } from "./chart.ts";
import { groupColours, INK } from "./colours.ts";
import { compose, innerWidth } from "./parts/compose.ts";
import { checkResult } from "./parts/groups.ts";
import { type ChartOptions, checkChartOptions } from "./options.ts";
import { drawPanel } from "./parts/panel.ts";

const ACTION = "plot the transitions";

/** The chance of moving from each state (a row) to each state (a column, in its colour). */
export function plotTransitions(result: StateResult, options: ChartOptions = {}): Chart {
  checkResult(ACTION, result, result?.transitions, "the result of detectStates");
  checkChartOptions(ACTION, options, {});
  const { k, transitions } = result, colours = groupColours(k, options.color);
  const cells = transitions
    .flatMap((row, from) => row.map((chance, to) => ({ from, to, chance })))
    .filter(({ chance }) => chance > 0);
  const width = innerWidth(options.width ?? Math.min(640, Math.max(320, 100 + 70 * k)));
  const cellSize = (width - 50) / k, states = colours.map((_, state) => state);
  const ticks = states.filter((state) => state % Math.ceil(24 / cellSize) === 0);
  const axis = { domain: states, ticks, tickSize: 0, padding: 0.05, round: false };
  const panel = drawPanel({
    width,
    height: options.height ?? width,
    margin: 6,
    marginTop: 44,
    marginLeft: 44,
    x: { ...axis, axis: "top", label: "To state" },
    y: { ...axis, label: "From state" },
    opacity: { type: "identity" },
    marks: [
      Plot.frame({ strokeOpacity: 0.2 }),
      Plot.cell(cells, {
        x: "to",
        y: "from",
        fill: ({ to }) => colours[to],
        // Never so solid that the text is lost on either paper.
        fillOpacity: ({ chance }) => 0.08 + 0.62 * chance,
      }),
      Plot.text(cellSize > 32 ? cells : [], {
        x: "to",
        y: "from",
        text: ({ chance }) => chance < 0.005 ? "<1%" : `${Math.round(100 * chance)}%`,
        fill: INK,
      }),
    ],
  }, options);
  return compose({ description: `Transitions among ${k} states`, rows: [[panel]] }, options);
}
