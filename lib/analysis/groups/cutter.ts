import { canonicalLabels, membersOf } from "../../core/labels.ts";
import type { Steps } from "../../core/steps.ts";
import { meanPoint, squaredDistance } from "../../linalg/vectors.ts";
import { pointsOf, type Scores } from "../../patterns/mod.ts";
import type { ClusterPath } from "../../solver/tree.ts";
import { argmax } from "../../statistics/mod.ts";

/** Reads any number of groups off one path, passing over lone networks and outliers. */
export class Cutter {
  readonly #points: Float64Array[];
  readonly #branches = new Map<number, number[][]>();

  constructor(readonly path: ClusterPath, readonly scores: Scores) {
    this.#points = pointsOf(scores.axes, scores.count);
  }

  /** The highest cut whose k largest branches each hold two networks, if there is one. */
  *pruned(k: number): Steps<number[]> {
    const { path, scores: { count } } = this;
    let first: number[][] | undefined;
    for (let level = Math.max(k, path.components); level <= count; level += Math.ceil(level / 32)) {
      const seeds = this.#branchesAt(level).slice(0, k), smallest = seeds[k - 1].length;
      if (smallest > 1) return this.#grow(seeds);
      if (smallest > 0) first ??= seeds;
      yield;
    }
    return this.#grow(first ?? this.#branchesAt(count).slice(0, k));
  }

  /** The k largest branches at lower and lower levels, each of which gives a start for polishing. */
  *starts(k: number, most: number): Generator<number[]> {
    const { path, scores: { count } } = this;
    for (let level = Math.max(k, path.components), made = 0; made < most;) {
      const seeds = this.#branchesAt(level).slice(0, k);
      if (seeds[k - 1].length > 0) yield (made++, this.#grow(seeds));
      if (level === count) return;
      level = Math.min(2 ** Math.floor(Math.log2(level) + 1), count);
    }
  }

  /** Largest first, and without their outliers. */
  #branchesAt(level: number): number[][] {
    if (!this.#branches.has(level)) {
      const branches = membersOf(this.path.labels({ k: level }))
        .map((members) => members.filter((t) => !this.scores.outliers.has(t)));
      this.#branches.set(level, branches.sort((a, b) => b.length - a.length));
    }
    return this.#branches.get(level)!;
  }

  /** Each seed keeps its members, and every other network joins the nearest seed. */
  #grow(seeds: number[][]): number[] {
    const points = this.#points, labels = points.map(() => -1);
    const means = seeds.map((members) => meanPoint(points, members));
    seeds.forEach((members, label) => members.forEach((t) => labels[t] = label));
    return canonicalLabels(
      labels.map((label, t) =>
        label >= 0 ? label : argmax(means.map((mean) => -squaredDistance(points[t], mean)))
      ),
    );
  }
}
