import * as Plot from "@observablehq/plot";
import type { Solution } from "../convex/solution.ts";
import type { ValidationPoint } from "../convex/tuning/cross_validate.ts";
import type { Chart } from "./chart.ts";
import { groupColours, INK, PAPER } from "./colours.ts";
import { type ChartOptions, checkChartOptions, DEFAULT_WIDTH } from "./options.ts";
import { compose, innerWidth } from "./parts/compose.ts";
import { checkResult } from "./parts/groups.ts";
import { logTicks } from "./parts/lambda_scale.ts";
import { drawPanel, inRows, type Panel } from "./parts/panel.ts";
import { formatNumber } from "./parts/text.ts";
import { layoutHeight } from "./size.ts";

const ACTION = "plot the cross-validation";
const MEASURES = { error: "Error on held-out edges", risk: "Estimated error of Û" };
const LABELS = { lambda: "Penalty λ", nuclear: "Nuclear penalty" };

/**
 * The error on held-out edges at each λ that `solve` tried, and the error of Û that it implies, whose
 * least value was chosen. If the nuclear penalty was chosen, it has a row too.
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
  const width = innerWidth(options, DEFAULT_WIDTH), isNarrow = width < 500;
  const panelOf = (name: keyof typeof LABELS, measure: keyof typeof MEASURES): Panel => {
    const slice = name === "lambda"
      ? curve!.filter(({ nuclear }) => nuclear === solution.nuclear)
      : nuclearSlice(curve!);
    // Zero has no place on a logarithmic axis, so no penalty at all is a level line.
    const none = slice.filter((point) => point[name] === 0), at = { x: name, y: measure };
    const points = slice.filter((point) => point[name] > 0);
    const least = points[0][name] / 1.2, most = points.at(-1)![name] * 1.2;
    const chosen = points.filter((point) => point[name] === solution[name]);
    const halo = { fill: INK, stroke: PAPER, fontSize: 11 };
    return drawPanel({
      width: isNarrow ? width : width / 2,
      height: (layoutHeight(options) ?? 260 * names.length) / names.length,
      marginTop: 28,
      marginLeft: 56,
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
        inset: 12,
        ticks: 5,
        tickFormat: "~g",
        label: MEASURES[measure],
        labelArrow: "none",
        grid: true,
      },
      marks: [
        Plot.ruleY(none, { y: measure, stroke: INK, strokeDasharray: "2 3" }),
        Plot.ruleX(chosen, { x: name, stroke: INK, strokeDasharray: "5 4" }),
        Plot.ruleX(measure === "error" ? points : [], {
          x: name,
          y1: ({ error, standardError }) => error - standardError,
          y2: ({ error, standardError }) => error + standardError,
          stroke: colour,
          strokeOpacity: 0.45,
          strokeWidth: 3,
        }),
        Plot.line(points, { ...at, stroke: colour, strokeWidth: 2 }),
        Plot.dot(points, { ...at, r: 3.5, fill: colour }),
        Plot.text(none, { y: measure, text: () => "None", frameAnchor: "right", dy: -8, ...halo }),
        Plot.text(chosen, {
          x: name,
          text: (point) => formatNumber(point[name]),
          frameAnchor: "top",
          ...halo,
        }),
      ],
    }, options);
  };
  const panels = names.flatMap((name) => [panelOf(name, "error"), panelOf(name, "risk")]);
  return compose({
    description: "The error on held-out edges by penalty",
    rows: inRows(panels, isNarrow ? 1 : 2),
    notes: [
      "Errors are mean squares, and bars are ± one standard error. The error of Û also counts the " +
      "noise that an observed edge keeps. The dashed line marks its least value, which is the choice.",
    ],
  }, options);
}

/** The points at the λ where the nuclear penalty was searched, which is where most of them lie. */
function nuclearSlice(curve: ValidationPoint[]): ValidationPoint[] {
  return curve.map(({ lambda }) => curve.filter((point) => point.lambda === lambda))
    .reduce((longest, slice) => slice.length > longest.length ? slice : longest);
}
