/** Renumbers labels from 0, in order of first appearance. */
export function canonicalLabels(labels: ArrayLike<unknown>): number[] {
  const numbers = new Map<unknown, number>();
  return Array.from(labels, (label) => {
    if (!numbers.has(label)) numbers.set(label, numbers.size);
    return numbers.get(label)!;
  });
}

/** The indices that carry each label, for labels that count from 0. */
export function membersOf(labels: ArrayLike<number>): number[][] {
  const members: number[][] = [];
  for (let index = 0; index < labels.length; index++) (members[labels[index]] ??= []).push(index);
  return Array.from(members, (group) => group ?? []);
}

/** Items in groups that can be joined but never split (union–find). */
export class DisjointSets {
  readonly #parents: Int32Array;
  /** The number of groups. */
  count: number;

  constructor(size: number) {
    this.#parents = new Int32Array(size).map((_, item) => item);
    this.count = size;
  }

  /** The smallest item in the group of `item`. */
  find(item: number): number {
    const parents = this.#parents;
    while (parents[item] !== item) item = parents[item] = parents[parents[item]];
    return item;
  }

  /** Joins the groups of two items, and says whether they were apart. */
  join(first: number, second: number): boolean {
    const a = this.find(first), b = this.find(second);
    if (a === b) return false;
    this.#parents[Math.max(a, b)] = Math.min(a, b);
    this.count--;
    return true;
  }

  labels(): number[] {
    return canonicalLabels(this.#parents.map((_, item) => this.find(item)));
  }
}
