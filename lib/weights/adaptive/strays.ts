import { quantile } from "simple-statistics";
import { dot } from "../../linalg/vectors.ts";
import { squaredDistances } from "../../networks/gram.ts";
import type { Networks } from "../../networks/networks.ts";
import type { Residual } from "./residual.ts";
import type { Whitened } from "./whiten.ts";

/** With fewer networks, nothing says what is usual. */
export const FEWEST_FOR_STRAYS = 5;

/**
 * The networks with far more left unexplained than the others, each with its excess in the units
 * of squared scores. One whose closest match is just as noisy belongs to a noisy group instead.
 */
export function findStrays(
  { energy, dimension, coverage }: Whitened,
  { count, noise, peers }: Residual,
): [network: number, excess: number][] {
  if (count < FEWEST_FOR_STRAYS) return [];
  const left = Array.from(noise, (size, t) => size / coverage[t] + 1e-9 * energy);
  const [low, usual, high] = quantile(left, [0.25, 0.5, 0.75]);
  // Tukey's outer fence on a log scale, widened where few networks make the quartiles unsure.
  const fence = high * Math.max((high / low) ** (3 + 20 / count), 1.05);
  return left.flatMap((size, t) =>
    size > fence && left[peers[t]] <= fence ? [[t, (size - usual) * dimension / energy]] : []
  );
}

/** A network this many times farther (squared) from all others than is usual would drown them out. */
const FAR = 16;

/** The networks that are too large to be scored with the rest, each with its nearest other. */
export function findGiants(nets: Networks): Map<number, { nearest: number; ratio: number }> {
  const { count, ids } = nets;
  const sizes = ids.map((_, t) => dot(nets.edges(t).weights, nets.edges(t).weights));
  if (count < FEWEST_FOR_STRAYS || Math.max(...sizes) <= 4 * quantile(sizes, 0.5)) return new Map();
  const squared = squaredDistances(nets);
  const nearestTo = (t: number, allowed: (s: number) => boolean): number =>
    ids.map((_, s) => s).filter((s) => s !== t && allowed(s))
      .reduce((best, s) => squared[t * count + s] < squared[t * count + best] ? s : best);
  const isolation = ids.map((_, t) => squared[t * count + nearestTo(t, () => true)]);
  const usual = quantile(isolation, 0.75), ratios = isolation.map((value) => value / usual);
  // Where most networks have a copy, nothing says how far is too far.
  const isGiant = (t: number): boolean => ratios[t] > FAR && Number.isFinite(ratios[t]);
  return new Map(
    ids.map((_, t) => t).filter(isGiant)
      .map((t) => [t, { nearest: nearestTo(t, (s) => !isGiant(s)), ratio: ratios[t] }]),
  );
}
