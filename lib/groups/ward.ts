import { DisjointSets } from "../core/labels.ts";
import { squaredDistance } from "../linalg/vectors.ts";

/** Two groups that merge, each named by a member, and the sum of squares that this adds. */
export interface Join {
  a: number;
  b: number;
  cost: number;
}

/** Ward's tree, costliest join first, by chains of nearest neighbours. */
export function wardTree(points: readonly Float64Array[]): Join[] {
  const centres = points.map((point) => point.slice()), sizes = points.map(() => 1);
  const open = [...points.keys()], chain: number[] = [], joins: Join[] = [];
  const costOf = (a: number, b: number): number =>
    squaredDistance(centres[a], centres[b]) * (sizes[a] * sizes[b] / (sizes[a] + sizes[b]));
  while (open.length > 1) {
    if (chain.length === 0) chain.push(open[0]);
    const a = chain.at(-1)!, previous = chain.at(-2);
    let b = previous ?? -1, cost = previous === undefined ? Infinity : costOf(a, previous);
    for (const other of open) {
      const candidate = other === a ? Infinity : costOf(a, other);
      if (candidate < cost) [b, cost] = [other, candidate];
    }
    if (b !== previous) {
      chain.push(b);
      continue;
    }
    chain.length -= 2;
    const share = sizes[b] / (sizes[a] += sizes[b]), centre = centres[a];
    for (let n = 0; n < centre.length; n++) centre[n] += share * (centres[b][n] - centre[n]);
    open.splice(open.indexOf(b), 1);
    joins.push({ a, b, cost });
  }
  return joins.reverse().sort((first, second) => second.cost - first.cost);
}

/** The k groups that are left before the last k − 1 joins. */
export function cutTree(joins: readonly Join[], k: number): number[] {
  const groups = new DisjointSets(joins.length + 1);
  for (const { a, b } of joins.slice(k - 1)) groups.join(a, b);
  return groups.labels();
}
