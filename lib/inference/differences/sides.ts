import type { AnalysisResult } from "../../analysis/results.ts";
import { InputError } from "../../core/errors.ts";
import { membersOf } from "../../core/labels.ts";
import { dot } from "../../linalg/vectors.ts";
import { combineEdges } from "../../networks/edges.ts";
import { argmax } from "../../statistics/mod.ts";

/** A group, and those that it is compared with. */
export interface Sides {
  group: number;
  against: number[];
}

/** Fills in what the caller left out. */
export function chooseSides(
  fit: AnalysisResult,
  given: { group?: number; against?: number | readonly number[] },
): Sides {
  const against = given.against === undefined ? undefined : [...new Set([given.against].flat())];
  const groups = [...Array(fit.k).keys()], free = groups.filter((g) => !against?.includes(g));
  const group = given.group ?? mostDistinct(fit, free);
  if (!free.includes(group)) {
    throw new InputError("Cannot compare a group with itself. Take it out of against.");
  }
  const usual = fit.kind === "changepoints"
    ? [group === 0 ? 1 : group - 1]
    : groups.filter((other) => other !== group);
  return { group, against: against ?? usual };
}

/** The segment after the strongest change, or the group with most of the between-group scatter. */
function mostDistinct(fit: AnalysisResult, groups: number[]): number {
  if (fit.k === 2) return groups.at(-1)!;
  if (fit.kind === "changepoints") {
    const strengths = new Map(fit.changes.map((c) => [fit.labels[c.index], c.strength]));
    return groups[argmax(groups.map((group) => strengths.get(group) ?? -1))];
  }
  const { centroids, labels: { length: count } } = fit, p = centroids.nodes.length;
  const shares = membersOf(fit.labels).map((members) => members.length / count);
  const overall = combineEdges(shares.map((_, group) => centroids.edges(group)), shares, p);
  const scatters = groups.map((group) => {
    const { weights } = combineEdges([centroids.edges(group), overall], [1, -1], p);
    return dot(weights, weights) * shares[group] / (1 - shares[group]);
  });
  return groups[argmax(scatters)];
}
