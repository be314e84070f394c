import * as Plot from "@observablehq/plot";
import type { Solution } from "../convex/solution.ts";
import type { ValidationPoint } from "../convex/tuning/cross_validate.ts";
import type { Chart } from "./chart.ts";
import { groupColours, INK, PAPER } from "./colours.ts";
import { type ChartOptions, checkChartOptions } from "./options.ts";
import { compose, innerWidth } from "./parts/compose.ts";
import { checkResult } from "./parts/groups.ts";
import { logTicks } from "./parts/lambda_scale.ts";
import { drawPanel } from "./parts/panel.ts";
import { formatNumber } from "./parts/text.ts";
import { layoutHeight } from "./size.ts";

const ACTION = "plot the cross-validation";
const LABELS = { lambda: "Penalty λ", nuclear: "Nuclear penalty" };

/**
 * The error on held-out edges at each λ that `solve` tried, with its standard error and the λ chosen.
 * If the nuclear penalty was chosen, it has a panel too.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 * import { plotCrossValidation } from "@grasscarp/grasscarp/plot";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * console.log(plotCrossValidation(await gc.solve(truth.networks, { lambda: "cv" })));
 * ```
 */
export function plotCrossValidation(solution: Solution, options: ChartOptions = {}): Chart {
  const curve = solution?.crossValidation;
  checkResult(ACTION, solution, curve, 'the result of solve with lambda: "cv" or nuclear: "cv"');
  checkChartOptions(ACTION, options, {});
  const names = solution.settings.crossValidated, [colour] = groupColours(1, options.color);
  const slices = names.map((name) =>
    name === "lambda"
      ? curve!.filter(({ nuclear }) => nuclear === solution.nuclear)
      : nuclearSlice(curve!)
  );
  const ends = slices.flat().flatMap(({ error, standardError: s }) => [error - s, error + s]);
  const width = innerWidth(options, names.length > 1 ? 720 : 540) / names.length;

  const panels = names.map((name, n) => {
    // Zero has no place on a logarithmic axis, so no penalty at all is a level line.
    const [none] = slices[n].filter((point) => point[name] === 0);
    const points = slices[n].filter((point) => point !== none), at = { x: name, y: "error" };
    const least = points[0][name] / 1.2, most = points.at(-1)![name] * 1.2;
    const chosen = points.filter((point) => point[name] === solution[name]);
    const halo = { fill: INK, stroke: PAPER, fontSize: 11 };
    return drawPanel({
      width,
      height: layoutHeight(options) ?? 300,
      marginTop: 28,
      marginLeft: 60,
      marginBottom: 40,
      x: {
        type: "log",
        domain: [least, most],
        ticks: logTicks(least, most),
        tickFormat: formatNumber,
        label: LABELS[name],
        labelAnchor: "center",
        labelArrow: "none",
      },
      y: {
        domain: [Math.min(...ends), Math.max(...ends)],
        inset: 8,
        ticks: 5,
        tickFormat: "~g",
        label: n === 0 ? "Mean squared error on held-out edges" : null,
        labelArrow: "none",
        grid: true,
      },
      marks: [
        none && Plot.ruleY([none], { y: "error", stroke: INK, strokeDasharray: "2 3" }),
        Plot.ruleX(chosen, { x: name, stroke: INK, strokeDasharray: "5 4" }),
        Plot.ruleX(points, {
          x: name,
          y1: ({ error, standardError }) => error - standardError,
          y2: ({ error, standardError }) => error + standardError,
          stroke: colour,
          strokeOpacity: 0.45,
          strokeWidth: 3,
        }),
        Plot.line(points, { ...at, stroke: colour, strokeWidth: 2 }),
        Plot.dot(points, { ...at, r: 3.5, fill: colour }),
        none && Plot.text(["None"], { y: () => none.error, frameAnchor: "left", dy: -8, ...halo }),
        Plot.text(chosen, {
          x: name,
          text: (point) => formatNumber(point[name]),
          frameAnchor: "top",
          ...halo,
        }),
      ],
    }, options);
  });
  return compose({
    description: "The error on held-out edges by penalty",
    rows: [panels],
    notes: [
      "Bars are ± one standard error. Every point uses the same held-out edges, so differences " +
      "between points are surer than the bars suggest. The dashed line marks the choice.",
    ],
  }, options);
}

/** The points at the λ where the nuclear penalty was searched, which is where most of them lie. */
function nuclearSlice(curve: ValidationPoint[]): ValidationPoint[] {
  return curve.map(({ lambda }) => curve.filter((point) => point.lambda === lambda))
    .reduce((longest, slice) => slice.length > longest.length ? slice : longest);
}
