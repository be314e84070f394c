import * as Plot from "@observablehq/plot";
import type { Chart } from "./chart.ts";
import { groupColours, groupSymbol } from "./colours.ts";
import { compose, innerWidth } from "./parts/compose.ts";
import { checkResult } from "./parts/groups.ts";
import { swatches } from "./parts/legend.ts";
import { type ChartOptions, checkChartOptions } from "./options.ts";
import { drawPanel } from "./parts/panel.ts";
import { powerOfTen } from "./parts/text.ts";
import { layoutHeight } from "./size.ts";

/**
 * The part of the result of `solve` that is drawn.
 *
 * @ignore
 */
interface Solved {
  history: readonly { iteration: number; gap: number }[];
}

const ACTION = "plot the convergence";

/**
 * The duality gap by iteration, for one result of `solve` or for several by name.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 * import { plotConvergence } from "@grasscarp/grasscarp/plot";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * console.log(plotConvergence(await gc.solve(truth.networks, { lambda: 1 })));
 * ```
 */
export function plotConvergence(
  solutions: Solved | Record<string, Solved>,
  options: ChartOptions = {},
): Chart {
  const single = Array.isArray(solutions?.history);
  const runs = Object.entries((single ? { solutions } : solutions ?? {}) as Record<string, Solved>);
  const valid = runs.length > 0 && runs.every(([, run]) => Array.isArray(run?.history));
  checkResult(ACTION, solutions, valid, "the result of solve, or several by name");
  checkChartOptions(ACTION, options, {});
  const colours = groupColours(runs.length, options.color);
  const curves = runs.map(([, { history }], run) =>
    history.filter(({ gap }) => Number.isFinite(gap))
      // A gap of zero has no place on a logarithmic axis.
      .map(({ iteration, gap }) => ({ run, iteration, gap: Math.max(gap, Number.EPSILON) }))
  );
  const exponents = curves.flat().map(({ gap }) => Math.log10(gap)).sort((a, b) => a - b);
  const lowest = Math.floor(exponents[0] ?? -6);
  const highest = Math.max(lowest + 1, Math.ceil(exponents.at(-1) ?? 0));
  const decades = Array.from({ length: highest - lowest + 1 }, (_, n) => 10 ** (highest - n));

  const width = innerWidth(options, 540), at = { x: "iteration", y: "gap" };
  const colour = ({ run }: { run: number }) => colours[run];
  const panel = drawPanel({
    width,
    height: layoutHeight(options) ?? 300,
    marginTop: 28,
    marginLeft: 52,
    marginBottom: 40,
    x: {
      label: "Iteration",
      zero: true,
      tickFormat: (n: number) => Number.isInteger(n) ? n.toLocaleString("en") : "",
      labelAnchor: "center",
      labelArrow: "none",
    },
    y: { type: "log", domain: [10 ** lowest, 10 ** highest], axis: null },
    marks: [
      Plot.gridY(decades),
      Plot.axisY(decades.filter((_, n) => decades.length < 10 || n % 2 === 0), {
        label: options.y?.label ?? "Relative duality gap",
        labelArrow: "none",
        tickFormat: powerOfTen,
      }),
      Plot.line(curves.flat(), { ...at, z: "run", stroke: colour, strokeWidth: 2 }),
      Plot.dot(curves.flatMap((curve) => curve.slice(-1)), {
        ...at,
        r: 4,
        fill: colour,
        symbol: ({ run }: { run: number }) => groupSymbol(run),
      }),
    ],
  }, options);
  const entries = runs.map(([name], n) => ({ name, colour: colours[n], symbol: groupSymbol(n) }));
  const legend = single ? [] : swatches(entries, width, options);
  return compose({ description: "The duality gap by iteration", legend, rows: [[panel]] }, options);
}
