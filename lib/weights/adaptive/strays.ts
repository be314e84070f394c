import { quantile } from "simple-statistics";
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
  { count, noise, damping, peers }: Residual,
): [network: number, excess: number][] {
  if (count < FEWEST_FOR_STRAYS) return [];
  const left = Array.from(noise, (size, t) => size / damping[t] ** 2 / coverage[t] + 1e-9 * energy);
  const [low, usual, high] = quantile(left, [0.25, 0.5, 0.75]);
  // Tukey's outer fence on a log scale, widened where few networks make the quartiles unsure.
  const fence = high * Math.max((high / low) ** (3 + 20 / count), 1.05);
  return left.flatMap((size, t) =>
    size > fence && left[peers[t]] <= fence ? [[t, (size - usual) * dimension / energy]] : []
  );
}
