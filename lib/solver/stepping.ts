// The rules for stepping along a path, whether on whole networks or on their scores.

import { InputError } from "../core/errors.ts";
import { DisjointSets } from "../core/labels.ts";
import type { Fusion } from "./dendrogram.ts";
import type { Merge, PathSettings } from "./tree.ts";

export const FUSING = "Fusing networks";

/** A path that has been followed to its end. */
export interface Outcome {
  merges: Merge[];
  /** How many values of λ the exact method left short of its tolerance. */
  unconverged: number;
}

/** A trial step between two values of λ, and what it would fuse among the present clusters. */
export interface Trial {
  from: number;
  to: number;
  clusters: number;
  fusions: readonly Fusion[];
}

/** Whether too many clusters fuse at once. The finer the `step`, the fewer that is. */
export function mustBacktrack({ method, step }: PathSettings, trial: Trial): boolean {
  const { from, to, clusters, fusions } = trial;
  const allowed = method === "exact" ? 1 : Math.ceil(6 * (step - 1) * clusters);
  const finest = from * (step - 1) / (method === "exact" ? 16 : 1.5);
  if (from === 0 || to - from <= finest || fusions.length <= allowed) return false;
  const groups = new DisjointSets(clusters);
  for (const { i, j } of fusions) groups.join(i, j);
  return clusters - groups.count > allowed;
}

/** The share of a step at which a link's margin, taken as linear in λ, crosses zero. */
export function crossing(before: number, after: number): number {
  return before > 0 ? before / (before - after) : 0;
}

/** Refuses a next λ that has overflowed, or that rounding keeps from growing. */
export function checkLambda(next: number, from: number): number {
  if (next > from && next < Infinity) return next;
  throw new InputError("Cannot find the path: λ left the range of numbers. Rescale the weights.");
}
