import { membersOf } from "../../base/labels.ts";
import type { Steps } from "../../base/steps.ts";
import {
  addScaled,
  dot,
  meanPoint,
  squaredDistance,
  subtract,
  toUnit,
} from "../../base/linalg/vectors.ts";
import { argmax, bestCut } from "../../base/statistics/mod.ts";
import { gainsOf, type Search } from "./search.ts";
import { cutTree, wardTree } from "./ward.ts";

/** Groups of points, and the sum of squares within them. */
export interface Partition {
  labels: number[];
  cost: number;
}

const MOST_PASSES = 20, POWER_STEPS = 8;
/** Counts up to this are all refined. Beyond it, Ward's own costs say which is worth refining. */
const REFINED = 12;

/**
 * k-means for each k, from two starts that need no seed: the cut of Ward's tree, and the last
 * answer with one group split in two.
 */
export function* searchGroups(points: readonly Float64Array[]): Steps<Search> {
  const tree = wardTree(points), best = [lloyd(points, points.map(() => 0))];
  for (let k = 2; k <= Math.min(REFINED, points.length); k++) {
    yield;
    const cut = lloyd(points, cutTree(tree, k)), start = splitOne(points, best[k - 2].labels);
    const split = start && lloyd(points, start);
    best.push(split && split.cost < cut.cost * (1 - 1e-9) ? split : cut);
  }
  return {
    least: 1,
    gains: gainsOf(best.map(({ cost }) => cost), tree.map(({ cost }) => cost)),
    labels: (k) => (best[k - 1] ?? lloyd(points, cutTree(tree, k))).labels,
  };
}

/** Moves each point to the nearest mean until none moves (Lloyd), or a group would be left empty. */
export function lloyd(points: readonly Float64Array[], start: number[]): Partition {
  for (let labels = start, pass = 1;; pass++) {
    const centres = membersOf(labels).map((members) => meanPoint(points, members));
    const gaps = centres.map((a) => centres.map((b) => squaredDistance(a, b)));
    let cost = 0;
    const next = labels.map((own, t) => {
      const distance = squaredDistance(points[t], centres[own]);
      let nearest = own, least = distance * (1 - 1e-9);
      cost += distance;
      for (let c = 0; c < centres.length; c++) {
        // By the triangle inequality, a centre twice as far from its own cannot be nearer.
        if (c === own || gaps[own][c] >= 4 * distance) continue;
        const other = squaredDistance(points[t], centres[c]);
        if (other < least) [nearest, least] = [c, other];
      }
      return nearest;
    });
    const settled = pass === MOST_PASSES || next.every((label, t) => label === labels[t]);
    if (settled || new Set(next).size < centres.length) return { labels, cost };
    labels = next;
  }
}

/** The sum of squares within the groups. */
export function costOf(points: readonly Float64Array[], labels: readonly number[]): number {
  const centres = membersOf(labels).map((members) => meanPoint(points, members));
  return labels.reduce((cost, own, t) => cost + squaredDistance(points[t], centres[own]), 0);
}

/** One more group: that which gains most by a cut across its longest axis is cut. */
function splitOne(points: readonly Float64Array[], labels: number[]): number[] | undefined {
  const groups = membersOf(labels),
    cuts = groups.map((members) => {
      const along = alongLongestAxis(points, members);
      return { along, ...bestCut(along) };
    });
  const chosen = argmax(cuts.map(({ gain }) => gain)), { along, threshold, gain } = cuts[chosen];
  if (!(gain > 1e-9)) return undefined;
  const split = labels.slice();
  groups[chosen].forEach((t, n) => along[n] > threshold && (split[t] = groups.length));
  return split;
}

/** The members' places on their first principal component, by the power method. */
function alongLongestAxis(points: readonly Float64Array[], members: number[]): number[] {
  const centre = meanPoint(points, members);
  const farthest = members[argmax(members.map((t) => squaredDistance(points[t], centre)))];
  let axis = toUnit(subtract(centre.slice(), points[farthest], centre));
  for (let step = 0;; step++) {
    const middle = dot(centre, axis), along = members.map((t) => dot(points[t], axis) - middle);
    if (step === POWER_STEPS) return along;
    const next = new Float64Array(axis.length);
    members.forEach((t, n) => addScaled(next, along[n], points[t]));
    axis = toUnit(next);
  }
}
