import { mean, sum, sumNthPowerDeviations } from "simple-statistics";
import { membersOf } from "../../base/labels.ts";
import type { Random } from "../../base/random.ts";
import { dot, subtract } from "../../base/linalg/vectors.ts";
import type { Evidence } from "../results.ts";
import { coordinatesOf } from "./coordinates.ts";
import { type Grouped, groupPoints } from "./groups.ts";
import type { Survey } from "./survey.ts";

/** The groups that the alternation sets out from. */
export interface Start {
  k: number;
  labels: number[];
  evidence?: Evidence[];
}

/** By how many standard deviations a split must beat chance. */
const CAUTION = 2.5;

/**
 * The most groups that all stand apart from each other. The score of each k is its weakest
 * separation, on top of the best score before it.
 */
export function chooseGroups(surveyed: Survey, maxK: number, random: Random): Start {
  const evidence = [{ k: 1, score: 0 }], axes = coordinatesOf(surveyed, maxK - 1);
  let best = { k: 1, labels: axes.map(() => 0), score: 0 };
  for (let k = 2; k <= maxK; k++) {
    const grouped = groupPoints(axes.map((point) => point.subarray(0, k - 1)), k, random);
    if (grouped.centres.length < k) break;
    const score = best.score + weakestSeparation(grouped);
    evidence.push({ k, score });
    if (score > best.score) best = { k, labels: grouped.labels, score };
  }
  return { ...best, evidence };
}

/**
 * How clearly the least separated pair of groups stands apart: above 0 if it is beyond chance. Any
 * cloud can be cut in two, so each pair is held against the best cut of one Gaussian.
 */
function weakestSeparation({ points, labels, centres }: Grouped): number {
  const groups = membersOf(labels), margins: number[] = [];
  for (let a = 0; a < groups.length; a++) {
    for (let b = 0; b < a; b++) {
      const size = groups[a].length + groups[b].length;
      if (size < 3) return -CAUTION;
      const axis = subtract(centres[a].slice(), centres[a], centres[b]);
      const places = groups.map((members) => members.map((t) => dot(points[t], axis)));
      const scatters = places.map((group) => sumNthPowerDeviations(group, 2));
      const between = (mean(places[a]) - mean(places[b])) ** 2 *
        groups[a].length * groups[b].length / size;
      // Small groups can be tight by luck, so all the groups have a say in the spread.
      const pooled = sum(scatters) * (size - 2) / (labels.length - groups.length);
      const within = Math.max(scatters[a] + scatters[b], pooled, 1e-6 * between);
      const { centre, spread } = chanceGain(size);
      margins.push((Math.log1p(between / within) - centre) / spread - CAUTION);
    }
  }
  return Math.min(...margins);
}

/**
 * The mean and standard deviation of log(total / within) for the best cut of `size` Gaussian
 * numbers. The limit is −log(1 − 2/π); the rest is fitted to simulation.
 */
function chanceGain(size: number): { centre: number; spread: number } {
  return {
    centre: -Math.log(1 - 2 / Math.PI) + 3 / (size - 1.7),
    spread: 0.95 / Math.sqrt(size - 2.8),
  };
}
