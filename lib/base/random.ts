import { shuffleInPlace } from "simple-statistics";

/** A source of uniform numbers in [0, 1). */
export type Random = () => number;

export const DEFAULT_SEED = 1;

/**
 * A seeded small fast counting generator (SFC32). Further numbers name independent streams under
 * one seed, such as the replicates of a study or the restarts of k-means.
 */
export function seededRandom(seed: number = DEFAULT_SEED, ...streams: number[]): Random {
  let a = 0x9e3779b9 | 0, b = seed | 0, c = Math.floor(seed / 2 ** 32) | 0, counter = 1;
  const next = (): number => {
    const output = (a + b + counter++) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + output) | 0;
    return (output >>> 0) / 2 ** 32;
  };
  for (const stream of [0, ...streams]) {
    a ^= stream;
    // Nearby seeds start in nearby states; a few rounds pull them apart.
    for (let round = 0; round < 16; round++) next();
  }
  return next;
}

/** The numbers 0 to `length` − 1 in random order. */
export function randomPermutation(length: number, random: Random): number[] {
  return shuffleInPlace(Array.from({ length }, (_, index) => index), random);
}
