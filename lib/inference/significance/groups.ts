import type { Random } from "../../core/random.ts";
import { removeParts, toUnit } from "../../linalg/vectors.ts";
import {
  autoregress,
  bestCut,
  cutAlong,
  evenlySpaced,
  lagOne,
  lloyd,
  normalDraws,
  Sample,
  toFlat,
} from "../../statistics/mod.ts";
import type { Blind } from "./blind.ts";
import type { Test } from "./monte_carlo.ts";

/** The leading scores that are each tested alone. */
const MOST_AXES = 4;
/** More networks than this add time, and no power that matters. */
const MOST_POINTS = 1000;

/**
 * Tests of one group, by the share of the variance that a cut explains (SigClust's cluster index):
 * along each leading score, and into k groups in all of them together. A score that is noise is
 * Gaussian. One that really varies has an unknown distribution, so it is drawn from the uniform,
 * which a cut fits best of all distributions with one peak (Hartigan and Hartigan).
 */
export function groupTests({ scores, links, persistence, curves }: Blind, k: number): Test[] {
  const usual = [...Array(scores.count).keys()].filter((t) => !scores.outliers.has(t));
  const points = evenlySpaced(usual.length, MOST_POINTS).map((n) => usual[n]);
  const pick = (values: Float64Array): Float64Array => Float64Array.from(points, (t) => values[t]);
  const follows = points.slice(1).map((t, n) =>
    Number(persistence && links!.slice(points[n], t).every((link) => link > 0))
  );
  const nuisance = orthonormal([new Float64Array(points.length).fill(1), ...curves.map(pick)], []);
  const together = k - 1 + Number(scores.hasVolume);
  const axes = scores.axes.slice(0, Math.max(together, MOST_AXES))
    .map((axis) => removeParts(pick(axis), nuisance));
  const simulators = axes.map((axis, a) => {
    const phi = lagOne(axis, follows, nuisance.length);
    return (random: Random): Float64Array => {
      const values = autoregress(normalDraws(axis.length, random), phi, follows);
      return a < scores.significant ? toFlat(values) : values;
    };
  });
  const test = (chosen: number[], groups: number): Test => ({
    observed: [clusterIndex(orthonormal(chosen.map((a) => axes[a]), nuisance), groups)],
    draw: (random) =>
      clusterIndex(orthonormal(chosen.map((a) => simulators[a](random)), nuisance), groups),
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

function orthonormal(vectors: Float64Array[], basis: Float64Array[]): Float64Array[] {
  const all = [...basis];
  for (const vector of vectors) all.push(toUnit(removeParts(vector.slice(), all)));
  return all.slice(basis.length);
}
