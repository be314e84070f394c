import type { Steps } from "../../../base/steps.ts";
import {
  addScaled,
  dot,
  length,
  removeParts,
  scale,
  toUnit,
} from "../../../base/linalg/vectors.ts";
import { median } from "../../../base/statistics/mod.ts";
import { bestSplit, FITS_A_START, type SplitPattern } from "./best_split.ts";
import { spectrumCost } from "./matrices.ts";
import { fullRankModel } from "./full_rank.ts";
import { lowRankModel } from "./low_rank.ts";
import { meanSpaceModel } from "./mean_space.ts";
import type { Pattern, PatternModel, Problem } from "./pattern.ts";
import { loadingsOf, resplit, type Split, splitValues } from "./split.ts";
import { eigenvectors, randomLoadings, smoothEigenvectors, stretches } from "./starts.ts";
import { TUNING } from "./tuning.ts";

/** A pattern with this much evidence has been found, and other starts would only find it again. */
const FOUND = 15;
/** A sum of fewer entries than this is too far from Gaussian for the models to judge. */
export const FEWEST_ENTRIES = 16;

/** Whether edges vary together within groups. Such noise would pass for a pattern of low rank. */
export function hasDependentEdges(problem: Problem, leading: Float64Array): boolean {
  const model = lowRankModel(problem);
  // The leading component is kept out, since it may be a pattern.
  const peaks = [1, 2, 3]
    .map(() => model(toUnit(removeParts(randomLoadings(problem), [leading]))).peak);
  return median(peaks) > TUNING.dependentNoise;
}

/** Finds patterns too faint for principal components, under each model, and averages the models. */
export class FaintSearch {
  #meanSpace?: { model: PatternModel; gram: (loadings: Float64Array) => Float64Array };
  /** The log odds of full rank against low rank. Groups that differ one way tend to go on so. */
  #fullRankOdds = 2;

  constructor(readonly problem: Problem) {}

  /** `budget` is the most multiplications to spend on one model, which limits its starts. */
  *next(budget: number): Steps<Pattern | undefined> {
    const { problem } = this, { residual, deviations, links } = problem;
    const { gram, offDiagonal } = residual;
    const splits = (guesses: Float64Array[]): Split[] => guesses.map((x) => splitValues(x, links));
    const affordable = (cost: number): number => Math.floor(budget / (FITS_A_START * cost));
    // The E step costs about as much as 50 multiplications a network.
    const eStep = 50 * residual.count, fullStarts = affordable(gram.cost + eStep);

    const guesses = fullStarts < 5 ? [] : splits([
      ...yield* eigenvectors(problem, offDiagonal, links ? 3 : 10),
      ...yield* smoothEigenvectors(problem, offDiagonal, 3),
      ...stretches(problem),
    ]);
    const full = yield* bestSplit(fullRankModel(problem), guesses.slice(0, fullStarts), residual);

    const space = this.#meanSpace ??= yield* meanSpaceModel(problem);
    const seen = [
      ...yield* eigenvectors(problem, space.gram, 3),
      ...yield* smoothEigenvectors(problem, space.gram, 2),
    ];
    const mean = yield* bestSplit(space.model, splits(seen).slice(0, affordable(eStep)), residual);

    const leads = [mean, full].flatMap((lead) => lead ?? []);
    const starts = leads.map(({ split }) => split)
      .concat(leads.some(({ evidence }) => evidence > FOUND) ? [] : guesses)
      .slice(0, affordable(2 * deviations.cost + spectrumCost(deviations.table) + eStep));
    const low = yield* bestSplit(lowRankModel(problem), starts, residual);
    const [widespread, ...lowRank] = [full, mean, low].map((one) => this.#ifWidespread(one));
    return this.#average(widespread, lowRank.flatMap((pattern) => pattern ?? []));
  }

  /** A rare edge splits the networks by itself, in those that have it and those that do not. */
  #ifWidespread(pattern?: SplitPattern): SplitPattern | undefined {
    if (!pattern || pattern.evidence <= 0) return pattern;
    const { deviations, noise } = this.problem;
    const shares = toUnit(deviations.combine(pattern.loadings)).map((value) => value * value);
    const entries = 1 / dot(shares, shares);
    return entries > Math.min(FEWEST_ENTRIES, noise.dimension / 10) ? pattern : undefined;
  }

  /** Each model makes errors of its own, so their scores are averaged by their evidence. */
  #average(full: SplitPattern | undefined, lowRank: SplitPattern[]): Pattern | undefined {
    const { residual } = this.problem, odds = this.#fullRankOdds;
    const support = (one: SplitPattern): number => one.evidence + (one === full ? odds : 0);
    const all = [...lowRank, ...full ? [full] : []].sort((a, b) => support(b) - support(a));
    if (all.length === 0) return undefined;
    const [best] = all, { evidence } = best, scores = new Float64Array(residual.count);
    const temperature = TUNING.averagingTemperature * (1 + Math.max(evidence, 0) / 10);
    for (const one of all) {
      const weight = Math.exp((support(one) - support(best)) / temperature);
      addScaled(scores, weight * Math.sign(dot(one.loadings, best.loadings)), one.scores);
    }
    scale(toUnit(scores), length(best.scores));
    const lead = (full?.evidence ?? 0) - Math.max(0, ...lowRank.map((one) => one.evidence));
    if (evidence > 0) this.#fullRankOdds += 8 * Math.tanh(lead / 4);
    // Scores that vary about their two levels twice as much as noise are their own best loadings.
    const spread = dot(scores, scores) - dot(scores, best.loadings) ** 2 > 2 * residual.freedom;
    const levels = spread ? undefined : loadingsOf(resplit(best.split, scores, residual), residual);
    return { loadings: levels ?? toUnit(scores.slice()), scores, evidence, lowRank: best !== full };
  }
}
