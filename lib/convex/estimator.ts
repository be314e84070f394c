// Equation (2) for one set of networks, weights and norm. What is left to choose is λ.
import type { Control } from "../base/control.ts";
import { InputError } from "../base/errors.ts";
import { Arena } from "../base/linalg/arena.ts";
import { dimensionOf } from "../base/linalg/shape.ts";
import { dot } from "../base/linalg/vectors.ts";
import { DEFAULT_SEED } from "../base/random.ts";
import { evenlySpaced, median } from "../base/statistics/mod.ts";
import { runStage } from "../base/steps.ts";
import type { Networks } from "../networks/networks.ts";
import { DEFAULT_MEMORY_LIMIT, type SolverOptions } from "./options.ts";
import { PathFollower } from "./path/follow.ts";
import { FUSING, type Observer, type Outcome, type Stepping } from "./path/stepping.ts";
import { OwnNorm } from "./penalty.ts";
import { PointFollower } from "./scores/follow.ts";
import { Admm } from "./solver/admm.ts";
import { converge, type Convergence, type Goal } from "./solver/converge.ts";
import { Engine, type Norm } from "./solver/engine.ts";
import { arraysNeeded, type Use } from "./solver/footprint.ts";
import { GROUND, type Problem, startProblem, type Term } from "./solver/problem.ts";
import { startRho } from "./solver/rho.ts";
import { screenedShrink } from "./solver/shrink.ts";
import { restoreState, stateOf, type WarmState } from "./solver/warm_start.ts";
import { chooseSpace, type SpaceRequest } from "./spaces/choose.ts";
import type { Space } from "./spaces/space.ts";
import type { FusionWeight } from "./weights/pairs.ts";

/** The strengths of the two penalties. */
export interface Strengths {
  /** That of the fusion penalty, λ. */
  lambda: number;
  /** That of the penalty on each centroid's nuclear norm. */
  nuclear: number;
}

/** The optimum at some strengths, in the estimator's coordinates. */
export interface Optimum extends Convergence {
  state: WarmState;
}

/** How many links a typical strength is read from. */
const SAMPLED_LINKS = 9;

export class Estimator {
  readonly #engine: Engine;
  readonly #norm: Norm;

  /** Refuses options that do not go together, and a problem that would not fit. */
  static async of(
    nets: Networks,
    weights: FusionWeight[],
    options: SolverOptions,
    use: Use,
    control: Control,
  ): Promise<Estimator> {
    const space = await chooseSpace(nets, spaceRequest(nets, weights, options, use), control);
    return new Estimator(nets, weights, space, options, use, control);
  }

  private constructor(
    readonly nets: Networks,
    readonly weights: FusionWeight[],
    readonly space: Space,
    { q = 1, penalty, threads }: SolverOptions,
    readonly use: Use,
    readonly control: Control,
  ) {
    this.#engine = new Engine(space.shape, control, threads);
    const own = penalty && new OwnNorm(penalty, space.shape);
    this.#norm = own ?? q;
    if (own) { for (const { difference } of this.#sample()) own.check(difference); }
  }

  /** Runs ADMM until the duality gap is within the goal's tolerance. */
  solve(
    { lambda, nuclear }: Strengths,
    goal: Omit<Goal, "lambda">,
    start?: WarmState,
  ): Promise<Optimum> {
    // λ goes into the weights, so that the two penalties are terms of one kind.
    const terms = [
      ...this.#terms(lambda),
      ...this.nets.ids.map((_, i) => ({ i, j: GROUND, weight: nuclear, norm: 1 })),
    ].filter(({ weight }) => weight > 0);
    return this.#withProblem(terms, async (problem) => {
      const admm = new Admm(problem, screenedShrink(this.#engine), this.control);
      startRho(problem);
      if (start) {
        restoreState(start, problem);
        await admm.updateCentroids();
      }
      const outcome = await converge(admm, this.#engine, { ...goal, lambda: 1 });
      return { ...outcome, state: stateOf(problem, outcome) };
    });
  }

  /** Raises λ from 0 until nothing is left to fuse. */
  followPath(stepping: Stepping, observe?: Observer): Promise<Outcome> {
    if (this.#norm instanceof OwnNorm) {
      for (const { difference } of this.#sample()) this.#norm.checkIsNorm(difference);
    }
    const isEuclidean = this.#norm === 2 && !this.space.vertices.some(({ unseen }) => unseen);
    if (isEuclidean && stepping.method === "grasscarp") {
      return this.#followPoints(stepping, observe);
    }
    return this.#withProblem(
      this.#terms(1),
      (problem) => new PathFollower(problem, stepping, this.#engine, this.control).run(observe),
    );
  }

  /**
   * The order of magnitude of each strength, in the data's units. A pull of ‖Δ‖²_F / ‖Δ‖ would about
   * close a difference Δ, and a link's ends are pulled by all their links.
   */
  async typicalStrengths(): Promise<Strengths> {
    const pulls = this.nets.ids.map(() => 0), sample = this.#sample();
    for (const { i, j, weight } of this.weights) pulls[i] += weight, pulls[j] += weight;
    const sizesOf = async (points: Float64Array[], norm: Norm): Promise<number[]> =>
      (await this.#engine.run(points.map((point) => ({ norm, point }))))
        .map((value, n) => dot(points[n], points[n]) / value);
    const typical = (sizes: number[]): number => median(sizes.filter(Number.isFinite)) || 1;
    const differences = sample.map(({ difference }) => difference);
    const sizes = await sizesOf(differences, this.#norm);
    const noisy = sample.length > 0 ? differences : [this.space.vertices[0].centroid];
    return {
      lambda: typical(sample.map(({ i, j }, n) => sizes[n] / (pulls[i] + pulls[j]))),
      nuclear: this.use.anchored ? typical(await sizesOf(noisy, 1)) : 0,
    };
  }

  /** Under q = 2 a network is only a point, and the tracer for points needs no linear system. */
  #followPoints(stepping: Stepping, observe?: Observer): Promise<Outcome> {
    const points = this.space.vertices.map(({ centroid }) => centroid);
    const following = PointFollower.follow(points, { ...stepping, weights: this.weights }, observe);
    return runStage(FUSING, following, this.control);
  }

  /** A few of the links between networks that differ, each with that difference. */
  #sample(): (FusionWeight & { difference: Float64Array })[] {
    const points = this.space.vertices.map(({ centroid }) => centroid);
    const apart = this.weights.filter(({ i, j }) => points[i].some((x, at) => x !== points[j][at]));
    return evenlySpaced(apart.length, SAMPLED_LINKS).map((n) => {
      const { i, j } = apart[n];
      return { ...apart[n], difference: points[i].map((x, at) => x - points[j][at]) };
    });
  }

  #terms(lambda: number): Term[] {
    return this.weights.map(({ i, j, weight }) => (
      { i, j, weight: lambda * weight, norm: this.#norm }
    ));
  }

  #withProblem<Result>(
    terms: Term[],
    work: (problem: Problem) => Promise<Result>,
  ): Promise<Result> {
    const arrays = arraysNeeded(this.nets, this.weights.length, { ...this.use, kept: 0 });
    return Arena.use(
      arrays * dimensionOf(this.space.shape),
      (arena) => work(startProblem(this.space, terms, arena)),
    );
  }
}

/** What an estimator asks of its space. */
export function spaceRequest(
  nets: Networks,
  weights: readonly FusionWeight[],
  { q, penalty, rank, seed = DEFAULT_SEED, memoryLimit = DEFAULT_MEMORY_LIMIT }: SolverOptions,
  use: Use,
): SpaceRequest {
  const { anchored, hidden } = use, whole = Boolean(anchored || penalty);
  if (penalty && q !== undefined) {
    throw new InputError(
      "Cannot solve: penalty takes the place of the Schatten norm. Leave out q.",
    );
  }
  if (whole && rank !== undefined) {
    const which = penalty ? "a penalty of your own" : "the nuclear penalty";
    throw new InputError(`Cannot solve: ${which} needs whole matrices. Leave out rank.`);
  }
  const arrays = arraysNeeded(nets, weights.length, use);
  return { q: q ?? 1, rank, seed, whole, anchored, hidden, arrays, memoryLimit };
}
