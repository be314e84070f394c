// @ts-types="@types/d3-random"
import { randomNormal } from "d3-random";
import { mean, sampleStandardDeviation } from "simple-statistics";
import type { Control } from "../../core/control.ts";
import { canonicalLabels, membersOf } from "../../core/labels.ts";
import type { Random } from "../../core/random.ts";
import { svd } from "../../linalg/decompose.ts";
import type { Evidence } from "../results.ts";

const RESTARTS = 8, MOST_SWEEPS = 30, REFERENCES = 20;

/** How many standard deviations the evidence for a k must clear. */
const CAUTION = 2.5;

/** Groups points by k-means++, and gives the sum of squares that is left within the groups. */
export function groupPoints(
  points: number[][],
  k: number,
  random: Random,
): { labels: number[]; scatter: number } {
  return Array.from({ length: RESTARTS }, () => {
    let centres = seedCentres(points, k, random), labels: number[] = [], scatter = Infinity;
    for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      const before = scatter;
      labels = canonicalLabels(points.map((point) => nearest(point, centres)));
      centres = membersOf(labels)
        .map((members) => points[0].map((_, d) => mean(members.map((t) => points[t][d]))));
      scatter = points.reduce((sum, point, t) => sum + squaredGap(point, centres[labels[t]]), 0);
      if (scatter >= before) break;
    }
    return { labels, scatter };
  }).reduce((best, other) => other.scatter < best.scatter ? other : best);
}

/**
 * A gap statistic for each k: how much more tightly centred points group than do Gaussian clouds
 * with the same spread along each axis, less a margin for chance.
 */
export async function groupEvidence(
  points: number[][],
  maxK: number,
  random: Random,
  control: Control,
): Promise<Evidence[]> {
  const evidence = [{ k: 1, score: 0 }], total = groupPoints(points, 1, random).scatter;
  if (total === 0) return evidence;
  const clouds = Array.from({ length: REFERENCES }, () => cloudLike(points, random));
  for (let k = 2; k <= maxK; k++) {
    // The floor keeps rounding error from being taken for structure among exact copies.
    const [own, ...chance] = [points, ...clouds]
      .map((cloud) => Math.log(groupPoints(cloud, k, random).scatter / total + 1e-6));
    evidence.push({ k, score: mean(chance) - own - CAUTION * sampleStandardDeviation(chance) });
    await control.report("Counting clusters", k / maxK);
  }
  return evidence;
}

function cloudLike(points: number[][], random: Random): number[][] {
  const normal = randomNormal.source(random)(), count = points.length;
  const spreads = points[0].map((_, d) => Math.sqrt(points.reduce((sum, x) => sum + x[d] ** 2, 0)));
  const draws = spreads.flatMap(() => {
    const draw = points.map(() => normal()), centre = mean(draw);
    return draw.map((value) => value - centre);
  });
  const axes = svd(Float64Array.from(draws), spreads.length, count).right;
  return points.map((_, t) => spreads.map((spread, d) => spread * axes[d * count + t]));
}

function seedCentres(points: number[][], k: number, random: Random): number[][] {
  const centres = [points[Math.floor(random() * points.length)]];
  while (centres.length < k) {
    const gaps = points.map((point) => squaredGap(point, centres[nearest(point, centres)]));
    let ticket = random() * gaps.reduce((sum, gap) => sum + gap);
    centres.push(points.find((_, t) => (ticket -= gaps[t]) < 0) ?? points[0]);
  }
  return centres;
}

function nearest(point: number[], centres: number[][]): number {
  const gaps = centres.map((centre) => squaredGap(point, centre));
  return gaps.indexOf(Math.min(...gaps));
}

function squaredGap(a: number[], b: number[]): number {
  return a.reduce((sum, value, d) => sum + (value - b[d]) ** 2, 0);
}
