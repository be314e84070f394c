import type { Search } from "../groups/search.ts";
import { THRESHOLDS } from "./thresholds.ts";

/** A number of groups, and the length of the stretch of log penalties over which it is the best. */
export interface Life {
  k: number;
  lifetime: number;
}

/**
 * Under a penalty λ for each group, the best count is that whose sum of squares plus λk is least.
 * A count lives from the gain that brought it down to the gain that ends it, where gains are pooled
 * until they fall steadily. None lives below `noise`, the gain that noise alone would give.
 * Every split also gains `hidden`, from the noise that the scores leave out.
 */
export function lifetimes({ least, gains }: Search, noise: number, hidden = 0): Life[] {
  const pools: { total: number; steps: number }[] = [];
  const slope = (n: number): number => pools.at(n)!.total / pools.at(n)!.steps + hidden;
  for (const gain of gains) {
    pools.push({ total: Math.max(gain, 0), steps: 1 });
    while (pools.length > 1 && slope(-1) >= slope(-2)) {
      const last = pools.pop()!, pool = pools.at(-1)!;
      pool.total += last.total;
      pool.steps += last.steps;
    }
  }
  const floor = Math.max(noise, pools.length > 0 ? slope(0) / THRESHOLDS.widestRange : 0);
  let k = least;
  return pools.map(({ steps }, n) => {
    const [born, ends] = [slope(n), n + 1 < pools.length ? slope(n + 1) : slope(n)];
    return { k: k += steps, lifetime: Math.log(Math.max(born, floor) / Math.max(ends, floor)) };
  });
}

/** The longest-lived count up to `most`, and of those that tie the smallest. */
export function longestLived(lives: readonly Life[], most: number): Life | undefined {
  return lives.filter(({ k }) => k <= most)
    .reduce<Life | undefined>(
      (best, life) => best && best.lifetime >= life.lifetime ? best : life,
      undefined,
    );
}

/** What splitting unit noise gains: 2/π of its variance in a group, or the best of T cuts in a series. */
export function noiseGain(count: number, dimensions: number, inOrder: boolean): number {
  return inOrder ? dimensions + 2 * Math.log(count) : count / Math.PI;
}
