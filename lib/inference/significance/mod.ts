import { recordingEnds } from "../../adjust/mod.ts";
import type { AnalysisResult } from "../../analysis/results.ts";
import { checkResult } from "../../analysis/summary.ts";
import { Control, CONTROL_RULES, type ControlOptions } from "../../core/control.ts";
import { InputError } from "../../core/errors.ts";
import { checkOptions, integerIn, type Rules, SEED } from "../../core/options.ts";
import { seededRandom } from "../../core/random.ts";
import { runStage, type Steps } from "../../core/steps.ts";
import { withSummary } from "../../core/summary.ts";
import { type Blind, blindScores } from "./blind.ts";
import { changeTests } from "./changes.ts";
import { faintChangeTest } from "./faint_change.ts";
import { groupTests } from "./groups.ts";
import { maxT, type Test } from "./monte_carlo.ts";

/** Options of {@link significance}. */
export interface SignificanceOptions extends ControlOptions {
  /** How many null data sets to simulate. The default is 999, or 199 beyond 1,000 networks. */
  replicates?: number;
  /** The seed of the simulations. */
  seed?: number;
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
  /** How many null data sets were simulated. */
  replicates: number;
  /** For a result of `detectChangepoints`, the test of each change. */
  changes?: ChangeSignificance[];
  /** The overall test, and then those of the changes. */
  rows: SignificanceRow[];
}

const RULES: Rules<SignificanceOptions> = {
  ...CONTROL_RULES,
  replicates: integerIn(19, 1e6),
  seed: SEED,
};

const ACTION = "test significance";
const HYPOTHESES = { clusters: "one group", states: "one state", changepoints: "no change" };
/** Any three points or fewer look like groups. */
const FEWEST_NETWORKS = 4;
const MOST_GROUPS = 8;

/**
 * A p-value against one group, one state or no change. It allows for the groups having been found in
 * the same data, and for all that the fit adjusts for. docs/uncertainty.md gives the method.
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
  const { seed, replicates = fit.labels.length > 1000 ? 199 : 999 } = options;
  const control = new Control(options), k = Math.min(Math.max(fit.k, 2), MOST_GROUPS);
  const blind = await runStage("Scoring networks", blindScores(fit, k, seed), control);
  const [overall, ...each] = await runStage(
    "Simulating the null",
    (function* () {
      const tests = yield* testsOf(fit, blind, k);
      return tests.length > 0 ? yield* maxT(tests, replicates, seededRandom(seed, 1)) : [];
    })(),
    control,
  );
  const { pValue = 1, statistic = 0 } = overall ?? {};
  const changes = fit.kind === "changepoints"
    ? fit.changes.map(({ index, id }, c) => ({ index, id, pValue: each[c]?.pValue ?? 1 }))
    : undefined;
  const rows = [
    { hypothesis: HYPOTHESES[fit.kind], pValue },
    ...(changes ?? []).map((change) => ({ hypothesis: "no change here", ...change })),
  ];
  const nullHypothesis = describeNull(fit, blind);
  return withSummary<Significance>(
    { pValue, nullHypothesis, statistic, replicates, ...changes && { changes }, rows },
    summarise,
  );
}

function* testsOf(fit: AnalysisResult, blind: Blind, k: number): Steps<Test[]> {
  const { scores, whitened = scores, kept, links } = blind, { count, outliers } = scores;
  if (count - outliers.size < FEWEST_NETWORKS) return [];
  if (fit.kind !== "changepoints") return groupTests(blind, k);
  const ends = recordingEnds(links!), span = kept[1] - kept[0];
  if (ends.length > count) return [];
  const changes = fit.changepoints.map((t) => Math.min(Math.ceil(t / span), count - 1));
  const tests = changeTests(blind, changes, ends);
  // Only independent networks of one recording can be permuted.
  const exchangeable = whitened.gram && !whitened.autocorrelated && ends.length === 2;
  if (exchangeable) tests.push(yield* faintChangeTest({ ...blind, scores: whitened }, changes));
  // Where nothing is left to vary, there is nothing to test.
  return tests.filter(({ observed }) => Number.isFinite(observed[0]));
}

function describeNull({ kind, adjustedFor = [] }: AnalysisResult, blind: Blind): string {
  const claim = kind === "changepoints"
    ? "No change: the series is stationary"
    : `One ${kind === "states" ? "state" : "group"}: the networks vary about a single peak`;
  const memory = blind.persistence ? ", and may be autocorrelated" : "";
  const list = new Intl.ListFormat("en").format(adjustedFor);
  return `${claim}${memory}${list && `, after adjusting for ${list}`}.`;
}

function summarise({ pValue, nullHypothesis, replicates, changes = [] }: Significance): string {
  const shown = (p: number): string =>
    `p ${p * (replicates + 1) < 1.5 ? "≤" : "="} ${Number(p.toPrecision(2))}`;
  return [
    `${shown(pValue)}, from ${replicates} simulations of the null hypothesis`,
    nullHypothesis,
    ...changes.slice(0, 12).map(({ id, pValue }) => `change at ${id}: ${shown(pValue)}`),
    ...changes.length > 12 ? [`and ${changes.length - 12} more in changes`] : [],
  ].join("\n  ");
}
