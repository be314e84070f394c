import type { AnalysisResult } from "../analysis/results.ts";
import { checkOptions, rule, type Rules, TEXT } from "../base/options.ts";
import { type ConvexResult, isConvexResult } from "../convex/describe.ts";
import { knownBlocks } from "../inference/differences/blocks.ts";
import { findings } from "../inference/findings.ts";
import { Networks } from "../networks/networks.ts";
import { orderNodes } from "./heat/node_order.ts";
import { groupRules } from "./options.ts";
import type { Block } from "./page.ts";
import { attributeRule } from "./parts/attributes.ts";
import { checkResult, groupNoun } from "./parts/groups.ts";
import { convexBlocks } from "./report/convex.ts";
import { leadingAttribute, type Report, type ResultBlocksOptions } from "./report/report.ts";
import { SECTIONS } from "./report/sections.ts";

export type { ResultBlocksOptions };

const ACTION = "chart the result";

/**
 * A result for `htmlPage`: what was found, then each chart that suits it, with how to read it. It
 * takes the result of an analysis or of `solve`, or a cut of a path.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 * import { htmlPage, resultBlocks } from "@grasscarp/grasscarp/plot";
 *
 * const model = gc.blockModel({ p: 20, within: 0.7, between: 0.2 });
 * const truth = gc.simulateClusters([model, gc.permutedModel(model)], { count: 12 });
 * const fit = await gc.cluster(truth.networks);
 * console.log(htmlPage("Our cohort", resultBlocks(fit)).length);
 * ```
 */
export function resultBlocks(
  result: AnalysisResult | ConvexResult,
  options: ResultBlocksOptions = {},
): Block[] {
  if (isConvexResult(ACTION, result)) {
    checkOptions(ACTION, options as Look, lookRules(result));
    const { nodesBy = knownBlocks(result.networks)?.names } = options;
    return convexBlocks(result, { ...options, nodesBy });
  }
  const report = reportOf(result, options);
  return [
    ...options.findings ?? findings(result, report),
    ...SECTIONS.flatMap((section) => section(report)),
  ];
}

/** Checks the options, and settles what all sections share. */
export function reportOf(result: AnalysisResult, options: ResultBlocksOptions): Report {
  checkResult(
    ACTION,
    result,
    result?.networks instanceof Networks && result.kind,
    "an analysis, a solution or a cut",
  );
  const { centroids, networks } = result, p = networks.nodes.length;
  const resultOf = (name: string, field: string) =>
    rule(
      `the awaited result of ${name}`,
      (value) => [value].flat().every((item) => field in Object(item)),
    );
  checkOptions(ACTION, options, {
    ...lookRules(result),
    significance: resultOf("significance", "pValue"),
    differences: resultOf("differences", "nodeBlocks"),
    associations: resultOf("associations", "table"),
  });
  const {
    colorBy = leadingAttribute(networks, options.associations),
    nodesBy = knownBlocks(networks)?.names,
  } = options;
  const comparisons = [options.differences ?? []].flat();
  let order: number[] | undefined;
  return {
    ...options,
    result,
    comparisons,
    differences: comparisons[0],
    noun: groupNoun(result).toLowerCase(),
    names: { groupNames: options.groupNames },
    colorBy,
    nodesBy,
    // Only the heat maps need it, and it is slow on many nodes.
    get order() {
      return order ??= orderNodes(centroids.ids.map((_, n) => centroids.edges(n)), p, "spectral");
    },
  };
}

/** The options that suit any result. */
type Look = Pick<ResultBlocksOptions, "groupNames" | "colorBy" | "nodesBy" | "findings">;

function lookRules({ k, networks }: AnalysisResult | ConvexResult): Rules<Look> {
  return {
    ...groupRules(k),
    colorBy: attributeRule(networks.count, networks.attributes),
    nodesBy: attributeRule(networks.nodes.length, networks.nodeAttributes),
    findings: rule(
      "an array of strings",
      (value) => Array.isArray(value) && value.every(TEXT.accepts),
    ),
  };
}
