// Tests of one group, from the shape of the cloud of scores.
import { wardTree } from "../groups/ward.ts";
import { length, pointsOf, removeParts, scale, toUnit } from "../../base/linalg/vectors.ts";
import {
  bestCut,
  evenlySpaced,
  mean,
  normalDraws,
  sum,
  unimodalQuantiles,
} from "../../base/statistics/mod.ts";
import type { Test } from "./monte_carlo.ts";

/** The leading scores that are each tested alone. */
const MOST_ALONE = 2;
/** More networks than these add time, and no power that matters. */
const MOST_CUT = 1000, MOST_JOINED = 64;

/** `axes` hold the networks in an order that is arbitrary, but does not depend on their listing. */
export function shapeTests(axes: readonly Float64Array[]): Test[] {
  const sample = (axis: Float64Array, most: number): Float64Array =>
    Float64Array.from(evenlySpaced(axis.length, most), (t) => axis[t]);
  const alone = axes.slice(0, MOST_ALONE).map((axis) => cutTest(sample(axis, MOST_CUT)));
  if (axes.length < 2) return alone;
  return [
    ...alone,
    treeTest(axes.slice(0, MOST_JOINED / 2).map((axis) => sample(axis, MOST_JOINED))),
  ];
}

/** The share of a score's variance that one cut explains, against the closest shape with one peak. */
function cutTest(axis: Float64Array): Test {
  const index = (
    values: Float64Array,
  ): number[] => [-Math.log(1 + 1e-12 - bestCut(values).explained)];
  const quantile = unimodalQuantiles(axis);
  return { observed: index(axis), draw: (random) => index(axis.map(() => quantile(random()))) };
}

/**
 * How tightly Ward's tree groups the networks' directions, at coarse and fine levels. If the networks
 * are one Gaussian, with any covariance, every rotation of their scores is as likely as the data
 * (Langsrud's rotation test).
 */
function treeTest(axes: Float64Array[]): Test {
  const count = axes[0].length, sizes = axes.map((axis) => length(centred(axis)));
  const levels = [...new Set([3, 5, count / 8, count / 4, count / 2].map(Math.floor))]
    .filter((k) => k > 2 && k <= count / 2);
  const tightness = (columns: Float64Array[]): number[] => {
    const basis: Float64Array[] = [];
    for (const column of columns) basis.push(toUnit(removeParts(centred(column), basis)));
    const points = pointsOf(basis.map((axis, a) => scale(axis, sizes[a])), count).map(toUnit);
    const costs = wardTree(points).map(({ cost }) => cost);
    return levels.map((k) => -Math.log(sum(costs.slice(k - 1)) / sum(costs) + 1e-12 || 1));
  };
  return {
    observed: tightness(axes),
    draw: (random) => tightness(axes.map(() => normalDraws(count, random))),
  };
}

function centred(values: Float64Array): Float64Array {
  const rest = values.slice(), centre = mean(values);
  for (let t = 0; t < rest.length; t++) rest[t] -= centre;
  return rest;
}
