import type { Control } from "../../core/control.ts";
import { Dendrogram, type Fusion } from "../dendrogram.ts";
import { checkLambda, crossing, FUSING, mustBacktrack, type Outcome } from "../stepping.ts";
import type { PathSettings } from "../tree.ts";
import { dualityGap, sweep } from "./ascent.ts";
import type { PointGraph } from "./graph.ts";
import { firstLambda, nextGrowth } from "./schedule.ts";

const FEWEST_SWEEPS = 3, MOST_SWEEPS = 24;
const SWEEPS_BETWEEN_GAPS = 8, MOST_EXACT_SWEEPS = 20_000;

/** Sees each point of the path. `labels` gives each point's vertex in the graph. */
export type PointObserver = (lambda: number, labels: Int32Array, graph: PointGraph) => void;

/** Raises λ from 0 until no points are left to fuse, contracting the graph as it goes. */
export class PointFollower {
  /** The margins before the present step. */
  readonly #margins: Float64Array;
  #lambda = 0;
  #unconverged = 0;

  constructor(
    readonly graph: PointGraph,
    readonly settings: PathSettings,
    readonly control: Control,
  ) {
    this.#margins = graph.margins.slice();
  }

  async run(observe?: PointObserver): Promise<Outcome> {
    const { graph } = this, count = graph.vertexCount, tree = new Dendrogram(count);
    for (let fusions = this.#fusionsSince(0);; fusions = await this.#advance()) {
      if (fusions.length > 0) graph.contract(tree.fuse(fusions), count - tree.merges.length);
      observe?.(this.#lambda, tree.labels(), graph);
      const done = graph.linkCount === 0;
      await this.control.report(FUSING, done ? 1 : tree.merges.length / count);
      if (done) return { merges: tree.merges, unconverged: this.#unconverged };
    }
  }

  /** Takes one step along the path, and gives its fusions in order. */
  async #advance(): Promise<Fusion[]> {
    const { graph, settings } = this, { step, method } = settings, from = this.#lambda;
    const clusters = graph.vertexCount;
    const due = method === "exact" ? 0 : Math.floor((step - 1) * clusters);
    this.#margins.set(graph.margins.subarray(0, graph.linkCount));
    const next = from > 0 ? from * nextGrowth(graph, step, due) : firstLambda(graph, due);
    await this.#moveTo(checkLambda(next, from));
    for (;;) {
      const fusions = this.#fusionsSince(from), to = this.#lambda;
      if (!mustBacktrack(settings, { from, to, clusters, fusions })) return fusions;
      await this.#moveTo((from + to) / 2);
    }
  }

  async #moveTo(lambda: number): Promise<void> {
    const { graph, control, settings: { method, tolerance, weights } } = this;
    // An unfused link pulls with its full strength, so its dual grows in proportion to λ.
    if (this.#lambda > 0) graph.scaleDuals(lambda / this.#lambda);
    this.#lambda = lambda;
    // The top of the tree matters most, and costs least.
    const affordable = FEWEST_SWEEPS * Math.sqrt(weights.length / graph.linkCount);
    const most = method === "exact" ? MOST_EXACT_SWEEPS : Math.min(affordable, MOST_SWEEPS);
    for (let sweeps = 1; sweeps <= most; sweeps++) {
      sweep(graph, lambda);
      if (control.due) await control.pause();
      if (sweeps % SWEEPS_BETWEEN_GAPS === 0 && dualityGap(graph, lambda) <= tolerance) return;
    }
    if (method === "exact") this.#unconverged++;
  }

  /** The fused links, in the order in which they closed. */
  #fusionsSince(from: number): Fusion[] {
    const { heads, tails, margins, linkCount } = this.graph, fusions: Fusion[] = [];
    for (let e = 0; e < linkCount; e++) {
      if (margins[e] > 0) continue;
      const lambda = from + crossing(this.#margins[e], margins[e]) * (this.#lambda - from);
      fusions.push({ i: heads[e], j: tails[e], lambda });
    }
    return fusions.sort((a, b) => a.lambda - b.lambda);
  }
}
