import type { Control } from "../core/control.ts";
import { DisjointSets } from "../core/labels.ts";
import { dualExponent } from "../linalg/balls.ts";
import { addScaled, scale } from "../linalg/vectors.ts";
import { Admm } from "./admm.ts";
import { contract } from "./contract.ts";
import { converge } from "./converge.ts";
import { Dendrogram, type Fusion } from "./dendrogram.ts";
import { closingSpeeds, type Link, type Problem } from "./problem.ts";
import { shareRho, TUNE } from "./rho.ts";
import { type Engine, screenedShrink } from "./shrink.ts";
import type { Merge, PathSettings } from "./tree.ts";

const STAGE = "Fusing networks";
const MOST_EXACT_ITERATIONS = 2000;

/** Sees each point of the path: the cluster of each network, and the centroid of each cluster. */
export type Observer = (lambda: number, labels: number[], centroids: Float64Array[]) => void;

/** Raises λ from 0 until nothing is left to fuse, contracting the problem as it goes. */
export class PathFollower {
  /** How many values of λ the exact method left short of its tolerance. */
  unconverged = 0;
  readonly #admm: Admm;
  readonly #tree: Dendrogram;
  #lambda = 0;

  constructor(
    readonly problem: Problem,
    readonly settings: PathSettings,
    readonly engine: Engine,
    readonly control: Control,
  ) {
    this.#admm = new Admm(problem, screenedShrink(engine));
    this.#tree = new Dendrogram(problem.vertices.length);
  }

  async run(observe?: Observer): Promise<Merge[]> {
    const { problem } = this, tree = this.#tree, count = problem.vertices.length;
    const show = (): void =>
      observe?.(this.#lambda, tree.labels, problem.vertices.map(({ centroid }) => centroid));
    show();
    await this.#measureStart();
    while (problem.links.length > 0) {
      const closed = problem.links.length === 1 && !problem.vertices.some(({ unseen }) => unseen);
      this.#fuse(closed ? await this.#lastFusion() : await this.#advance());
      show();
      await this.control.report(STAGE, tree.merges.length / count);
    }
    await this.control.report(STAGE, 1);
    return tree.merges;
  }

  /** Measures each link, and fuses equal networks at λ = 0. */
  async #measureStart(): Promise<void> {
    const { problem } = this;
    shareRho(problem, TUNE.stiff ?? 4);
    const distances = await this.#dualNorms(problem.links.map(({ target }) => target));
    problem.links.forEach((link, n) => link.critical = distances[n] * link.rho / link.weight);
    const equal = problem.links.filter(({ critical }) => critical === 0);
    if (equal.length > 0) this.#fuse(equal.map(({ i, j }) => ({ i, j, lambda: 0 })));
  }

  async #advance(): Promise<Fusion[]> {
    const { problem, settings: { step, method } } = this, from = this.#lambda;
    const speeds = closingSpeeds(problem);
    const before = problem.links.map(({ critical }) => critical - from);
    const clear = problem.links.reduce(
      (least, { weight, rho }, n) => Math.min(least, before[n] * weight / rho / speeds[n]),
      Infinity,
    );
    const leap = from === 0
      ? TUNE.leap0 ?? 1
      : Math.min(1, 20 * (step - 1)) * (method === "exact" ? 1 : TUNE.leap ?? 1);
    const to = Math.max(from * step, from + leap * clear);
    const lambda = this.#lambda =
      await (method === "exact" ? this.#solveUpTo(to) : this.#stepUpTo(to));
    TUNE.log?.(lambda, problem.vertices.length, problem.links.length);
    return problem.links.flatMap(({ i, j, fused, critical }, n) => {
      if (!fused) return [];
      const share = before[n] > 0 ? before[n] / (before[n] + lambda - critical) : 0;
      return [{ i, j, lambda: Math.min(lambda, from + share * (lambda - from)) }];
    }).sort((a, b) => a.lambda - b.lambda);
  }

  async #stepUpTo(to: number): Promise<number> {
    const admm = this.#admm, { problem, settings: { step } } = this, from = this.#lambda;
    await admm.updateDifferences(to);
    const allowed = Math.ceil(problem.vertices.length * (TUNE.allow ?? 6) * (step - 1));
    const merging = mergingLinks(problem);
    let lambda = to;
    if (merging.length > allowed) {
      lambda = Math.min(
        to,
        Math.max(merging[allowed - 1].critical * (1 + 1e-4), from + (to - from) / 4),
      );
      for (const link of problem.links) link.fused = false;
      await admm.updateDifferences(lambda);
    }
    admm.updateDuals();
    return lambda;
  }

  async #solveUpTo(to: number): Promise<number> {
    const { problem, settings: { step, tolerance }, engine } = this, from = this.#lambda;
    for (let lambda = to;; lambda = (from + lambda) / 2) {
      const goal = { lambda, tolerance, maxIterations: MOST_EXACT_ITERATIONS };
      const { gap } = await converge(this.#admm, engine, {
        ...goal,
        onGap: () => this.control.pause(),
      });
      if (gap > tolerance) this.unconverged++;
      if (
        mergingLinks(problem).length <= 1 || from === 0 || lambda - from < from * (step - 1) / 16
      ) return lambda;
      this.#admm.updateCentroids();
    }
  }

  async #lastFusion(): Promise<Fusion[]> {
    const { vertices, links: [{ i, j, target }] } = this.problem, a = vertices[i], b = vertices[j];
    addScaled(scale(target, 1 / a.size, a.sum), -1 / b.size, b.sum);
    this.engine.accuracy = 1e-10;
    const [distance] = await this.#dualNorms([target]);
    this.#lambda = Math.max(this.#lambda, distance / closingSpeeds(this.problem)[0]);
    return [{ i, j, lambda: distance / closingSpeeds(this.problem)[0] }];
  }

  #fuse(fusions: Fusion[]): void {
    const { problem } = this, lambda = this.#lambda;
    if (fusions.length > 0) {
      contract(problem, this.#tree.fuse(fusions));
      const old = problem.links.map(({ rho }) => rho);
      shareRho(problem, TUNE.stiff ?? 4);
      problem.links.forEach((link, n) =>
        link.critical = lambda + (link.critical - lambda) * link.rho / old[n]
      );
      this.#admm.refactor();
    }
    this.#admm.updateCentroids();
  }

  #dualNorms(points: Float64Array[]): Promise<number[]> {
    const { engine: { run, accuracy }, problem: { shape } } = this;
    const norm = { q: dualExponent(this.settings.q), shape, accuracy };
    return run(points.map((point) => ({ norm, point })));
  }
}

/** The fused links that join clusters, soonest first. */
function mergingLinks({ vertices, links }: Problem): Link[] {
  const groups = new DisjointSets(vertices.length);
  return links.filter(({ fused }) => fused).sort((a, b) => a.critical - b.critical)
    .filter(({ i, j }) => groups.join(i, j));
}
