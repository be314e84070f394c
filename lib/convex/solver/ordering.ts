import { GROUND, type Link } from "./problem.ts";

/** Once every vertex has more neighbours than this, the order of the rest hardly matters. */
const MOST_SPARSE_DEGREE = 24;

/**
 * An order of elimination that keeps a Laplacian's factors sparse: vertices with few neighbours go
 * first. Gives up if more than `mostDense` vertices are left when the sparse ones are gone.
 */
export function eliminationOrder(
  count: number,
  links: readonly Pick<Link, "i" | "j">[],
  mostDense = Infinity,
): number[] | undefined {
  const graph = Array.from({ length: count }, () => new Set<number>()), order: number[] = [];
  for (const { i, j } of links) if (j !== GROUND) graph[i].add(j), graph[j].add(i);
  let left = [...graph.keys()];
  while (left.length > MOST_SPARSE_DEGREE) {
    const least = left.reduce((degree, v) => Math.min(degree, graph[v].size), Infinity);
    if (least > MOST_SPARSE_DEGREE) break;
    left = left.filter((vertex) => {
      if (graph[vertex].size > least + 1) return true;
      for (const a of graph[vertex]) {
        for (const b of graph[vertex]) if (a !== b) graph[a].add(b);
        graph[a].delete(vertex);
      }
      order.push(vertex);
      return false;
    });
  }
  if (left.length > mostDense) return undefined;
  return order.concat(left.sort((a, b) => graph[a].size - graph[b].size));
}
