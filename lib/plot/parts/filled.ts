import { membersOf } from "../../base/labels.ts";
import type { Networks } from "../../networks/networks.ts";
import { observedTest } from "../../networks/observed.ts";

/** A test of the entry in row i and column j. */
export type EntryTest = (i: number, j: number) => boolean;

/**
 * For each group, a test of whether none of its members observed an entry, so that its centroid has
 * that entry filled in from the other networks. A group with a complete member has no test.
 */
export function filledEntries(nets: Networks, labels: number[]): (EntryTest | undefined)[] {
  const p = nets.nodes.length;
  return membersOf(labels).map((members) => {
    if (members.some((t) => !nets.unobserved(t))) return undefined;
    let tests: EntryTest[] | undefined;
    const witnesses = new Map<number, EntryTest[]>();
    const witnessesOf = (node: number): EntryTest[] => {
      tests ??= members.map((t) => observedTest(nets.unobserved(t), p));
      const isPresent = (_: EntryTest, n: number) =>
        !nets.unobserved(members[n])!.nodes.includes(node);
      return witnesses.get(node) ?? witnesses.set(node, tests.filter(isPresent)).get(node)!;
    };
    return (i, j) => {
      const [ofRow, ofColumn] = [witnessesOf(i), witnessesOf(j)];
      if (!nets.directed && i > j) [i, j] = [j, i];
      return !(ofRow.length < ofColumn.length ? ofRow : ofColumn).some((saw) => saw(i, j));
    };
  });
}
