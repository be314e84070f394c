import * as Plot from "@observablehq/plot";
import type { Evidence, Fit } from "../analysis/results.ts";
import { InputError } from "../base/errors.ts";
import type { Chart } from "./chart.ts";
import { GREY, INK, PAPER } from "./colours.ts";
import { compose, innerWidth } from "./parts/compose.ts";
import { checkResult, groupNoun } from "./parts/groups.ts";
import { type ChartOptions, checkChartOptions } from "./options.ts";
import { drawPanel } from "./parts/panel.ts";
import { formatNumber } from "./parts/text.ts";
import { layoutHeight } from "./size.ts";

const ACTION = "plot the evidence";

/**
 * The lifetime of each number of clusters, segments or states, with the answer ringed. Where the
 * answer is not the longest-lived, the chart says why.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 * import { plotEvidence } from "@grasscarp/grasscarp/plot";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * const fit = await gc.cluster(truth.networks);
 * console.log(plotEvidence(fit));
 * ```
 */
export function plotEvidence(fit: Fit, options: ChartOptions = {}): Chart {
  checkResult(ACTION, fit, fit?.labels, "the result of an analysis");
  checkChartOptions(ACTION, options, {});
  if (!fit.evidence) {
    throw new InputError(`Cannot ${ACTION}: the count was given. Leave it out to have it chosen.`);
  }
  const evidence = fit.evidence.filter(({ score }) => Number.isFinite(score))
    .sort((a, b) => a.k - b.k);
  const chosen = evidence.filter(({ k }) => k === fit.k), at = { x: "k", y: "score" };
  const levels = fit.levels && new Set(fit.levels.map(({ k }) => k));
  const isOpen = ({ k }: Evidence) => levels !== undefined && !levels.has(k);
  const label = `Number of ${groupNoun(fit).toLowerCase()}s`;
  const isHighest = chosen.length > 0 && evidence.every(({ score }) => score <= chosen[0].score);
  const every = Math.ceil(evidence.length / 14);
  const panel = drawPanel({
    width: innerWidth(options, 540),
    height: layoutHeight(options) ?? 280,
    marginTop: 28,
    marginLeft: 56,
    marginBottom: 40,
    x: {
      label,
      ticks: evidence.at(-1)?.k! > 14 ? 6 : evidence.map(({ k }) => k),
      tickFormat: "d",
      inset: 24,
      labelAnchor: "center",
      labelArrow: "none",
    },
    y: {
      label: `${areLifetimes(fit) ? "Lifetime" : "Evidence"}${
        isHighest ? " (higher is better)" : ""
      }`,
      labelArrow: "none",
      ticks: 5,
      tickFormat: formatNumber,
      grid: true,
      insetTop: 28,
      insetBottom: 10,
    },
    marks: [
      Plot.line(evidence, { ...at, stroke: GREY }),
      Plot.dot(chosen, { ...at, r: 8, fill: PAPER, stroke: INK }),
      Plot.dot(every > 6 ? [] : evidence.filter(isOpen), {
        ...at,
        r: every > 3 ? 1.5 : 3,
        fill: PAPER,
        stroke: GREY,
      }),
      Plot.dot(evidence.filter((point) => !isOpen(point)), {
        ...at,
        r: levels || every <= 3 ? 4 : 2,
        fill: INK,
      }),
      Plot.text(chosen, {
        ...at,
        dy: -18,
        text: ({ k }: Evidence) => `Answer: ${k}`,
        fill: INK,
        stroke: PAPER,
      }),
    ],
  }, options);
  return compose({
    description: `Evidence for the ${label.toLowerCase()}`,
    rows: [[panel]],
    notes: [
      ...areLifetimes(fit)
        ? ["A number's lifetime is the log of the range of penalties over which it is the best."]
        : [],
      ...levels ? ["Filled dots are the levels that the data support."] : [],
      ...isHighest ? [] : [
        fit.k === 1 && areLifetimes(fit)
          ? "The test found no structure, so no lifetime counts."
          : "The highest number was not chosen: the notices say why.",
      ],
      ...fit.k > 1 && fit.k === evidence.at(-1)?.k ? ["No larger number was tried."] : [],
    ],
  }, options);
}

/** Results of `align`, and those saved by earlier releases, have log Bayes factors instead. */
export function areLifetimes({ geometry, settings }: Fit): boolean {
  return geometry !== undefined && !settings.align;
}
