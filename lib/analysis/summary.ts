import { InputError } from "../core/errors.ts";
import { abridged, counted } from "../core/summary.ts";
import { ClusterPath, summariseClustering } from "../solver/tree.ts";
import type { AnalysisResult } from "./results.ts";

/** What each kind of result calls its groups. */
export const NOUNS = { clusters: "cluster", changepoints: "segment", states: "state" };

/** How a result prints: its groups, its changes and its notices. */
export function summariseResult(result: AnalysisResult): string {
  const chosen = result.evidence ? " (the number was chosen from the data)" : "";
  const lines = [summariseClustering(result, NOUNS[result.kind]) + chosen];
  if (result.kind === "changepoints" && result.k > 1) {
    const places = result.changes.map(({ index, id }) =>
      id === `${index}` ? id : `${index} (${id})`
    );
    lines.push(`${counted(places.length, "changepoint")} at ${abridged(places)}`);
  }
  return [...lines, ...result.notices].join("\n  ");
}

/** Refuses anything but the result of an analysis. */
export function checkResult(action: string, result: AnalysisResult): void {
  if (result?.path instanceof ClusterPath && result.kind in NOUNS) return;
  throw new InputError(
    `Cannot ${action}: give an awaited result of cluster, detectChangepoints or detectStates.`,
  );
}
