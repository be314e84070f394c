import { DisjointSets } from "../../base/labels.ts";
import { halfSquaredDistances } from "../../base/linalg/distances.ts";

/** Two groups that merge, each named by a member, and the sum of squares that this adds. */
export interface Join {
  a: number;
  b: number;
  cost: number;
}

/** Ward's tree, costliest join first, by chains of nearest neighbours and Lance and Williams's update. */
export function wardTree(points: readonly Float64Array[]): Join[] {
  const count = points.length, sizes = new Float64Array(count).fill(1);
  const costs = halfSquaredDistances(points);
  // A point cannot join itself.
  for (let t = 0; t < count; t++) costs[t * count + t] = Infinity;
  const open = [...points.keys()], chain: number[] = [], joins: Join[] = [];
  while (open.length > 1) {
    if (chain.length === 0) chain.push(open[0]);
    const a = chain[chain.length - 1], previous = chain[chain.length - 2] ?? a, row = a * count;
    let b = previous;
    for (const other of open) if (costs[row + other] < costs[row + b]) b = other;
    if (b !== previous) {
      chain.push(b);
      continue;
    }
    const cost = costs[row + b];
    chain.length -= 2;
    open.splice(open.indexOf(b), 1);
    for (const c of open) {
      if (c === a) continue;
      const added = (sizes[a] + sizes[c]) * costs[row + c] +
        (sizes[b] + sizes[c]) * costs[b * count + c];
      costs[row + c] = costs[c * count + a] = (added - sizes[c] * cost) /
        (sizes[a] + sizes[b] + sizes[c]);
    }
    sizes[a] += sizes[b];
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
