import { recordingEnds } from "../../adjust/mod.ts";
import { removeParts, toUnit } from "../../linalg/vectors.ts";
import {
  bestCut,
  centreBlocks,
  cutAlong,
  evenlySpaced,
  lloyd,
  Sample,
} from "../../statistics/mod.ts";
import type { Blind } from "./blind.ts";
import type { Test } from "./monte_carlo.ts";
import { simulator } from "./one_group.ts";

/** The leading scores that are each tested alone. */
const MOST_AXES = 4;
/** More networks than this add time, and no power that matters. */
const MOST_POINTS = 1000;

/**
 * Tests of one group, by the share of the variance that a cut explains (SigClust's cluster index):
 * along each leading score, and into k groups in all of them together.
 */
export function groupTests({ scores, links, persistence, curves }: Blind, k: number): Test[] {
  const usual = [...Array(scores.count).keys()].filter((t) => !scores.outliers.has(t));
  const points = evenlySpaced(usual.length, MOST_POINTS).map((n) => usual[n]);
  const pick = (values: Float64Array): Float64Array => Float64Array.from(points, (t) => values[t]);
  const follows = points.slice(1).map((t, n) =>
    Number(persistence && links!.slice(points[n], t).every((link) => link > 0))
  );
  const whole = [0, points.length];
  const ends = links
    ? recordingEnds(links).map((end) => points.filter((t) => t < end).length)
    : whole;
  const drift = orthonormal(curves.map((curve) => centreBlocks(pick(curve), whole)));
  const rest = (axis: Float64Array): Float64Array => removeParts(centreBlocks(axis, whole), drift);
  const together = k - 1 + Number(scores.hasVolume);
  const axes = scores.axes.slice(0, Math.max(together, MOST_AXES)).map((axis) => rest(pick(axis)));
  const simulators = axes.map((axis, a) =>
    simulator(axis, { ends, follows, fitted: drift.length, real: a < scores.significant })
  );
  const test = (chosen: number[], groups: number): Test => ({
    observed: [clusterIndex(orthonormal(chosen.map((a) => axes[a])), groups)],
    draw: (random) =>
      clusterIndex(orthonormal(chosen.map((a) => rest(simulators[a](random)))), groups),
  });
  const indices = [...axes.keys()], alone = indices.slice(0, MOST_AXES).map((a) => test([a], 2));
  const hasRoom = axes.length > 0 && k > 2 && points.length >= 2 * k;
  return hasRoom ? [...alone, test(indices.slice(0, together), k)] : alone;
}

/** The log of the total sum of squares over that within k groups. The axes have length 1. */
function clusterIndex(axes: Float64Array[], k: number): number {
  if (k === 2 && axes.length === 1) return -Math.log(1 - bestCut(axes[0]).explained + 1e-12);
  let labels = new Array<number>(axes[0].length).fill(0);
  for (let groups = 1; groups < k; groups++) {
    labels = cutAlong(axes[(groups - 1) % axes.length], labels) ?? labels;
  }
  return -Math.log(lloyd(new Sample({ axes }), labels, k).scatter / axes.length + 1e-12);
}

function orthonormal(vectors: Float64Array[]): Float64Array[] {
  const basis: Float64Array[] = [];
  for (const vector of vectors) basis.push(toUnit(removeParts(vector.slice(), basis)));
  return basis;
}
