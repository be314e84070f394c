import { median } from "simple-statistics";
import { addScaled, dot, length, scale } from "../../linalg/vectors.ts";
import { bareScores, fullRankLens, principalPattern } from "./lenses/full_rank.ts";
import { dampened, type Lens } from "./lenses/lens.ts";
import { lowRankLens } from "./lenses/low_rank.ts";
import { MeanSpace } from "./lenses/mean_space.ts";
import type { Patterns } from "./patterns.ts";
import { LOOKS_A_START, type Pattern, race, type Trial } from "./race.ts";
import type { Residual } from "./residual.ts";
import { loadingsOf, resplit, type Split } from "./split.ts";
import type { Starts } from "./starts.ts";
import { toUnit } from "./vectors.ts";
import type { Whitened } from "./whiten.ts";

/** The margin above which a pattern counts as real. */
export const SIGNIFICANT = 4.5;
/** The multiplications that one race may take. Larger problems get fewer starts. */
const BUDGET = 5e8;
/** With fewer entries that vary than this, and many more networks, every direction is kept. */
const FEW_ENTRIES = 10;
/** This few networks cannot be scored against each other without their own noise. */
const FEW_NETWORKS = 5;
/** Scores whose variance is this many times their noise cannot gain from denoising. */
const CLEAR = 16;
/** Independent edges give a blind sum of networks eigenvalues up to 2, and seldom this large. */
const TANGLED = 2.2;
/** A pattern with this margin has been found, and other starts would only find it again. */
const FOUND = 15;

/** Looks for the next pattern through each lens, and weighs what they see. */
export class Search {
  readonly residual: Residual;
  #meanSpace?: MeanSpace;
  /** The log odds of full rank against low rank. Groups that differ one way tend to go on so. */
  #fullRankOdds = 2;

  constructor(readonly data: Whitened, readonly patterns: Patterns, readonly starts: Starts) {
    this.residual = starts.residual;
  }

  *next(): Generator<void, Pattern> {
    const { data, residual, patterns, starts } = this, gram = residual.shared.bind(residual);
    const bare = this.#bare();
    if (bare) return bare;
    const components = starts.components(gram, starts.links ? 3 : 10);
    const principal = principalPattern(data, residual, components[0]);
    const real = principal.margin > SIGNIFICANT, noise = residual.meanNoise / data.energy;
    if (real && length(principal.scores) ** 2 > CLEAR * noise * residual.freedom) return principal;
    yield;

    // Noise that has low rank itself, as in correlation matrices, would pass for a pattern.
    const lowRank = lowRankLens(data, residual, patterns),
      most = affordable(patterns.denoisingCost);
    const peaks = Array.from({ length: most > 1 ? 3 : 1 }, () => lowRank(starts.blind()).peak);
    const tangled = median(peaks) > TANGLED;
    if (real && tangled) return principal;
    const run = (lens: Lens, splits: Split[]): Generator<void, Trial | undefined> =>
      race(tangled ? dampened(lens) : lens, splits, residual);

    const guesses = starts.splits(
      principal.margin > FOUND
        ? components.slice(0, 3)
        : [...components, ...starts.smoothComponents(gram, 3), ...starts.stretches()],
    );
    const few = Math.max(affordable(Math.min(residual.count ** 2, patterns.gramCost)), 1);
    const full = yield* run(fullRankLens(data, residual), guesses.slice(0, few));

    const space = this.#meanSpace ??= yield* MeanSpace.of(data, patterns);
    const seen = [...starts.components(space.gram, 3), ...starts.smoothComponents(space.gram, 2)];
    const mean = yield* run(space.lens(residual), starts.splits(seen));

    const leads = [mean, full].flatMap((trial) => trial ?? []);
    const field = leads.map(({ split }) => split).concat(
      leads.some(({ margin }) => margin > FOUND) ? [] : guesses,
    );
    const low = tangled ? undefined : yield* run(lowRank, field.slice(0, most));

    const best = this.#weigh(full, [mean, low].flatMap((trial) => trial ?? []));
    return best && best.margin > principal.margin ? best : principal;
  }

  /** The next principal component as it stands, where denoising has nothing to work on. */
  #bare(): Pattern | undefined {
    const { data, residual, starts } = this;
    const fewEntries = data.dimension < Math.min(FEW_ENTRIES, residual.count / 4);
    const certain = fewEntries || residual.meanNoise > 4 * residual.spacing;
    if (!certain && residual.count > FEW_NETWORKS) return undefined;
    const [loadings] = starts.components(residual.whole.bind(residual), 1);
    const margin = certain ? Infinity : principalPattern(data, residual, loadings).margin;
    return { loadings, scores: bareScores(data, residual, loadings), margin };
  }

  /** Averages the lenses' scores by their margins, since each makes errors of its own. */
  #weigh(full: Trial | undefined, lowRank: Trial[]): Pattern | undefined {
    const { residual } = this, odds = this.#fullRankOdds;
    const support = (trial: Trial): number => trial.margin + (trial === full ? odds : 0);
    const trials = [...lowRank, ...full ? [full] : []].sort((a, b) => support(b) - support(a));
    if (trials.length === 0) return undefined;
    const [best] = trials, scores = new Float64Array(residual.count);
    const temperature = 3 + 0.3 * Math.max(best.margin, 0);
    for (const trial of trials) {
      const weight = Math.exp((support(trial) - support(best)) / temperature);
      addScaled(scores, weight * Math.sign(dot(trial.loadings, best.loadings)), trial.scores);
    }
    scale(toUnit(scores), length(best.scores));
    const lead = (full?.margin ?? 0) - Math.max(0, ...lowRank.map(({ margin }) => margin));
    if (best.margin > 0) this.#fullRankOdds += 8 * Math.tanh(lead / 4);
    // Scores that spread far beyond two levels are their own best loadings.
    const spread = dot(scores, scores) - dot(scores, best.loadings) ** 2 > 2 * residual.freedom;
    const levels = spread ? undefined : loadingsOf(resplit(best.split, scores, residual), residual);
    return { loadings: levels ?? toUnit(scores.slice()), scores, margin: best.margin };
  }
}

/** How many starts a race can have, when one look costs this many multiplications. */
function affordable(cost: number): number {
  return Math.floor(BUDGET / (LOOKS_A_START * cost));
}
