/** The best groupings of some points that were found, for each number of groups. */
export interface Search {
  /** The fewest groups that are possible. */
  least: number;
  /** Entry n is how much the sum of squares falls from `least` + n groups to one more. */
  gains: number[];
  labels(k: number): number[];
}

/** The gains of the costs that were worked out with care, and then the rough gains beyond those. */
export function gainsOf(costs: readonly number[], rough: readonly number[]): number[] {
  const careful = costs.slice(1).map((cost, n) => costs[n] - cost);
  return careful.concat(rough.slice(careful.length));
}
