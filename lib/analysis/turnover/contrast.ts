import { mean, sampleStandardDeviation } from "simple-statistics";
import type { Random } from "../../base/random.ts";
import { length, scale } from "../../base/linalg/vectors.ts";
import type { Edges } from "../../networks/edges.ts";
import type { Networks } from "../../networks/networks.ts";
import type { Tally } from "./tallies.ts";

/** Each entry's variance over all the networks, and the part of it that lies within groups. */
export interface Noise {
  total: Float64Array;
  within: Float64Array;
  /** The degrees of freedom behind `within`. */
  freedom: Float64Array;
}

const SIGN_FLIPS = 12, POWER_STEPS = 25;

/** The difference of two groups' means in standard errors, and 0 where either saw nothing. */
export function contrastOf(a: Tally, b: Tally, { total }: Noise): Float64Array {
  return total.map((variance, e) =>
    variance > 0
      ? (a.means[e] - b.means[e]) / Math.sqrt(variance * (1 / a.counts[e] + 1 / b.counts[e]))
      : 0
  );
}

/** By how many standard deviations the contrast is larger than the noise within groups makes it. */
export function sizeMargin(contrast: Float64Array, a: Tally, b: Tally, noise: Noise): number {
  let excess = 0, variance = 0;
  for (let e = 0; e < contrast.length; e++) {
    if (a.counts[e] === 0 || b.counts[e] === 0 || !(noise.total[e] > 0)) continue;
    if (noise.freedom[e] === 0) continue;
    const expected = noise.within[e] / noise.total[e];
    excess += contrast[e] ** 2 - expected;
    variance += 2 * expected ** 2 * (1 + 1 / noise.freedom[e]);
  }
  return excess / Math.sqrt(variance) || 0;
}

/**
 * By how many standard deviations the contrast's largest singular value beats those it has with
 * random signs. This sees a low-rank difference that is far too faint for `sizeMargin`.
 */
export function patternMargin(nets: Networks, contrast: Edges, random: Random): number {
  const start = Float64Array.from(nets.nodes, () => random() - 0.5);
  const chance = Array.from({ length: SIGN_FLIPS }, () => {
    const weights = contrast.weights.map((weight) => random() < 0.5 ? weight : -weight);
    return spectralNorm({ ...contrast, weights }, nets.directed, start);
  });
  const excess = spectralNorm(contrast, nets.directed, start) - mean(chance);
  // Signs make no difference to a few scattered entries, where the spread is only rounding.
  return excess / Math.max(sampleStandardDeviation(chance), 0.01 * mean(chance)) || 0;
}

function spectralNorm(edges: Edges, directed: boolean, start: Float64Array): number {
  let vector = start, norm = 1;
  for (let step = 0; step < 2 * POWER_STEPS && norm > 0; step++) {
    const { sources, targets, weights } = edges, image = new Float64Array(start.length);
    const [rows, columns] = step % 2 === 0 ? [sources, targets] : [targets, sources];
    for (let e = 0; e < weights.length; e++) {
      image[rows[e]] += weights[e] * vector[columns[e]];
      if (!directed && rows[e] !== columns[e]) image[columns[e]] += weights[e] * vector[rows[e]];
    }
    norm = length(image);
    vector = scale(image, 1 / norm);
  }
  return norm;
}
