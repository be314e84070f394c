import type { Control } from "../core/control.ts";
import { InputError } from "../core/errors.ts";
import { DisjointSets } from "../core/labels.ts";
import { dualExponent } from "../linalg/balls.ts";
import { addScaled, scale } from "../linalg/vectors.ts";
import { Admm } from "./admm.ts";
import { contract } from "./contract.ts";
import { converge } from "./converge.ts";
import { Dendrogram, type Fusion } from "./dendrogram.ts";
import { closingSpeeds, type Problem } from "./problem.ts";
import { matchCurvature, startRho } from "./rho.ts";
import { type Engine, screenedShrink } from "./shrink.ts";
import type { Merge, PathSettings } from "./tree.ts";

const STAGE = "Fusing networks";
const MOST_EXACT_ITERATIONS = 2000;

/** Sees each point of the path: the cluster of each network, and the centroid of each cluster. */
export type Observer = (lambda: number, labels: number[], centroids: Float64Array[]) => void;

/** Raises λ from 0 until nothing is left to fuse, contracting the problem as it goes. */
export class PathFollower {
  readonly #admm: Admm;
  #lambda = 0;
  #unconverged = 0;

  constructor(
    readonly problem: Problem,
    readonly settings: PathSettings,
    readonly engine: Engine,
    readonly control: Control,
  ) {
    this.#admm = new Admm(problem, screenedShrink(engine));
    startRho(problem);
  }

  /** `unconverged` counts the values of λ that the exact method left short of its tolerance. */
  async run(observe?: Observer): Promise<{ merges: Merge[]; unconverged: number }> {
    const { problem } = this, count = problem.vertices.length, tree = new Dendrogram(count);
    for (let fusions = await this.#start();; fusions = await this.#advance()) {
      if (fusions.length > 0) contract(problem, tree.fuse(fusions));
      observe?.(this.#lambda, tree.labels, problem.vertices.map(({ centroid }) => centroid));
      const done = problem.links.length === 0;
      await this.control.report(STAGE, done ? 1 : tree.merges.length / count);
      if (done) return { merges: tree.merges, unconverged: this.#unconverged };
    }
  }

  /** Equal networks fuse at λ = 0. */
  async #start(): Promise<Fusion[]> {
    await this.#measureTargets();
    return this.problem.links.filter(({ margin }) => margin === 0)
      .map(({ i, j }) => ({ i, j, lambda: 0 }));
  }

  /** Takes one step along the path, and gives its fusions in order. */
  async #advance(): Promise<Fusion[]> {
    const { problem: { links, vertices }, settings: { step, method } } = this, from = this.#lambda;
    if (links.length === 1 && !vertices.some(({ unseen }) => unseen)) return this.#lastFusion();
    const margins = links.map(({ margin }) => margin);
    await this.#moveTo(this.#nextLambda());
    // Back-track while too many fuse at once. The finer the step, the fewer that is.
    const allowed = method === "exact" ? 1 : Math.ceil(6 * (step - 1) * vertices.length);
    const finest = from * (step - 1) / (method === "exact" ? 16 : 1.5);
    while (from > 0 && this.#lambda - from > finest && countMerges(this.problem) > allowed) {
      await this.#moveTo((from + this.#lambda) / 2);
    }
    // Within the step, a link fuses where its margin, taken as linear in λ, crosses zero.
    return links.flatMap(({ i, j, fused, margin }, n) => {
      const share = margins[n] > 0 ? margins[n] / (margins[n] - margin) : 0;
      return fused ? [{ i, j, lambda: from + share * (this.#lambda - from) }] : [];
    }).sort((a, b) => a.lambda - b.lambda);
  }

  /** One `step` on, or further while no link could close its margin even at full speed. */
  #nextLambda(): number {
    const { problem, settings: { step } } = this, from = this.#lambda;
    const clear = closingSpeeds(problem)
      .reduce((least, speed, n) => Math.min(least, problem.links[n].margin / speed), Infinity);
    const boldness = from === 0 ? 1 : Math.min(1, 20 * (step - 1));
    const next = Math.max(from * step, from + boldness * clear);
    if (next > from && next < Infinity) return next;
    throw new InputError("Cannot find the path: λ left the range of numbers. Rescale the weights.");
  }

  async #moveTo(lambda: number): Promise<void> {
    const { problem, engine, settings: { method, tolerance } } = this, admm = this.#admm;
    if (method === "grasscarp") matchCurvature(problem);
    // An unfused link pulls with its full strength, so its dual grows in proportion to λ.
    const growth = this.#lambda > 0 ? lambda / this.#lambda : 1;
    for (const { dual } of problem.links) problem.arena.combine(dual, [growth], [dual]);
    this.#lambda = lambda;
    admm.reset();
    admm.updateCentroids();
    if (method === "grasscarp") {
      // The top of the tree matters most, and costs least.
      const fewLeft = problem.links.length <= this.settings.weights.length / 12;
      for (let extra = 0; fewLeft && extra < 2; extra++) await admm.step(lambda);
      await admm.updateDifferences(lambda);
      return admm.updateDuals();
    }
    const goal = { lambda, tolerance, maxIterations: MOST_EXACT_ITERATIONS };
    const { gap } = await converge(admm, engine, { ...goal, onGap: () => this.control.pause() });
    if (gap > tolerance) this.#unconverged++;
  }

  /** Two clusters fuse, exactly, once their link has closed the distance between their means. */
  async #lastFusion(): Promise<Fusion[]> {
    const { vertices, links: [link] } = this.problem, { i, j } = link;
    for (const { centroid, size, sum } of [vertices[i], vertices[j]]) {
      scale(centroid, 1 / size, sum);
    }
    addScaled(scale(link.target, -1, vertices[j].centroid), 1, vertices[i].centroid);
    this.engine.accuracy = 1e-10;
    await this.#measureTargets();
    const lambda = link.margin / closingSpeeds(this.problem)[0];
    this.#lambda = Math.max(this.#lambda, lambda);
    return [{ i, j, lambda }];
  }

  /** Sets each margin as at λ = 0, to the target's dual norm. */
  async #measureTargets(): Promise<void> {
    const { engine: { run, accuracy }, problem: { shape, links } } = this;
    const norm = { q: dualExponent(this.settings.q), shape, accuracy };
    const distances = await run(links.map(({ target }) => ({ norm, point: target })));
    links.forEach((link, n) => link.margin = distances[n]);
  }
}

function countMerges({ vertices, links }: Problem): number {
  const groups = new DisjointSets(vertices.length);
  return links.filter(({ i, j, fused }) => fused && groups.join(i, j)).length;
}
