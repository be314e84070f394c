import type { Control } from "../../base/control.ts";
import { addScaled, scale } from "../../base/linalg/vectors.ts";
import { Admm, type Guess } from "../solver/admm.ts";
import { converge } from "../solver/converge.ts";
import type { Engine } from "../solver/engine.ts";
import { closingSpeeds, type Problem } from "../solver/problem.ts";
import { startRho } from "../solver/rho.ts";
import { screenedShrink } from "../solver/shrink.ts";
import { contract } from "./contract.ts";
import { Dendrogram, type Fusion } from "./dendrogram.ts";
import { forecastFusions, forecastStride, guessMove } from "./forecast.ts";
import {
  Backtracker,
  checkLambda,
  FUSING,
  fusionsOf,
  type Observer,
  type Outcome,
  type Stepping,
} from "./stepping.ts";
import { followTrends, learnTrends, marginAfter, resetTrends, startTrends } from "./trend.ts";

/** A good prediction can pass the gap before it shows a new fusion, so each λ gets a few steps. */
const EXACT_ITERATIONS = { fewestIterations: 6, maxIterations: 2000 };

/** One step a λ is far rougher than this, which allows single precision. */
const PATH_ACCURACY = 1e-3;

/** Raises λ from 0 until nothing is left to fuse, contracting the problem as it goes. */
export class PathFollower {
  readonly #admm: Admm;
  readonly #backtracker: Backtracker;
  readonly #firstLinks: number;
  #lambda = 0;
  #unconverged = 0;

  constructor(
    readonly problem: Problem,
    readonly settings: Stepping,
    readonly engine: Engine,
    readonly control: Control,
  ) {
    this.#admm = new Admm(problem, screenedShrink(engine), control);
    this.#backtracker = new Backtracker(settings);
    this.#firstLinks = problem.links.length;
    engine.accuracy = PATH_ACCURACY;
    startRho(problem);
    if (settings.method === "exact") startTrends(problem);
  }

  async run(observe?: Observer): Promise<Outcome> {
    const { problem } = this, count = problem.vertices.length, tree = new Dendrogram(count);
    for (let fusions = await this.#start();; fusions = await this.#advance()) {
      if (fusions.length > 0) contract(problem, tree.fuse(fusions));
      observe?.(this.#lambda, tree.labels(), problem.vertices.map(({ centroid }) => centroid));
      const done = problem.links.length === 0;
      await this.control.report(FUSING, done ? 1 : tree.merges.length / count);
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
    const { problem: { links, vertices } } = this, from = this.#lambda;
    if (links.length === 1 && !vertices.some(({ unseen }) => unseen)) return this.#lastFusion();
    const heads = links.map(({ i }) => i), tails = links.map(({ j }) => j);
    const before = links.map(({ margin }) => margin), clusters = vertices.length;
    for (let to = this.#backtracker.limit(this.#nextLambda(), from, clusters);;) {
      await (this.settings.method === "exact" ? this.#solveAt(to) : this.#stepTo(to));
      const leapt = to > from * this.settings.step;
      const after = links.map((link, n) =>
        leapt ? link.margin : marginAfter(link, before[n], to - from)
      );
      const trial = { from, to, clusters, heads, tails, before, after }, fusions = fusionsOf(trial);
      const nearer = this.#backtracker.retreat(trial, fusions.length);
      if (nearer) {
        to = nearer;
        continue;
      }
      if (this.settings.method !== "exact") forecastFusions(this.problem, before, to - from);
      if (this.#showsTrend(from, to)) {
        links.forEach(({ trend, margin }, n) => trend!.margin = (margin - before[n]) / (to - from));
      }
      return fusions;
    }
  }

  /** One stride on, or further while no link could close its margin even at full speed. */
  #nextLambda(): number {
    const { problem, settings: { step, method } } = this, from = this.#lambda;
    const clear = closingSpeeds(problem)
      .reduce((least, speed, n) => Math.min(least, problem.links[n].margin / speed), Infinity);
    const safe = from === 0 ? clear : clear * Math.min(1, 20 * (step - 1));
    const forecast = method === "exact" || this.#nearTop
      ? 0
      : forecastStride(problem, from, safe, step);
    return checkLambda(Math.max(from * step, from + Math.max(safe, forecast)), from);
  }

  /** The top of the tree matters most, and costs least, so it gets more care. */
  get #nearTop(): boolean {
    return this.problem.links.length <= Math.max(3, this.#firstLinks / 12);
  }

  /** GrassCarp: one ADMM step at the new λ. */
  async #stepTo(lambda: number): Promise<void> {
    const { problem } = this, admm = this.#admm;
    await this.#restartAt(lambda, guessMove(problem, this.#lambda, lambda, this.settings.step));
    if (this.#nearTop) await admm.step(lambda);
    await admm.updateDifferences(lambda);
    admm.updateDuals();
  }

  /** The exact method: predicts the solution at the new λ, and corrects it to the tolerance. */
  async #solveAt(lambda: number): Promise<void> {
    const { problem, engine, control, settings: { tolerance } } = this, from = this.#lambda;
    // Over a long leap, a trend's own error would swamp it.
    if (from > 0 && lambda > 2 * from) resetTrends(problem, from);
    followTrends(problem, lambda - from);
    await this.#restartAt(lambda);
    const correct = async (): Promise<void> => {
      const goal = { lambda, tolerance, ...EXACT_ITERATIONS, onGap: () => control.pause() };
      if ((await converge(this.#admm, engine, goal)).gap > tolerance) this.#unconverged++;
    };
    await (this.#showsTrend(from, lambda)
      ? learnTrends(problem, lambda - from, correct)
      : correct());
  }

  /** Across a very short step, two solutions differ more by their errors than by their λ. */
  #showsTrend(from: number, to: number): boolean {
    const { method, step } = this.settings;
    return method === "exact" && Math.abs(to - from) > Math.min(from, to) * (step - 1) / 5;
  }

  #restartAt(lambda: number, guess?: Guess): Promise<void> {
    this.#lambda = lambda;
    this.#admm.reset();
    return this.#admm.updateCentroids(guess);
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
    const { links } = this.problem;
    const distances = await this.engine.run(
      links.map(({ norm, target }) => ({ norm, point: target, dual: true })),
    );
    links.forEach((link, n) => link.margin = distances[n]);
  }
}
