import { sum } from "../../base/statistics/mod.ts";

/** The share of a unit's networks in each group that it visits. */
export type Profile = [group: number, share: number][];

/** An attribute on units: numbers, or categories that count from 0. NaN is a missing value. */
export interface Variable {
  values: Float64Array;
  /** The number of categories, or none for a number. */
  categories?: number;
}

/** How far an attribute goes with the groups, when unit u has the groups of unit `order[u]`. */
export type Statistic = (order: ArrayLike<number>) => number;

export function profileOf(unit: readonly number[], labels: readonly number[]): Profile {
  const counts = new Map<number, number>();
  for (const t of unit) counts.set(labels[t], (counts.get(labels[t]) ?? 0) + 1);
  return [...counts].map(([group, count]) => [group, count / unit.length]);
}

/**
 * Pearson's χ² / n for a category, or η² for a number, when unit u has the groups of unit
 * `order[u]`. A unit is shared among the groups by its profile.
 */
export function meanSquareContingency(
  { values, categories }: Variable,
  profiles: Profile[],
  k: number,
  order: ArrayLike<number>,
): number {
  const table = new Float64Array((categories ?? 1) * k), sizes = new Float64Array(k);
  let squares = 0;
  for (let u = 0; u < values.length; u++) {
    const value = values[u], profile = profiles[order[u]];
    if (Number.isNaN(value)) continue;
    squares += value * value;
    for (let n = 0; n < profile.length; n++) {
      const group = profile[n][0], share = profile[n][1];
      sizes[group] += share;
      if (categories) table[value * k + group] += share;
      else table[group] += share * value;
    }
  }
  let total = 0;
  for (let start = 0; start < table.length; start += k) {
    const row = table.subarray(start, start + k), divisor = categories ? sum(row) : squares;
    for (let g = 0; g < k; g++) if (sizes[g] > 0) total += row[g] ** 2 / (sizes[g] * divisor);
  }
  // Numbers come centred.
  return Math.max(categories ? total - 1 : total, 0);
}

/** The same for units against groups, which is the most that any attribute can explain. */
export function totalInertia(profiles: Profile[], k: number): number {
  const sizes = new Float64Array(k), squares = new Float64Array(k);
  for (const [group, share] of profiles.flat()) {
    sizes[group] += share;
    squares[group] += share * share;
  }
  return sum(squares.map((square, group) => square / (sizes[group] || 1))) - 1;
}
