import { DisjointSets } from "../../base/labels.ts";
import type { Merge } from "../tree.ts";

/** Two clusters, by their present labels, that fuse at λ. */
export interface Fusion {
  i: number;
  j: number;
  lambda: number;
}

/** A dendrogram as it grows. */
export class Dendrogram {
  readonly merges: Merge[] = [];
  /** The tree's node for each present cluster. */
  #tops: Int32Array;

  /** `order` lists the networks, which are the first clusters. */
  constructor(readonly count: number, order: Int32Array = new Int32Array(count).map((_, t) => t)) {
    this.#tops = order.slice();
  }

  /** Records fusions in the order given. Returns each cluster's new label, in order of appearance. */
  fuse(fusions: readonly Fusion[]): Int32Array {
    const { count, merges } = this, tops = this.#tops, groups = new DisjointSets(tops.length);
    const sizeOf = (node: number): number => node < count ? 1 : merges[node - count].size;
    for (const { i, j, lambda } of fusions) {
      const a = groups.find(i), b = groups.find(j), first = Math.min(a, b);
      if (!groups.join(a, b)) continue;
      const left = tops[first], right = tops[Math.max(a, b)];
      const height = Math.max(lambda, merges.at(-1)?.lambda ?? 0);
      tops[first] = count + merges.length;
      merges.push({ left, right, lambda: height, size: sizeOf(left) + sizeOf(right) });
    }
    const renamed = new Int32Array(tops.length);
    for (let cluster = 0, label = 0; cluster < tops.length; cluster++) {
      const first = groups.find(cluster);
      if (first === cluster) tops[label] = tops[cluster];
      renamed[cluster] = first === cluster ? label++ : renamed[first];
    }
    this.#tops = tops.subarray(0, groups.count);
    return renamed;
  }

  /** The present cluster of each network. */
  labels(): Int32Array {
    const { count, merges } = this, labels = new Int32Array(count + merges.length);
    this.#tops.forEach((node, cluster) => labels[node] = cluster);
    for (let m = merges.length - 1; m >= 0; m--) {
      labels[merges[m].left] = labels[merges[m].right] = labels[count + m];
    }
    return labels.subarray(0, count);
  }
}
