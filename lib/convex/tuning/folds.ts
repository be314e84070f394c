// A fold solves the problem without some edges, and scores how well that predicts them.
import type { Control } from "../../base/control.ts";
import { InputError } from "../../base/errors.ts";
import { Arena } from "../../base/linalg/arena.ts";
import { addScaled, squaredDistance } from "../../base/linalg/vectors.ts";
import { seededRandom } from "../../base/random.ts";
import { sum } from "../../base/statistics/mod.ts";
import type { Edges } from "../../networks/edges.ts";
import type { Networks } from "../../networks/networks.ts";
import { Estimator, type Optimum, spaceRequest, type Strengths } from "../estimator.ts";
import { type SolverOptions, weightsFor } from "../options.ts";
import { Laplacian } from "../solver/laplacian.ts";
import { eliminationOrder } from "../solver/ordering.ts";
import type { WarmState } from "../solver/warm_start.ts";
import { planSpace } from "../spaces/choose.ts";
import { gramSpace } from "../spaces/gram.ts";
import { areSameWeights, type FusionWeight } from "../weights/pairs.ts";
import { FOLDS, hideEntries, ONE_IN, splitPairs } from "./held_out.ts";

/** Squared errors on held-out entries, and on such entries when the solver has seen them. */
interface Errors {
  error: number;
  trainingError: number;
}

export interface Prediction extends Errors {
  /** Whether every link is fused, so that a larger λ would change nothing. */
  fused: boolean;
}

export type Fold = (strengths: Strengths) => Promise<Prediction>;

/** Errors on held-out edges settle long before the duality gap closes. */
const ROUGHLY = { tolerance: 1e-2, maxIterations: 100 };

/** The folds for an estimator. Each learns its own weights, unless the options list them. */
export async function foldsOf(whole: Estimator, options: SolverOptions): Promise<Fold[]> {
  const { nets, control } = whole, random = seededRandom(options.seed), folds: Fold[] = [];
  const byPairs = whole.space.kind === "gram" && nets.nodes.length > ONE_IN;
  const use = { ...whole.use, hidden: !byPairs, kept: FOLDS };
  planSpace(nets, spaceRequest(nets, whole.weights, options, use));
  const trainOn = async (training: Networks): Promise<Estimator> => {
    const quiet = control.quiet(), weights = await weightsFor(training, options, quiet);
    return await Estimator.of(training, weights, options, use, quiet);
  };

  if (byPairs) {
    for (const { training, heldOut, entries } of splitPairs(nets, random)) {
      const estimator = await trainOn(training);
      const squares = await smoothingErrors(estimator, heldOut, control.quiet());
      folds.push(foldOf(estimator, whole, 1 / ONE_IN, squares, entries * nets.count));
    }
    return folds;
  }
  const splits = hideEntries(nets, random);
  for (const [n, { training, heldOut, share }] of splits.entries()) {
    const entries = sum(heldOut.map(({ weights }) => weights.length));
    if (entries === 0) {
      throw new InputError(
        "Cannot cross-validate: the networks have too few pairs of nodes to hold any out. " +
          "Give the penalty as a number.",
      );
    }
    const estimator = await trainOn(training);
    // What the next fold holds out, this one sees. So over all folds, both errors are on the same entries.
    const [hidden, seen] = [heldOut, splits[(n + 1) % FOLDS].heldOut]
      .map((known) => squaresOn(estimator, known));
    const squares: Scorer = (optimum) => ({ error: hidden(optimum), trainingError: seen(optimum) });
    folds.push(foldOf(estimator, whole, share, squares, entries));
  }
  return folds;
}

/** The sums of the squared errors of the optimum at some λ. */
type Scorer = (optimum: Optimum, lambda: number) => Errors | Promise<Errors>;

/** The sum of an optimum's squared errors on some entries of each network. */
function squaresOn({ space }: Estimator, known: Edges[]): (optimum: Optimum) => number {
  const readers = known.map((edges) => space.entries!(edges));
  return ({ state: { centroids } }) =>
    sum(readers.map((read, t) => squaredDistance(read(centroids[t]), known[t].weights)));
}

function foldOf(
  estimator: Estimator,
  whole: Estimator,
  share: number,
  squares: Scorer,
  entries: number,
): Fold {
  // A penalty is weighed against a norm of the noise, which goes as the root of the entries kept.
  const kept = Math.sqrt(1 - share), goal = { ...ROUGHLY, onGap: () => estimator.control.pause() };
  let start: WarmState | undefined,
    correction = areSameWeights(whole.weights, estimator.weights) ? 1 : 0;
  return async ({ lambda, nuclear }) => {
    const strengths = { lambda: kept * lambda, nuclear: kept * nuclear };
    if (!correction) {
      const pilot = await estimator.solve(strengths, goal);
      start = pilot.state;
      correction = penaltyRatio(whole.weights, estimator.weights, pilot);
    }
    strengths.lambda *= correction;
    const optimum = await estimator.solve(strengths, goal, start);
    start = optimum.state;
    const fused = estimator.weights.every(({ i, j }) => optimum.labels[i] === optimum.labels[j]);
    const { error, trainingError } = await squares(optimum, strengths.lambda);
    return { error: error / entries, trainingError: trainingError / entries, fused };
  };
}

/** A fold's λ is corrected by at most this factor, since a rough solution is all that measures it. */
const MOST_CORRECTION = 4;

/**
 * A fold that learns its own weights may join two clusters by one link where the whole data use three,
 * and the same λ would then pull them a third as hard. This compares the two penalties on one solution.
 */
function penaltyRatio(
  whole: FusionWeight[],
  own: FusionWeight[],
  { state: { centroids } }: Optimum,
): number {
  const [wanted, found] = [whole, own].map((weights) =>
    sum(
      weights.map(({ i, j, weight }) =>
        weight * Math.sqrt(squaredDistance(centroids[i], centroids[j]))
      ),
    )
  );
  return Math.min(Math.max(wanted / found || 1, 1 / MOST_CORRECTION), MOST_CORRECTION);
}

/**
 * For q = 2, which never sees an entry. Its optimum is U = SX, where S = (I + L)⁻¹ and L is the
 * Laplacian of the conductances λw / ‖U_i − U_j‖. The same S predicts one network's held-out edge from
 * that edge in the others, with the error (X − SX)_t / (1 − S_tt).
 */
async function smoothingErrors(
  { weights }: Estimator,
  heldOut: Networks,
  control: Control,
): Promise<Scorer> {
  const points = (await gramSpace(heldOut, control)).vertices.map(({ centroid }) => centroid);
  const [{ length }] = points;
  return ({ labels, centroids }, lambda) => {
    const k = centroids.length, sizes = centroids.map(() => 0);
    const links = weights.flatMap(({ i, j, weight }) => {
      const a = labels[i], b = labels[j], apart = squaredDistance(centroids[a], centroids[b]);
      const rho = Math.min(lambda * weight / Math.sqrt(apart), 1 / Number.EPSILON);
      return a === b ? [] : { i: a, j: b, rho };
    });
    return Arena.use(k * (length + k + 1), (arena) => {
      // Each cluster's sum, and then its row of the identity, which turns into its row of S.
      const smoothed = centroids.map(() => arena.zeros(length + k));
      labels.forEach((label, t) => {
        addScaled(smoothed[label].subarray(0, length), 1, points[t]);
        smoothed[label][length + label] = 1;
        sizes[label]++;
      });
      const system = new Laplacian(eliminationOrder(k, links)!, links);
      system.update(sizes);
      system.solve(smoothed, arena);
      const sums = { error: 0, trainingError: 0 };
      labels.forEach((label, t) => {
        const square = squaredDistance(points[t], smoothed[label]);
        const left = 1 - smoothed[label][length + label];
        sums.trainingError += square;
        // A network with no link has no prediction, at any λ.
        if (left > 0) sums.error += square / left ** 2;
      });
      return Promise.resolve(sums);
    });
  };
}
