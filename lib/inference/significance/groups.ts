import type { Random } from "../../core/random.ts";
import { symmetricEigen } from "../../linalg/decompose.ts";
import { removeParts, scale, toUnit } from "../../linalg/vectors.ts";
import {
  autoregress,
  bestCut,
  cutAlong,
  evenlySpaced,
  lagOne,
  lloyd,
  mean,
  normalBelow,
  normalDraws,
  Sample,
  unimodalQuantiles,
} from "../../statistics/mod.ts";
import type { Blind } from "./blind.ts";
import type { Test } from "./monte_carlo.ts";

/** The leading scores that are each tested alone. */
const MOST_AXES = 4;
/** More networks than this add time, and no power that matters. */
const MOST_POINTS = 1000;
/** Beyond this many networks, a principal component of noise is as good as Gaussian. */
const FEW_POINTS = 32;

/**
 * Tests of one group, by the share of the variance that a cut explains (SigClust's cluster index):
 * along each leading score, and into k groups in all of them together. A score that is noise is
 * Gaussian. One that really varies may be skewed or flat, so it is drawn from the closest
 * distribution with one peak (Helgeson, Vock and Bair).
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
    const draws = axis.length > FEW_POINTS || a < scores.significant ? normalDraws : componentDraws;
    const quantile = a < scores.significant ? unimodalQuantiles(axis) : undefined;
    return (random: Random): Float64Array => {
      const values = autoregress(draws(axis.length, random), phi, follows);
      return quantile ? values.map((z) => quantile(normalBelow(z))) : values;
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

/**
 * The first principal component of noise, with unit variance. Networks of equal length share it out
 * more evenly than Gaussian values would, which looks a little like two groups.
 */
function componentDraws(count: number, random: Random): Float64Array {
  const gram = normalDraws(count * count, random), means = new Float64Array(count);
  for (let s = 0; s < count; s++) {
    for (let t = 0; t < count; t++) {
      if (t >= s) gram[s * count + t] = gram[t * count + s] = t > s ? gram[s * count + t] : 0;
      means[s] += gram[s * count + t] / count;
    }
  }
  const grand = mean(means);
  const centred = gram.map((x, n) => x - means[n % count] - means[Math.floor(n / count)] + grand);
  return scale(symmetricEigen(centred, count).vectors.slice(-count), Math.sqrt(count));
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
