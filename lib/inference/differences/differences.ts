import type { AnalysisResult } from "../../analysis/results.ts";
import { checkResult, NOUNS } from "../../analysis/summary.ts";
import { Control, CONTROL_RULES, type ControlOptions } from "../../base/control.ts";
import { InputError } from "../../base/errors.ts";
import { BOOLEAN, checkOptions, integerIn, rule, type Rules } from "../../base/options.ts";
import { runStage } from "../../base/steps.ts";
import { withSummary } from "../../base/summary.ts";
import { differenceSentences } from "../sentences.ts";
import { knownBlocks } from "./blocks.ts";
import { Comparison } from "./comparison.ts";
import type { Differences } from "./results.ts";
import { chooseSides } from "./sides.ts";
import { tabulate } from "./tabulate.ts";

/** Options of {@link differences}. */
export interface DifferenceOptions extends ControlOptions {
  /** The group to describe. By default the second of two, or the one that stands apart most. */
  group?: number;
  /** What to compare it with. By default all the rest or, for a segment, the one before. */
  against?: number | readonly number[];
  /**
   * A node attribute's name, or a block for each node. By default the attribute that looks most
   * like a community, or else blocks that are found from the differences.
   */
  blocks?: string | readonly (string | number | null)[];
  /** How many nodes and how many edges to list. The default is 20, and Infinity lists all. */
  top?: number;
  /** Whether also to compare at one volume, and rank by that. By default, if the fit did. */
  adjustForVolume?: boolean;
}

const ACTION = "compare groups";

const NO_P_VALUES = "There are no p-values: the groups were chosen to differ on these same " +
  "edges, so the usual tests are invalid and the largest effects are overstated.";

const NO_SPREAD = "Two networks have no spread to measure effects by. Go by the differences.";

export const DIFFERENCE_RULES: Rules<Omit<DifferenceOptions, "group" | "against">> = {
  ...CONTROL_RULES,
  blocks: rule(
    "a node attribute's name, or a list with a block for each node",
    (value) => typeof value === "string" || Array.isArray(value),
  ),
  top: rule(
    "a whole number of at least 1, or Infinity",
    (value) => value === Infinity || integerIn(1).accepts(value),
  ),
  adjustForVolume: BOOLEAN,
};

function rulesFor(k: number): Rules<DifferenceOptions> {
  const group = integerIn(0, k - 1);
  const against = rule(
    `${group.expected}, or a list of them`,
    (value) => [value].flat().length > 0 && [value].flat().every(group.accepts),
  );
  return { group, against, ...DIFFERENCE_RULES };
}

/**
 * The nodes, edges and blocks of nodes in which one group differs from others, with both means and
 * Cohen's d. It describes and does not test: `significance` says whether the groups are real.
 *
 * @example
 * ```ts
 * import { cluster, differences, networks } from "@grasscarp/grasscarp";
 *
 * const star = (w: number) => [[0, w, 1], [w, 0, 0], [1, 0, 0]];
 * const fit = await cluster(networks([1, 1.2, 1.1, 5, 5.3, 5.1].map(star)), { k: 2 });
 * console.table((await differences(fit)).edges);
 * ```
 */
export async function differences(
  fit: AnalysisResult,
  options: DifferenceOptions = {},
): Promise<Differences> {
  checkResult(ACTION, fit);
  if (fit.k < 2) {
    const cure = fit.kind === "changepoints" ? "count: 1" : "k: 2";
    throw new InputError(
      `Cannot ${ACTION}: the fit has one ${NOUNS[fit.kind]}. To force a split, pass ${cure}.`,
    );
  }
  checkOptions(ACTION, options, rulesFor(fit.k));
  const { top = 20, adjustForVolume = fit.adjustedFor?.includes("volume") ?? false } = options;
  const nets = fit.networks, blocks = knownBlocks(nets, options.blocks);
  const { group, against } = chooseSides(fit, options);
  const [inside, outside] = [[group], against].map((groups) =>
    [...fit.labels.keys()].filter((t) => groups.includes(fit.labels[t]))
  );
  const steps = tabulate(new Comparison(nets, [inside, outside]), { blocks, top, adjustForVolume });
  const { notices, ...tables } = await runStage("Comparing groups", steps, new Control(options));
  return withSummary<Differences>(
    {
      group,
      against,
      sizes: [inside.length, outside.length],
      ...tables,
      notices: [NO_P_VALUES, ...inside.length + outside.length < 3 ? [NO_SPREAD] : [], ...notices],
    },
    (found) => [...differenceSentences(fit, found), ...found.notices].join("\n  "),
  );
}
