import type { AnalysisResult } from "../../analysis/results.ts";
import { InputError } from "../../base/errors.ts";
import { membersOf } from "../../base/labels.ts";
import { dot } from "../../base/linalg/vectors.ts";
import { combineEdges } from "../../networks/edges.ts";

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
  const group = given.group ?? byDistinctness(fit).find((g) => free.includes(g)) ?? free[0];
  if (!free.includes(group)) {
    throw new InputError("Cannot compare a group with itself. Take it out of against.");
  }
  const usual = fit.kind === "changepoints"
    ? [group === 0 ? 1 : group - 1]
    : groups.filter((other) => other !== group);
  return { group, against: against ?? usual };
}

/**
 * The groups that are worth describing, first the one with most of the between-group scatter. Of two
 * groups that is the second, and of segments those that follow a change, strongest first.
 */
export function byDistinctness(fit: AnalysisResult): number[] {
  if (fit.kind === "changepoints") {
    return fit.changes.toSorted((a, b) => b.strength - a.strength)
      .map(({ index }) => fit.labels[index]);
  }
  if (fit.k <= 2) return fit.k === 2 ? [1] : [];
  const { centroids, labels: { length: count } } = fit, p = centroids.nodes.length;
  const shares = membersOf(fit.labels).map((members) => members.length / count);
  const overall = combineEdges(shares.map((_, group) => centroids.edges(group)), shares, p);
  const scatters = shares.map((share, group) => {
    const { weights } = combineEdges([centroids.edges(group), overall], [1, -1], p);
    return dot(weights, weights) * share / (1 - share);
  });
  return [...shares.keys()].sort((a, b) => scatters[b] - scatters[a]);
}
