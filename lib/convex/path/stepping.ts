// The rules for stepping along a path, whether on whole networks or on their scores.

import { InputError } from "../../base/errors.ts";
import { DisjointSets } from "../../base/labels.ts";
import type { Merge, PathSettings } from "../tree.ts";
import type { Fusion } from "./dendrogram.ts";

export const FUSING = "Fusing networks";

/** How a path moves from one λ to the next. */
export type Stepping = Pick<PathSettings, "method" | "step" | "tolerance">;

/** Sees each point of the path: the cluster of each network, and the centroid of each cluster. */
export type Observer = (lambda: number, labels: Int32Array, centroids: Float64Array[]) => void;

/** A path that has been followed to its end. */
export interface Outcome {
  merges: Merge[];
  /** How many values of λ the exact method left short of its tolerance. */
  unconverged: number;
}

/** A trial step between two values of λ, among some clusters and their links. */
export interface Trial {
  from: number;
  to: number;
  clusters: number;
  /** For each link: its two ends, and its margin at either λ. Zero or less means fused. */
  heads: ArrayLike<number>;
  tails: ArrayLike<number>;
  before: ArrayLike<number>;
  after: ArrayLike<number>;
}

/** A link's number and its place in a step each take this much of one double. */
const HALF_DOUBLE = 2 ** 26;

/** The step's fusions in order. A link fuses where its margin, taken as linear in λ, reaches zero. */
export function fusionsOf({ from, to, clusters, heads, tails, before, after }: Trial): Fusion[] {
  const share = (e: number): number => before[e] > 0 ? before[e] / (before[e] - after[e]) : 0;
  // A million links may close at once, and plain numbers sort many times faster than objects.
  const keys: number[] = [];
  for (let e = 0; e < after.length; e++) {
    if (after[e] <= 0) keys.push(Math.round(share(e) * HALF_DOUBLE) * HALF_DOUBLE + e);
  }
  if (keys.length === 0) return [];
  const groups = new DisjointSets(clusters), fusions: Fusion[] = [];
  for (const key of new Float64Array(keys).sort()) {
    const e = key - Math.floor(key / HALF_DOUBLE) * HALF_DOUBLE, i = heads[e], j = tails[e];
    if (groups.join(i, j)) fusions.push({ i, j, lambda: from + share(e) * (to - from) });
  }
  return fusions;
}

/** How many fusions one step may make. The finer the `step`, the fewer. */
export function allowedFusions({ method, step }: Stepping, clusters: number): number {
  return method === "exact" ? 1 : Math.ceil(6 * (step - 1) * clusters);
}

/** Shortens the steps that fuse too many clusters at once, by bisection. */
export class Backtracker {
  /** The last λ that went too far, and the clusters that it would have left. */
  #overshoot = { lambda: 0, clusters: 0 };

  constructor(readonly settings: Stepping) {}

  /** A nearer λ to try, if the trial made too many fusions and a shorter step might part them. */
  retreat({ from, to, clusters }: Trial, fusions: number): number | undefined {
    if (from === 0 || !this.#tooFar(from, to, clusters, fusions)) return undefined;
    this.#overshoot = { lambda: to, clusters: clusters - fusions };
    return (from + to) / 2;
  }

  /** The λ to try next. An exact solution that went too far would do so again, so it is a bound. */
  limit(next: number, from: number, clusters: number): number {
    const { lambda, clusters: left } = this.#overshoot;
    if (this.settings.method !== "exact" || lambda <= from || clusters - left <= 1) return next;
    const bisect = this.#tooFar(from, lambda, clusters, clusters - left);
    return Math.min(next, bisect ? (from + lambda) / 2 : lambda);
  }

  #tooFar(from: number, to: number, clusters: number, fusions: number): boolean {
    const { method, step } = this.settings;
    const finest = from * (step - 1) / (method === "exact" ? 16 : 1.5);
    return to - from > finest && fusions > allowedFusions(this.settings, clusters);
  }
}

/** Refuses a next λ that has overflowed, or that rounding keeps from growing. */
export function checkLambda(next: number, from: number): number {
  if (next > from && next < Infinity) return next;
  throw new InputError("Cannot find the path: λ left the range of numbers. Rescale the weights.");
}
