/**
 * How far an entry may lie from its mirror through rounding alone, as a share of the matrix's
 * largest entry off the diagonal: 256 units in the last place of a float32, which leaves room for
 * the error of an inversion. Errors of that kind do not shrink with the entry, so even one near
 * zero is judged against the largest.
 */
export const ROUNDING = 2 ** -15;
/** The same for a matrix that is said to be symmetric, and may have been printed to two decimals. */
export const COARSE_ROUNDING = 0.02;

/** How far two mirrored entries differ. Whole numbers are exact, so theirs is never rounding. */
export function mirrorGap(entry: number, mirror: number): number {
  const gap = Math.abs(entry - mirror);
  const exact = (value: number): boolean => Number.isInteger(value) && Math.abs(value) < 2 ** 24;
  return gap > 0 && exact(entry) && exact(mirror) ? Infinity : gap;
}

/** The pair of a p × p matrix that differs most, and by what share of the largest such entry. */
export function measureAsymmetry(
  p: number,
  entry: (i: number, j: number) => number,
): { share: number; pair: [number, number] } {
  let largest = 0, widest = 0, pair: [number, number] = [0, 0];
  for (let i = 0; i < p; i++) {
    for (let j = i + 1; j < p; j++) {
      const upper = entry(i, j), lower = entry(j, i), gap = mirrorGap(upper, lower);
      largest = Math.max(largest, Math.abs(upper) || 0, Math.abs(lower) || 0);
      if (gap > widest) widest = gap, pair = [i, j];
    }
  }
  return { share: widest && widest / largest, pair };
}
