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
  /** An estimate of the mean squared error of an entry of Û, against its true mean. The least is chosen. */
  risk: number;
}

const STAGE = "Cross-validating";

/** Where the searches start, as multiples of the typical strengths. This affects only their time. */
const STARTS = { lambda: 8, nuclear: 1 / 8 };
const MOST_DOUBLINGS = 30;
/** If halving a penalty lowers the error by less than this share, all further halvings gain as little. */
const LEAST_FALL = 1e-3;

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
  const tried = new Map<string, Trial>();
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

  const best = (): Trial => leastRisk([...tried.values()]);
  const chooseLambda = (start: number, nuclear: number): Promise<void> =>
    search((lambda) => predict({ lambda, nuclear }), start);
  const nuclear = given.nuclear === "cv" ? 0 : given.nuclear;
  if (given.lambda === "cv") await chooseLambda(STARTS.lambda * typical.lambda, nuclear);
  else await predict({ lambda: given.lambda, nuclear });
  if (given.nuclear === "cv") {
    const { lambda } = best(), start = STARTS.nuclear * typical.nuclear;
    await search(
      async (nuclear) => ({ ...await predict({ lambda, nuclear }), fused: false }),
      start,
    );
    if (given.lambda === "cv" && best().nuclear > 0) await chooseLambda(lambda, best().nuclear);
  }
  await control.report(STAGE, 1);
  const trials = [...tried.values()].sort((a, b) => a.nuclear - b.nuclear || a.lambda - b.lambda);
  const risks = risksOf(trials);
  const curve = trials.map(({ lambda, nuclear, error, standardError }, n) => (
    { lambda, nuclear, error, standardError, risk: risks[n] }
  ));
  const chosen = leastRisk(trials);
  return { chosen: { lambda: chosen.lambda, nuclear: chosen.nuclear }, curve };
}

type Trial = Strengths & Prediction & Pick<ValidationPoint, "standardError">;

/**
 * A held-out edge is predicted from the others alone. The estimate of an observed edge also keeps a
 * share s of its own noise, and its residual is 1 − s times as large. With noise of variance σ², its
 * risk is (1 − s)²(error − σ²) + s²σ². So where the error is flat, the stronger penalty wins.
 */
function risksOf(trials: Trial[]): number[] {
  const kept = trials.map(({ error, trainingError }) =>
    Math.max(1 - Math.sqrt(trainingError / error), 0) || 0
  );
  const risksWith = (noise: number): number[] =>
    kept.map((s, n) => (1 - s) ** 2 * (trials[n].error - noise) + s * s * noise);
  // The least error bounds σ². Where s is at its best, σ² is 1 − s times the error.
  const bound = Math.min(...trials.map(({ error }) => error)), rough = argmin(risksWith(bound));
  return risksWith(Math.min((1 - kept[rough]) * trials[rough].error, bound));
}

function leastRisk(trials: Trial[]): Trial {
  return trials[argmin(risksOf(trials))];
}

function argmin(values: number[]): number {
  return argmax(values.map((value) => -value));
}

/**
 * Looks for the value of least risk. It doubles `start`, or else halves it, and ends with factors of √2. Each
 * value is near the last, so that solves start warm.
 */
async function search(predict: (value: number) => Promise<Trial>, start: number): Promise<void> {
  const trials = new Map<number, Trial>();
  const best = (): number => [...trials.keys()][argmin(risksOf([...trials.values()]))];
  const visit = async (value: number): Promise<Trial> =>
    trials.set(value, await predict(value)).get(value)!;
  for (let value = start; trials.size < MOST_DOUBLINGS; value *= 2) {
    const { error, standardError, fused } = await visit(value), leader = best();
    // A rise within the standard error may be a bump, so the search looks once more.
    if (fused || error > trials.get(leader)!.error + standardError || leader < value / 2) break;
  }
  const mayGainBelow = (value: number): boolean => {
    const own = trials.get(value)!, above = trials.get(2 * value);
    // Where all are fused the curve is level, which says nothing of what lies below.
    if (!above || above.fused) return Boolean(above) || best() === value;
    const fall = above.error - own.error;
    return fall > own.standardError || best() === value && fall > LEAST_FALL * own.error;
  };
  for (let value = start, n = 0; mayGainBelow(value) && n < MOST_DOUBLINGS; n++) {
    await visit(value /= 2);
  }
  const rough = best();
  await visit(rough * Math.SQRT2);
  if (best() === rough) await visit(rough / Math.SQRT2);
}
