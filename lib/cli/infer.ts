import type { AnalysisResult } from "../analysis/results.ts";
import { type Stability, stability, type StabilityOptions } from "../analysis/stability.ts";
import { InputError } from "../core/errors.ts";
import { associations } from "../inference/associations/associations.ts";
import { differences } from "../inference/differences/differences.ts";
import type { Differences } from "../inference/differences/results.ts";
import { byDistinctness } from "../inference/differences/sides.ts";
import type { Inferences } from "../inference/findings.ts";
import { significance } from "../inference/significance/mod.ts";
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
const MOST_COMPARISONS = 6;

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

  const groups = byDistinctness(fit).slice(0, asked.differences ? Infinity : MOST_COMPARISONS);
  for (const group of groups) {
    const options = { group, ...pick(asked, "blocks", "top"), ...control };
    inferred.comparisons.push(await differences(fit, options));
  }
  made.differences = inferred.comparisons[0];
  if (fit.path.networks.attributes || asked.associations) {
    const options = { seed, ...pick(asked, "subject", "categories") };
    made.associations = associations(fit, undefined, options);
    inferred.notices.push(...made.associations.notices);
  }
  return inferred;
}

export function pick(values: Record<string, unknown>, ...names: string[]): object {
  return Object.fromEntries(names.map((name) => [name, values[name]]));
}
