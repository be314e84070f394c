import { normalAbove } from "./normal.ts";

/** The standard normal's upper 0.1% point. An adjustment is made when its test passes this. */
export const Z_ONE_IN_A_THOUSAND = 3.09;

/** The value that χ² / freedom exceeds as often as a standard normal exceeds z (Wilson–Hilferty). */
export function varianceRatioBound(freedom: number, z: number): number {
  const spread = 2 / (9 * freedom);
  return (1 - spread + z * Math.sqrt(spread)) ** 3;
}

/** The largest eigenvalue of a covariance of pure noise, over its mean (Marchenko–Pastur). */
export function noiseEdge(variables: number, samples: number): number {
  return (1 + Math.sqrt(variables / samples)) ** 2;
}

/** The upper tail of a χ² over its mean, whose cube root has this `spread` (Wilson–Hilferty). */
export function chiSquareTail(ratio: number, spread: number): number {
  return normalAbove((Math.cbrt(ratio) - 1) / spread);
}
