import { multiplyTransposed } from "../../base/linalg/products.ts";

/** Points known only by their inner products, so that their dimension costs nothing. */
export interface Points {
  count: number;
  /** Row-major, count × count. */
  gram: Float64Array;
}

/** Points from their coordinates, centred so that their distances keep their digits. */
export function pointsFrom(rows: readonly Float64Array[]): Points {
  const count = rows.length, size = rows[0].length, mean = new Float64Array(size);
  for (const row of rows) row.forEach((value, d) => mean[d] += value / count);
  const centred = new Float64Array(count * size);
  rows.forEach((row, t) => centred.set(row.map((value, d) => value - mean[d]), t * size));
  return { count, gram: multiplyTransposed(centred, centred, count, size, count) };
}

/** Points whose coordinates are the chosen rows of `vectors`, each times its scale. */
export function embed(
  vectors: Float64Array,
  count: number,
  chosen: number[],
  scale: (index: number) => number,
): Points {
  const row = (t: number) => Float64Array.from(chosen, (n) => scale(n) * vectors[n * count + t]);
  return pointsFrom(Array.from({ length: count }, (_, t) => row(t)));
}

export function squaredDistance({ count, gram }: Points, s: number, t: number): number {
  return Math.max(0, gram[s * count + s] + gram[t * count + t] - 2 * gram[s * count + t]);
}
