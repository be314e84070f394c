import type { Steps } from "../../base/steps.ts";
import { Dendrogram, type Fusion } from "../path/dendrogram.ts";
import {
  allowedFusions,
  Backtracker,
  checkLambda,
  fusionsOf,
  type Observer,
  type Outcome,
  type Stepping,
  type Trial,
} from "../path/stepping.ts";
import type { PathSettings } from "../tree.ts";
import { dualityGap, sweep } from "./ascent.ts";
import { PointGraph } from "./graph.ts";
import { breadthFirst } from "./order.ts";
import { affordableSweeps, firstLambda, nextGrowth } from "./schedule.ts";

const LINKS_BETWEEN_PAUSES = 2 ** 15;
const SWEEPS_BETWEEN_GAPS = 8, MOST_EXACT_SWEEPS = 20_000;

/** Raises λ from 0 until no points are left to fuse, contracting the graph as it goes. */
export class PointFollower {
  /** The margins before the present step. */
  readonly #margins: Float64Array;
  readonly #backtracker: Backtracker;
  #lambda = 0;
  #unconverged = 0;

  /** Follows the path of `points` under checked settings. */
  static *follow(
    points: readonly ArrayLike<number>[],
    settings: Stepping & Pick<PathSettings, "weights">,
    observe?: Observer,
  ): Steps<Outcome> {
    const order = breadthFirst(points.length, settings.weights);
    yield;
    const graph = new PointGraph(points, settings.weights, order);
    yield;
    const tree = new Dendrogram(points.length, order.vertices);
    return yield* new PointFollower(graph, settings).#run(tree, observe);
  }

  private constructor(
    readonly graph: PointGraph,
    readonly settings: Stepping,
  ) {
    this.#margins = graph.margins.slice();
    this.#backtracker = new Backtracker(settings);
  }

  *#run(tree: Dendrogram, observe?: Observer): Steps<Outcome> {
    const { graph } = this, { count } = tree;
    for (let fusions = fusionsOf(this.#trial(0));; fusions = yield* this.#advance()) {
      if (fusions.length > 0) {
        yield;
        const labels = tree.fuse(fusions);
        yield;
        graph.contract(labels, count - tree.merges.length);
      }
      observe?.(this.#lambda, tree.labels(), graph.listCentroids());
      const done = graph.linkCount === 0;
      yield tree.merges.length / count;
      if (done) return { merges: tree.merges, unconverged: this.#unconverged };
    }
  }

  /** Takes one step along the path, and gives its fusions in order. */
  *#advance(): Steps<Fusion[]> {
    const { graph, settings } = this, { step } = settings, from = this.#lambda;
    const due = Math.floor(allowedFusions(settings, graph.vertexCount) / 2);
    this.#margins.set(graph.margins.subarray(0, graph.linkCount));
    const next = from > 0 ? from * nextGrowth(graph, step, due) : firstLambda(graph, due);
    yield;
    yield* this.#moveTo(this.#backtracker.limit(checkLambda(next, from), from, graph.vertexCount));
    for (;;) {
      const trial = this.#trial(from), fusions = fusionsOf(trial);
      const nearer = this.#backtracker.retreat(trial, fusions.length);
      if (!nearer) return fusions;
      yield* this.#moveTo(nearer);
    }
  }

  *#moveTo(lambda: number): Steps<void> {
    const { graph, settings: { method, tolerance } } = this;
    // An unfused link pulls with its full strength, so its dual grows in proportion to λ.
    if (this.#lambda > 0) graph.scaleDuals(lambda / this.#lambda);
    this.#lambda = lambda;
    const most = method === "exact" ? MOST_EXACT_SWEEPS : affordableSweeps(graph.linkCount);
    for (let sweeps = 1; sweeps <= most; sweeps++) {
      for (let start = 0; start < graph.linkCount; start += LINKS_BETWEEN_PAUSES) {
        sweep(graph, lambda, start, Math.min(start + LINKS_BETWEEN_PAUSES, graph.linkCount));
        yield;
      }
      if (sweeps % SWEEPS_BETWEEN_GAPS === 0 && dualityGap(graph, lambda) <= tolerance) return;
    }
    if (method === "exact") this.#unconverged++;
  }

  #trial(from: number): Trial {
    const { heads, tails, margins, linkCount, vertexCount: clusters } = this.graph;
    const before = this.#margins, after = margins.subarray(0, linkCount);
    return { from, to: this.#lambda, clusters, heads, tails, before, after };
  }
}
