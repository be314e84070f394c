import { InputError } from "../../base/errors.ts";
import { argmax, mean, variance } from "../../base/statistics/mod.ts";
import type { Estimator, Strengths } from "../estimator.ts";
import type { SolverOptions } from "../options.ts";
import { foldsOf, type Prediction } from "./folds.ts";

/** How well one pair of penalties predicts held-out edges. */
export interface ValidationPoint {
  /** The strength of the fusion penalty. */
  lambda: number;
  /** The strength of the nuclear penalty. */
  nuclear: number;
  /** The mean squared error of a held-out entry. */
  error: number;
  /** The standard error of that mean, from its spread over the folds. */
  standardError: number;
  /** The mean squared error of the same entries when they are not held out. */
  trainingError: number;
}

const STAGE = "Cross-validating";

/** Where the searches start, as multiples of the typical strengths. This affects only their time. */
const STARTS = { lambda: 4, nuclear: 1 / 8 };
const MOST_DOUBLINGS = 30;

/**
 * Chooses each strength that is "cv", and gives every point that it tried. With two, it chooses λ,
 * then the nuclear penalty, and then λ again.
 */
export async function crossValidate(
  estimator: Estimator,
  given: { [Name in keyof Strengths]: number | "cv" },
  options: SolverOptions,
): Promise<{ chosen: Strengths; curve: ValidationPoint[] }> {
  const { control, weights } = estimator;
  if (given.lambda === "cv" && weights.length === 0) {
    throw new InputError(
      "Cannot choose λ: no two networks are linked, so it has no effect. " +
        "Give more networks or weights, or lambda: 0.",
    );
  }
  await control.report(STAGE, 0);
  const folds = await foldsOf(estimator, options), typical = await estimator.typicalStrengths();
  const tried = new Map<string, ValidationPoint & Prediction>();
  const usualSolves = folds.length * (given.lambda === given.nuclear ? 15 : 5);
  let solves = 0;
  const predict = async (at: Strengths): Promise<Trial> => {
    const key = `${at.lambda} ${at.nuclear}`, predictions: Prediction[] = [];
    if (tried.has(key)) return tried.get(key)!;
    for (const fold of folds) {
      predictions.push(await fold(at));
      // The end is not known in advance, so progress slows as it nears 1.
      await control.report(STAGE, 1 - Math.exp(-2 * ++solves / usualSolves));
    }
    const errors = predictions.map(({ error }) => error);
    const standardError = Math.sqrt(variance(errors) / errors.length);
    const trainingError = mean(predictions.map(({ trainingError }) => trainingError));
    const fused = predictions.every(({ fused }) => fused);
    tried.set(key, { ...at, error: mean(errors), standardError, trainingError, fused });
    return tried.get(key)!;
  };

  let lambda = given.lambda === "cv" ? STARTS.lambda * typical.lambda : given.lambda;
  let nuclear = given.nuclear === "cv" ? 0 : given.nuclear;
  const chooseLambda = (): Promise<number> =>
    search((lambda) => predict({ lambda, nuclear }), lambda);
  if (given.lambda === "cv") lambda = await chooseLambda();
  if (given.nuclear === "cv") {
    const predictWith = async (nuclear: number): Promise<Trial> => (
      { ...await predict({ lambda, nuclear }), fused: false }
    );
    const without = await predictWith(0);
    const best = await search(predictWith, STARTS.nuclear * typical.nuclear);
    if (leastRisk([without, await predictWith(best)]) === 1) nuclear = best;
    if (given.lambda === "cv" && nuclear > 0) lambda = await chooseLambda();
  }
  await control.report(STAGE, 1);
  const curve = [...tried.values()].map(({ fused: _, ...point }) => point)
    .sort((a, b) => a.nuclear - b.nuclear || a.lambda - b.lambda);
  return { chosen: { lambda, nuclear }, curve };
}

type Trial = Prediction & Pick<ValidationPoint, "standardError">;

/**
 * Which trial estimates the networks best. A held-out edge is predicted from the others alone, but the
 * estimate of an observed edge also keeps a share s of its own noise, and its residual is 1 − s times
 * as large. With noise of variance σ², its risk is (1 − s)²(error − σ²) + s²σ². So where the curve is
 * flat, the stronger penalty wins.
 */
function leastRisk(trials: Trial[]): number {
  const kept = trials.map(({ error, trainingError }) =>
    Math.max(1 - Math.sqrt(trainingError / error), 0) || 0
  );
  const bestWith = (noise: number): number =>
    argmax(kept.map((s, n) => -((1 - s) ** 2 * (trials[n].error - noise) + s * s * noise)));
  // The least error bounds σ². Where s is at its best, σ² is 1 − s times the error.
  const rough = bestWith(Math.min(...trials.map(({ error }) => error)));
  return bestWith((1 - kept[rough]) * trials[rough].error);
}

/**
 * The value of least risk. It doubles `start`, or else halves it, and ends with factors of √2. Each
 * value is near the last, so that solves start warm.
 */
async function search(predict: (value: number) => Promise<Trial>, start: number): Promise<number> {
  const trials = new Map<number, Trial>();
  const best = (): number => [...trials.keys()][leastRisk([...trials.values()])];
  const visit = async (value: number): Promise<Trial> =>
    trials.set(value, await predict(value)).get(value)!;
  for (let value = start; trials.size < MOST_DOUBLINGS; value *= 2) {
    const { error, standardError, fused } = await visit(value), leader = best();
    // A rise within the standard error may be a bump, so the search looks once more.
    if (fused || error > trials.get(leader)!.error + standardError || leader < value / 2) break;
  }
  for (let value = start, n = 0; best() === value && n < MOST_DOUBLINGS; n++) {
    await visit(value /= 2);
  }
  const rough = best();
  await visit(rough * Math.SQRT2);
  if (best() === rough) await visit(rough / Math.SQRT2);
  return best();
}
