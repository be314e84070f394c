import * as Plot from "@observablehq/plot";
import type { StateResult } from "../analysis/results.ts";
import type { Chart } from "./chart.ts";
import { groupColours, INK } from "./colours.ts";
import { compose, innerWidth } from "./parts/compose.ts";
import { checkResult } from "./parts/groups.ts";
import { checkChartOptions, type GroupChartOptions, groupRules } from "./options.ts";
import { drawPanel } from "./parts/panel.ts";
import { layoutHeight } from "./size.ts";
import { shortenAll, widest } from "./parts/text.ts";

const ACTION = "plot the transitions";

/**
 * The chance of moving from each state (a row) to each state (a column, in its colour).
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 * import { plotTransitions } from "@grasscarp/grasscarp/plot";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * const fit = await gc.detectStates(truth.networks);
 * console.log(plotTransitions(fit));
 * ```
 */
export function plotTransitions(result: StateResult, options: GroupChartOptions = {}): Chart {
  checkResult(ACTION, result, result?.transitions, "the result of detectStates");
  checkChartOptions(ACTION, options, groupRules(result.k));
  const { k, transitions } = result, colours = groupColours(k, options.color);
  const cells = transitions
    .flatMap((row, from) => row.map((chance, to) => ({ from, to, chance })))
    .filter(({ chance }) => chance > 0);
  const width = innerWidth(options, Math.min(640, Math.max(320, 100 + 70 * k)));
  const states = colours.map((_, state) => state), { groupNames } = options;
  const room = groupNames ? widest(groupNames, 0.3 * width) : 0, cellSize = (width - 50 - room) / k;
  const names = shortenAll(groupNames ?? states.map(String), Math.max(room, 30));
  const upright = room + 4 < cellSize;
  const ticks = states.filter((state) => state % Math.ceil(24 / cellSize) === 0);
  const axis = {
    domain: states,
    ticks,
    tickSize: 0,
    tickFormat: (state: number) => names[state],
    padding: 0.05,
    round: false,
  };
  const panel = drawPanel({
    width,
    height: layoutHeight(options) ?? width - (upright ? room : 0),
    margin: 6,
    marginTop: 44 + (upright ? 0 : room),
    marginLeft: 44 + room,
    x: { ...axis, axis: "top", tickRotate: upright ? 0 : -90, label: "To state" },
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
