import { canonicalLabels } from "../../core/labels.ts";
import type { Steps } from "../../core/steps.ts";
import {
  cutAlong,
  fitMixture,
  freeVariances,
  lloyd,
  type Mixture,
  Sample,
  sharesPenalty,
} from "../../statistics/mod.ts";
import { type Candidate, likeliest } from "../count/levels.ts";
import { type ScoreModel, STRONG_EVIDENCE } from "../count/model.ts";
import type { Cutter } from "./cutter.ts";

/**
 * A `"level"` cut is the paper's. A `"pruned"` one passes over lone networks, which then join the
 * nearest group. A `"polished"` one also moves networks to the group that their scores favour.
 */
export type CutStyle = "level" | "pruned" | "polished";

/** Groups, with the mixture that was fitted to them. */
export interface Polished extends Candidate {
  mixture: Mixture;
}

/** How many levels of the path give starts. */
const PATH_STARTS = 3;
/** Up to this many groups, a cut along each leading axis gives a start too. */
export const FEW_GROUPS = 6;

/** Cuts the path into k groups, and polishes them as a Gaussian mixture or a hidden Markov model. */
export class Polisher {
  readonly #tightest = new Map<string, number[]>();
  readonly #polished = new Map<string, Polished>();
  /** For each choice of trend, the points among which starts are compared. */
  readonly #spaces = new Map<boolean, Sample>();

  constructor(readonly model: ScoreModel, readonly cutter: Cutter, readonly style: CutStyle) {
    const { trends, scores: { axes, count, outliers } } = model, dimension = model.dimensionFor(2);
    // States recur, so a trend that goes with them shows even before they are found.
    const drifts = trends.length > 1 &&
      model.alone(dimension, true) > model.alone(dimension, false);
    for (const trend of drifts ? trends : trends.slice(0, 1)) {
      const space = trend ? model.detrended(new Int32Array(count), 1) : axes;
      this.#spaces.set(trend, new Sample({ axes: space, excluded: outliers }, count));
    }
  }

  /** The cut into k groups with the least sum of squares, before any polishing. */
  *cut(k: number, trend: boolean = this.model.trends[0]): Steps<number[]> {
    const { cutter, style } = this, space = this.#spaces.get(trend)!, key = `${k} ${trend}`;
    if (style === "level" || k <= cutter.path.components) return cutter.path.labels({ k });
    if (style === "pruned" || space.dimension === 0) return yield* cutter.pruned(k);
    if (!this.#tightest.has(key)) {
      const starts = [...cutter.starts(k, k > FEW_GROUPS ? 1 : PATH_STARTS)];
      // The path can miss a split that one axis shows, where other axes vary more.
      const coarser = yield* this.cut(k - 1, trend), { axes, excluded } = space.observations;
      for (const axis of k > FEW_GROUPS ? [] : axes.slice(0, this.model.dimensionFor(k, true))) {
        const start = cutAlong(axis, coarser, excluded);
        if (start) starts.push(start);
      }
      let best = { labels: starts[0], scatter: Infinity };
      for (const start of starts) {
        const partition = lloyd(space, start, k);
        if (partition.scatter < best.scatter * (1 - 1e-9)) best = partition;
        yield;
      }
      this.#tightest.set(key, best.labels);
    }
    return this.#tightest.get(key)!;
  }

  /** With `guesses`, patterns that do not stand out from noise are used too. */
  *groups(k: number, guesses = false): Steps<Polished> {
    const dimension = this.model.dimensionFor(k, guesses), key = `${k} ${dimension}`;
    if (!this.#polished.has(key)) {
      const fits: Polished[] = [];
      for (const trend of this.#spaces.keys()) {
        fits.push(yield* this.#polish(yield* this.cut(k, trend), dimension, trend));
      }
      // Where a trend leaves no groups beneath it, the groups that were asked for are its stages.
      const best = likeliest(fits), kept = k > 1 && best.evidence < 0 ? fits[0] : best;
      this.#polished.set(key, yield* this.#orAlongAnAxis(kept, dimension));
    }
    return this.#polished.get(key)!;
  }

  /** The tightest cut may only halve a score that varies much, while a smaller score holds groups. */
  *#orAlongAnAxis(tightest: Polished, dimension: number): Steps<Polished> {
    const { k, trend } = tightest, { axes, outliers } = this.model.scores;
    const least = this.cutter.path.components;
    if (this.style !== "polished" || dimension < 2 || k > FEW_GROUPS || k <= least) return tightest;
    const coarser = yield* this.groups(k - 1);
    const hadGained = k === least + 1 || coarser.evidence > (yield* this.groups(k - 2)).evidence;
    if (!hadGained || tightest.evidence > coarser.evidence) return tightest;
    const fits = [tightest];
    for (const axis of axes.slice(0, dimension)) {
      const start = cutAlong(axis, coarser.labels, outliers);
      if (start) fits.push(yield* this.#polish(start, dimension, trend));
    }
    const best = likeliest(fits);
    return best.evidence > coarser.evidence + STRONG_EVIDENCE ? best : tightest;
  }

  *#polish(start: number[], dimension: number, trend: boolean): Steps<Polished> {
    const { model, style } = this, sample = model.sample(dimension, trend);
    const moves = style === "polished" && dimension > 0;
    const mixture = moves
      ? yield* freeVariances(sample, yield* fitMixture(sample, start))
      : yield* fitMixture(sample, start, 1);
    const labels = moves ? mixture.labels : start, { groups, likelihood, varianceGain } = mixture;
    const evidence = likelihood + model.correction(groups, groups.residuals(labels), varianceGain) -
      sharesPenalty(groups) - model.baseline(dimension);
    return { k: groups.k, labels: canonicalLabels(labels), evidence, trend, mixture };
  }
}
