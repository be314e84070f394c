import { explore } from "../analysis/explore.ts";
import { scoringOptions, STAGES } from "../analysis/options.ts";
import type { AnalysisResult } from "../analysis/results.ts";
import { workings } from "../analysis/run.ts";
import { checkResult, NOUNS } from "../analysis/summary.ts";
import { taskOf } from "../analysis/task.ts";
import { Control, CONTROL_RULES, type ControlOptions } from "../base/control.ts";
import { InputError } from "../base/errors.ts";
import { checkOptions, integerIn, type Rules, SEED } from "../base/options.ts";
import { runStage } from "../base/steps.ts";
import { counted, withSummary } from "../base/summary.ts";
import { testChanges } from "../analysis/count/changes.ts";
import { testStructure } from "../analysis/count/structure.ts";
import { THRESHOLDS } from "../analysis/count/thresholds.ts";
import type { Stage } from "../networks/stage.ts";

/** Options of {@link significance}. */
export interface SignificanceOptions extends ControlOptions {
  /** The most null data sets to simulate. The default is 999, or 199 beyond 1,000 networks. */
  replicates?: number;
  /** The seed of the simulations. */
  seed?: number;
  /** Your own stages, if the fit used any and has been saved and loaded since. */
  stages?: readonly Stage[];
}

/** The test of one changepoint. */
export interface ChangeSignificance {
  /** The index of the first network after the change. */
  index: number;
  /** That network's id. */
  id: string;
  /** The chance of so strong a change anywhere in a series without one. It needs no correction. */
  pValue: number;
}

/** One hypothesis and its p-value, as a row for a table or a chart. */
export type SignificanceRow = {
  /** What was tested, such as "one group" or "no change here". */
  hypothesis: string;
  /** The index of the change, in a change's own row. */
  index?: number;
  /** The id of the first network after that change. */
  id?: string;
  /** The p-value. */
  pValue: number;
};

/** The result of {@link significance}. */
export interface Significance {
  /** The chance of structure this strong under the null hypothesis. It is at least 1 / (replicates + 1). */
  pValue: number;
  /** The null hypothesis, in a sentence. */
  nullHypothesis: string;
  /** How many standard deviations the data lie above the simulations, in the strongest test. */
  statistic: number;
  /** How many null data sets were simulated. Drawing stops early once the p-value cannot be small. */
  replicates: number;
  /** For a result of `detectChangepoints`, the test of each change. */
  changes?: ChangeSignificance[];
  /** The overall test, and then those of the changes. */
  rows: SignificanceRow[];
  /** Present if this test and the number that the fit chose seem to disagree. It says why. */
  notice?: string;
}

const RULES: Rules<SignificanceOptions> = {
  ...CONTROL_RULES,
  replicates: integerIn(19, 1e6),
  seed: SEED,
  stages: STAGES,
};

const ACTION = "test significance";
const HYPOTHESES = { clusters: "one group", states: "one state", changepoints: "no change" };

/**
 * A p-value against one group, one state or no change. It is the test by which the fit decides
 * whether there is any structure, with more simulations. docs/uncertainty.md gives the method.
 *
 * @example
 * ```ts
 * import { cluster, graphonModel, significance, simulateClusters } from "@grasscarp/grasscarp";
 *
 * const { networks } = simulateClusters([graphonModel((x, y) => x * y, { p: 25 })], { count: 30 });
 * const forced = await cluster(networks, { k: 2 });
 * console.log(await significance(forced)); // these two groups are noise
 * ```
 */
export async function significance(
  fit: AnalysisResult,
  options: SignificanceOptions = {},
): Promise<Significance> {
  checkResult(ACTION, fit);
  checkOptions(ACTION, options, RULES);
  if (fit.settings.align) {
    throw new InputError(
      `Cannot ${ACTION}: matching the nodes makes any group look alike, and the test cannot ` +
        "allow for that. Use fit.evidence, or test a fit made without align.",
    );
  }
  const { networks: nets, kind } = fit, control = new Control(options);
  const { seed, replicates: most = nets.count > 1000 ? 199 : 999 } = options;
  const { subject, views } = workings.get(fit)?.exploration ?? await runStage(
    "Scoring networks",
    explore(
      nets,
      taskOf(kind, nets, fit.settings),
      scoringOptions(fit, options.stages ?? [], ACTION),
    ),
    control,
  );
  const structure = await runStage(
    "Simulating the null",
    testStructure(subject, { replicates: most, seed }),
    control,
  );
  const { statistic, memory } = structure, replicates = structure.replicates || most;
  const pValue = Math.min(structure.pValue * views, 1);
  const each = fit.kind === "changepoints" &&
    await runStage(
      "Testing each change",
      testChanges(subject, fit.labels, { replicates: most, seed }),
      control,
    );
  const changes = fit.kind === "changepoints" && each
    ? fit.changepoints.map((index) => ({
      index,
      id: nets.ids[index],
      pValue: Math.max(each.get(index)!, pValue),
    }))
    : undefined;
  const rows = [
    { hypothesis: HYPOTHESES[kind], pValue },
    ...(changes ?? []).map((change) => ({ hypothesis: "no change here", ...change })),
  ];
  const nullHypothesis = describeNull(fit, !!memory), notice = disagreement(fit, pValue);
  return withSummary<Significance>(
    {
      pValue,
      nullHypothesis,
      statistic,
      replicates,
      ...changes && { changes },
      rows,
      ...notice && { notice },
    },
    summarise,
  );
}

function describeNull(
  { kind, adjustedFor = [], covariates = [], settings }: AnalysisResult,
  lasts: boolean,
): string {
  const claim = kind === "changepoints"
    ? "No change: the series is stationary"
    : `One ${
      kind === "states" ? "state" : "group"
    }: the networks vary about a single peak, as a Gaussian does`;
  const list = new Intl.ListFormat("en").format([
    ...adjustedFor,
    ...covariates,
    ...settings.period ? ["the cycle"] : [],
  ]);
  return `${claim}${lasts ? ", and may be autocorrelated" : ""}${
    list && `, after adjusting for ${list}`
  }.`;
}

/** The fit's own test made fewer simulations, and earlier releases had other rules. */
function disagreement(fit: AnalysisResult, pValue: number): string | undefined {
  const found = fit.kind === "changepoints" ? fit.changepoints.length > 0 : fit.k > 1;
  if (!fit.evidence || found === pValue <= THRESHOLDS.level) return undefined;
  return found
    ? `The fit chose ${
      counted(fit.k, NOUNS[fit.kind])
    }, but this test does not support them. Treat them as tentative.`
    : `The fit chose ${HYPOTHESES[fit.kind]}, but this test is against it. To see the best ` +
      `grouping, give ${fit.kind === "changepoints" ? "count" : "k"}.`;
}

function summarise(
  { pValue, nullHypothesis, replicates, changes = [], notice }: Significance,
): string {
  const shown = (p: number): string =>
    `p ${p * (replicates + 1) < 1.5 ? "≤" : "="} ${Number(p.toPrecision(2))}`;
  return [
    `${shown(pValue)}, from ${replicates} simulations of the null hypothesis`,
    nullHypothesis,
    ...notice ? [notice] : [],
    ...changes.slice(0, 12).map(({ id, pValue }) => `change at ${id}: ${shown(pValue)}`),
    ...changes.length > 12 ? [`and ${changes.length - 12} more in changes`] : [],
  ].join("\n  ");
}
