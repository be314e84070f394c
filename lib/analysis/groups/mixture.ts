import type { Steps } from "../../base/steps.ts";
import { addScaled, dot, scale, squaredDistance } from "../../base/linalg/vectors.ts";
import { argmax, mean, sum } from "../../base/statistics/mod.ts";
import { type Chain, chainOf, forwardBackward } from "./markov.ts";

/** Round Gaussian groups of one size, which follow each other as a Markov chain if they are states. */
export interface Mixture {
  centres: Float64Array[];
  /** The variance within groups, along the lines between them. */
  variance: number;
  /** At most 1. It flattens the chances where the groups may overlap more than they seem to. */
  sharpness: number;
  chain?: Chain;
}

const MOST_ROUNDS = 20;
/** In squared units of noise. It keeps the chances finite where there is no noise. */
const LEAST_VARIANCE = 1e-6;

/**
 * The mixture of these groups. A label of −1 leaves a point out. With `links`, the groups are refined
 * as a hidden Markov model, by EM.
 */
export function* fitMixture(
  points: readonly Float64Array[],
  labels: readonly number[],
  { links, ignored }: { links?: readonly number[]; ignored?: ReadonlySet<number> } = {},
): Steps<Mixture> {
  const k = labels.reduce((most, label) => Math.max(most, label + 1), 0);
  const rows = Array.from(
    { length: k + 1 },
    (_, c) => Array.from({ length: k }, (_, n) => +(n + 1 === c)),
  );
  let chances = labels.map((label) => rows[label + 1]), mixture = gaussians(points, chances);
  if (k < 2) return mixture;
  if (!links) return { ...mixture, sharpness: sharpnessOf(points, labels, mixture) };
  const even = rows[0].map(() => 1 / k);
  let chain: Chain = { shares: even, transitions: even.map(() => even) };
  for (let round = 0, moved = 1; round < MOST_ROUNDS && (round < 3 || moved > 1e-3); round++) {
    const posterior = forwardBackward(likelihoods(mixture, points), chain, links), last = chances;
    chances = posterior.chances.map((row, t) => ignored?.has(t) ? rows[0] : row);
    if (new Set(chances.map((row) => argmax(row))).size < k) break;
    [mixture, chain] = [gaussians(points, chances), chainOf(posterior)];
    moved = mean(chances.map((row, t) => Math.abs(row[argmax(last[t])] - Math.max(...last[t]))));
    yield;
  }
  return { ...mixture, chain };
}

/**
 * The chance that each point is in each group. A fitted centre holds its members' noise, and so lies
 * too far out for a new point. `selfShares` gives that part of each score, for new points.
 */
export function predict(
  mixture: Mixture,
  points: readonly Float64Array[],
  links?: readonly number[],
  selfShares: readonly number[] = [],
): number[][] {
  const rows = likelihoods(mixture, points, selfShares);
  if (mixture.chain && links) return forwardBackward(rows, mixture.chain, links).chances;
  return rows.map((row) => {
    const total = sum(row);
    return row.map((likelihood) => likelihood / total);
  });
}

function likelihoods(
  { centres, variance, sharpness }: Mixture,
  points: readonly Float64Array[],
  selfShares: readonly number[] = [],
): number[][] {
  const excess = centres.map((centre) => sum(selfShares.map((share, a) => share * centre[a] ** 2)));
  return points.map((point) => {
    const squares = centres.map((centre, c) => squaredDistance(point, centre) - excess[c]);
    const least = squares.reduce((a, b) => Math.min(a, b));
    return squares.map((square) => Math.exp(sharpness * (least - square) / (2 * variance)));
  });
}

/** The M step. Each point's spread is measured on the line from its centre to the nearest other. */
function gaussians(points: readonly Float64Array[], chances: readonly number[][]): Mixture {
  const centres = chances[0].map(() => new Float64Array(points[0].length)),
    sizes = centres.map(() => 0);
  chances.forEach((row, t) =>
    row.forEach((chance, c) => {
      if (chance > 1e-9) addScaled(centres[c], chance, points[t]), sizes[c] += chance;
    })
  );
  centres.forEach((centre, c) => scale(centre, 1 / (sizes[c] || 1)));
  let squares = 0;
  chances.forEach((row, t) =>
    row.forEach((chance, c) => {
      if (chance <= 1e-4 || centres.length < 2) return;
      const { place, half } = towardsRival(points[t], centres, c);
      squares += chance * (place - half) ** 2;
    })
  );
  const variance = Math.max(squares / Math.max(sum(sizes) - centres.length, 1), LEAST_VARIANCE);
  return { centres, variance, sharpness: 1 };
}

/** A point's `place` on the line from the nearest other centre to its own, which lie at ∓ `half`. */
function towardsRival(
  point: Float64Array,
  centres: readonly Float64Array[],
  own: number,
): { place: number; half: number } {
  const squares = centres.map((centre) => squaredDistance(point, centre));
  const rival = argmax(squares.map((square, c) => c === own ? -Infinity : -square));
  const half = Math.sqrt(squaredDistance(centres[own], centres[rival])) / 2;
  return { place: (squares[rival] - squares[own]) / (4 * half) || 0, half };
}

/**
 * Cutting even one Gaussian leaves two distinct halves. So the centres are drawn together by every
 * factor s, with the spread widened to match, and the slope of the log odds is averaged over s by
 * its likelihood.
 */
function sharpnessOf(
  points: readonly Float64Array[],
  labels: readonly number[],
  { centres, variance }: Mixture,
): number {
  const lines = labels.flatMap((own, t) => own < 0 ? [] : towardsRival(points[t], centres, own));
  const options = Array.from({ length: 20 }, (_, n) => {
    const s = (n + 1) / 20;
    let log = 0, slope = 0;
    for (const { place, half } of lines) {
      const spread = variance + (1 - s * s) * half * half, near = Math.abs(place);
      log += Math.log1p(Math.exp(-2 * near * s * half / spread)) -
        ((near - s * half) ** 2 / spread + Math.log(spread)) / 2;
      slope += s * variance / spread / lines.length;
    }
    return { log, slope };
  });
  const top = Math.max(...options.map(({ log }) => log));
  const weights = Float64Array.from(options, ({ log }) => Math.exp(log - top));
  return dot(weights, Float64Array.from(options, ({ slope }) => slope)) / sum(weights);
}
