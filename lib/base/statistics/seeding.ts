import type { Random } from "../random.ts";
import { sum } from "./summaries.ts";

/**
 * k different points to start k-means from (k-means++). Each is drawn in proportion to its squared
 * distance from the nearest of those before it.
 */
export function spreadCentres(
  count: number,
  k: number,
  squaredDistance: (s: number, t: number) => number,
  random: Random,
): number[] {
  const centres = [Math.floor(random() * count)];
  let gaps = new Float64Array(count).fill(Infinity);
  while (centres.length < k) {
    gaps = gaps.map((gap, t) => Math.min(gap, squaredDistance(t, centres.at(-1)!)));
    let rest = random() * sum(gaps);
    const drawn = gaps.findIndex((gap) => (rest -= gap) < 0);
    centres.push(drawn >= 0 ? drawn : gaps.findIndex((_, t) => !centres.includes(t)));
  }
  return centres;
}
