import { DisjointSets } from "../core/labels.ts";
import type { Merge } from "./tree.ts";

/** Two clusters, by their present labels, that fuse at λ. */
export interface Fusion {
  i: number;
  j: number;
  lambda: number;
}

/** A dendrogram as it grows. */
export class Dendrogram {
  readonly merges: Merge[] = [];
  /** The present cluster of each network. */
  labels: number[];
  /** The tree's node for each present cluster, and its size. */
  #tops: { node: number; size: number }[];

  constructor(count: number) {
    this.labels = Array.from({ length: count }, (_, t) => t);
    this.#tops = this.labels.map((node) => ({ node, size: 1 }));
  }

  /** Records fusions in the order given, and returns each cluster's new label. */
  fuse(fusions: readonly Fusion[]): number[] {
    const tops = this.#tops, groups = new DisjointSets(tops.length);
    for (const { i, j, lambda } of fusions) {
      const [a, b] = [groups.find(i), groups.find(j)].sort((x, y) => x - y);
      if (!groups.join(a, b)) continue;
      const size = tops[a].size + tops[b].size, node = this.labels.length + this.merges.length;
      const height = Math.max(lambda, this.merges.at(-1)?.lambda ?? 0);
      this.merges.push({ left: tops[a].node, right: tops[b].node, lambda: height, size });
      tops[a] = { node, size };
    }
    const renamed = groups.labels();
    this.#tops = tops.filter((_, cluster) => groups.find(cluster) === cluster);
    this.labels = this.labels.map((label) => renamed[label]);
    return renamed;
  }
}
