import type { Level } from "../../analysis/results.ts";
import { membersOf } from "../../base/labels.ts";
import type { Merge } from "../../convex/tree.ts";

/** The networks from left to right: no branches cross, and the earlier network comes first. */
export function leafOrder(merges: Merge[], count: number): number[] {
  const earliest = Array.from({ length: count }, (_, t) => t), roots = new Set(earliest);
  for (const { left, right } of merges) {
    roots.add(earliest.push(Math.min(earliest[left], earliest[right])) - 1);
    roots.delete(left);
    roots.delete(right);
  }
  const laterFirst = (a: number, b: number) => earliest[b] - earliest[a];
  const waiting = [...roots].sort(laterFirst), leaves: number[] = [];
  for (let node; (node = waiting.pop()) !== undefined;) {
    const merge = merges[node - count];
    if (merge) waiting.push(...[merge.left, merge.right].sort(laterFirst));
    else leaves.push(node);
  }
  return leaves;
}

/**
 * For each merge, whether it parts two groups of one of the levels: each of its sides holds most of
 * some group. A level's labels are refined after the cut, so a few networks may lie on other branches.
 */
export function supportedSplits(merges: Merge[], levels: readonly Level[]): boolean[] {
  const supported = merges.map(() => false);
  for (const { labels } of levels) {
    const sizes = membersOf(labels).map((members) => members.length);
    const tallies = labels.map((label) => new Map([[label, 1]]));
    const holdsGroup = labels.map((label) => sizes[label] === 1);
    merges.forEach(({ left, right }, m) => {
      // Adding the smaller tally to the larger keeps the whole pass near linear.
      const [small, large] = [tallies[left], tallies[right]].sort((a, b) => a.size - b.size);
      let holds = holdsGroup[left] || holdsGroup[right];
      for (const [label, count] of small) {
        const total = count + (large.get(label) ?? 0);
        large.set(label, total);
        holds ||= 2 * total > sizes[label];
      }
      supported[m] ||= holdsGroup[left] && holdsGroup[right];
      tallies.push(large);
      holdsGroup.push(holds);
    });
  }
  return supported;
}
