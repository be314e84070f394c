import type { Fit } from "../../analysis/results.ts";
import { SURE } from "../../analysis/summary.ts";
import { counted } from "../../base/summary.ts";
import { groupNoun } from "./groups.ts";

/** The opacity of a doubtful network's bar. */
export const PALE = 0.35;

/** Whether each network is doubtful. None is, in a fit without probabilities. */
export function doubtsOf(
  { labels, probabilities }: Pick<Fit, "labels" | "probabilities">,
): boolean[] {
  return labels.map((label, t) => probabilities !== undefined && probabilities[t][label] < SURE);
}

/** The note that explains how a chart marks doubtful networks, if it has any. */
export function doubtNotes(fit: object, doubts: readonly boolean[], look: string): string[] {
  const count = doubts.filter(Boolean).length, noun = groupNoun(fit).toLowerCase();
  if (count === 0) return [];
  return [`${look}: ${counted(count, "network")} whose ${noun} has a probability under ${SURE}.`];
}
