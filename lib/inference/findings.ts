import type { AnalysisResult } from "../analysis/results.ts";
import { doubtSentences, foundSentences } from "../analysis/summary.ts";
import type { Associations } from "./associations/results.ts";
import type { Differences } from "./differences/results.ts";
import { associationSentences, differenceSentences, significanceSentences } from "./sentences.ts";
import type { Significance } from "./significance.ts";

/** The results of the calls that follow a fit, as far as they were made. */
export interface Inferences {
  /** The result of `significance`. */
  significance?: Significance;
  /** The result of `differences`. */
  differences?: Differences;
  /** The result of `associations`. */
  associations?: Associations;
}

/** What was found, how sure it is, and what differs, in a few plain sentences. */
export function findings(fit: AnalysisResult, made: Inferences = {}): string[] {
  const { significance, differences, associations } = made;
  return [
    ...foundSentences(fit),
    ...significance ? significanceSentences(fit, significance) : [],
    ...doubtSentences(fit),
    ...associations ? associationSentences(fit, associations) : [],
    ...differences ? differenceSentences(fit, differences) : [],
  ];
}
