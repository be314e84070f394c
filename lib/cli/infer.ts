import { checkAttribute } from "../analysis/adjust/design.ts";
import type { AnalysisResult } from "../analysis/results.ts";
import { type Stability, stability, type StabilityOptions } from "../analysis/stability.ts";
import { InputError } from "../base/errors.ts";
import { type AssociationOptions, associations } from "../inference/associations/associations.ts";
import { knownBlocks } from "../inference/differences/blocks.ts";
import { type DifferenceOptions, differences } from "../inference/differences/differences.ts";
import type { Differences } from "../inference/differences/results.ts";
import { byDistinctness } from "../inference/differences/sides.ts";
import type { Inferences } from "../inference/findings.ts";
import { significance } from "../inference/significance.ts";
import type { Networks } from "../networks/networks.ts";
import type { Request } from "./outcome.ts";

/** All that the command line works out after a fit. */
export interface Inferred {
  made: Inferences;
  /** One for each group that was described, the most distinct first. */
  comparisons: Differences[];
  stability?: Stability;
  notices: string[];
}

/** Each comparison is a pass over the data, so only a file gets more than these. */
const MOST_COMPARISONS = 6, MOST_EDGES_COMPARED = 5e7;

/** Refuses the name of an attribute that is not there, before any time is spent on a fit. */
export function checkAttributes(nets: Networks, { asked }: Request): void {
  const { blocks, subject, categories = [] } = asked as AssociationOptions & DifferenceOptions;
  if (blocks) knownBlocks(nets, blocks);
  for (const name of [subject ?? [], categories].flat()) {
    checkAttribute("test attributes", nets.attributes ?? [], name);
  }
  if (asked.associations && !nets.attributes) {
    throw new InputError("Cannot write --associations: give a table with --attributes.");
  }
}

export async function infer(fit: AnalysisResult, request: Request): Promise<Inferred> {
  const { asked, control } = request, { seed, threads }: StabilityOptions = request.options;
  const inferred: Inferred = { made: {}, comparisons: [], notices: [] }, { made } = inferred;
  if (asked.stability) inferred.stability = await stability(fit, { seed, threads, ...control });
  if (asked.noInference) return inferred;

  try {
    made.significance = await significance(fit, { seed, ...control });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    inferred.notices.push(error.message);
  }
  if (fit.k < 2) return inferred;

  const groups = byDistinctness(fit).slice(0, asked.differences ? Infinity : affordable(fit));
  for (const group of groups) {
    const options = { group, ...pick(asked, "blocks", "top"), ...control };
    inferred.comparisons.push(await differences(fit, options));
  }
  made.differences = inferred.comparisons[0];
  if (fit.networks.attributes) {
    const options = { seed, ...pick(asked, "subject", "categories") };
    made.associations = associations(fit, undefined, options);
    inferred.notices.push(...made.associations.notices);
  }
  return inferred;
}

function affordable({ networks: nets }: AnalysisResult): number {
  const edges = nets.ids.reduce((total, _, t) => total + nets.edges(t).weights.length, 0);
  return Math.min(Math.ceil(MOST_EDGES_COMPARED / edges), MOST_COMPARISONS);
}

export function pick(values: Record<string, unknown>, ...names: string[]): object {
  return Object.fromEntries(names.map((name) => [name, values[name]]));
}
