import type { Steps } from "../../core/steps.ts";
import { RunningSums } from "../../statistics/mod.ts";
import { type Candidate, chooseLevel, likeliest } from "../count/levels.ts";
import type { ScoreModel } from "../count/model.ts";
import { neededGroups } from "../count/outliers.ts";
import type { Grouping } from "../run.ts";
import { levelChanges, segmentLabels } from "./boundaries.ts";
import { segmentEvidence } from "./evidence.ts";
import { type Boundaries, Segmenter } from "./segmenter.ts";

/** Every count up to this is tried. Larger ones come from a ladder of penalties. */
const EVERY_COUNT = 8, PENALTY_STEP = 1.3;

export interface SegmentRequest {
  /** The number of changes, if it was given. */
  count?: number;
  /** The most changes to try. */
  most: number;
  /** Whether changes are the path's last boundaries as they stand, as in the paper. */
  plain?: boolean;
}

/** Places the changes, with or without a trend beneath them, and chooses how many there are. */
export class SegmentFinder {
  /** The scores as they are, and less their trend if they have one. */
  readonly #versions: Float64Array[][];

  constructor(
    readonly model: ScoreModel,
    readonly boundaries: Boundaries,
    readonly request: SegmentRequest,
  ) {
    this.#versions = [model.scores.axes];
  }

  *run(): Steps<Grouping> {
    const { model, request: { count, most }, boundaries: { fixed } } = this, { scores } = model;
    const candidates = yield* this.#candidates();
    const { answer, supported, complete } = yield* chooseLevel(model, candidates, true);
    const changesOf = (k: number): number => k - 1 - fixed.length;
    if (count !== undefined) {
      const spare = count > changesOf(neededGroups(scores, supported)) ||
        count >= scores.count - scores.outliers.size - fixed.length;
      const { labels, trend } = yield* this.place(count, spare);
      return { labels, trend, levels: supported };
    }
    const labels = complete ? this.#withOutliersApart(answer.labels) : answer.labels;
    const limited = changesOf(answer.k) === most && most > 0 && answer.k < scores.count;
    return {
      labels,
      trend: answer.trend,
      levels: supported.map((level) => level === answer ? { labels } : level),
      evidence: candidates.map(({ k, evidence }) => ({
        k,
        score: evidence - candidates[0].evidence,
      })),
      notices: limited ? ["The largest number tried was chosen. Raise maxCount to try more."] : [],
    };
  }

  /** The likeliest placing of `count` changes. Outliers are passed over, unless they are `kept`. */
  *place(count: number, kept = false): Steps<Candidate> {
    const placings: Candidate[] = [];
    for (const axes of this.#versions) {
      placings.push(
        yield* this.#judge(yield* this.#starts(this.#segmenter(axes, kept), count), true),
      );
    }
    return likeliest(placings);
  }

  /** The slope within the best segments tells drift from steps. With drift, they are placed again. */
  *#candidates(): Steps<Candidate[]> {
    const { model } = this, level = yield* this.#search(model.scores.axes);
    const { labels, k, trend } = likeliest(level);
    if (!trend) return level;
    const detrended = model.detrended(labels, k);
    this.#versions.push(detrended);
    const all = [...level, ...yield* this.#search(detrended)];
    return [...new Set(all.map(({ k }) => k))].sort((a, b) => a - b)
      .map((k) => likeliest(all.filter((one) => one.k === k)));
  }

  /** No count is tried beyond what would pay for itself if the scores had only their least noise. */
  *#search(axes: Float64Array[]): Steps<Candidate[]> {
    const { model: { scores }, boundaries: { fixed }, request: { most, plain } } = this;
    const segmenter = this.#segmenter(axes), ladder: number[][] = [];
    const changesIn = (starts: number[]): number => starts.length - fixed.length;
    let penalty = 2 * Math.log(scores.count) * scores.overlap, starts: number[] = [];
    for (
      let expected = EVERY_COUNT;
      expected / 4 <= Math.max(changesIn(starts), 2);
      expected *= 4
    ) {
      starts = yield* segmenter.withPenalty(penalty, expected, starts);
    }
    const finest = scores.significant > 0 ? changesIn(starts) : 0;
    for (let last = Infinity; changesIn(starts) > EVERY_COUNT;) {
      if (changesIn(starts) <= most && starts.length < last) ladder.unshift(starts);
      last = starts.length;
      starts = yield* segmenter.withPenalty(penalty *= PENALTY_STEP, EVERY_COUNT, starts);
    }
    const candidates: Candidate[] = [];
    for (let count = 0; count <= Math.min(finest + 1, EVERY_COUNT, most); count++) {
      candidates.push(yield* this.#judge(yield* this.#starts(segmenter, count)));
    }
    for (const starts of ladder) {
      candidates.push(
        yield* this.#judge(plain ? yield* this.#starts(segmenter, changesIn(starts)) : starts),
      );
    }
    return candidates;
  }

  *#starts(segmenter: Segmenter, count: number): Steps<number[]> {
    const { ranked, minLength, fixed } = this.boundaries;
    return this.request.plain
      ? levelChanges(ranked, count, minLength, fixed)
      : yield* segmenter.withCount(count);
  }

  *#judge(starts: number[], guesses = false): Steps<Candidate> {
    const { model } = this,
      labels = segmentLabels(starts, model.scores.count),
      k = starts.length + 1;
    const fixed = this.boundaries.fixed.length, dimension = model.dimensionFor(k, guesses);
    const fits: Candidate[] = [];
    for (const trend of model.trends) {
      const evidence = segmentEvidence(model, labels, { trend, fixed, dimension });
      fits.push({ k, labels, trend, evidence });
      yield;
    }
    return likeliest(fits);
  }

  #segmenter(axes: Float64Array[], kept = false): Segmenter {
    const { count, outliers } = this.model.scores;
    return new Segmenter(new RunningSums(axes, count, outliers, kept), this.boundaries);
  }

  /** Gives each outlier a segment of its own, as far as the limits allow. */
  #withOutliersApart(labels: number[]): number[] {
    const { model: { scores }, boundaries: { minLength, fixed }, request: { most } } = this;
    if (minLength > 1) return labels;
    const isApart = (t: number): boolean => scores.outliers.has(t);
    const starts = [...labels.keys()].slice(1)
      .filter((t) => labels[t] !== labels[t - 1] || isApart(t) || isApart(t - 1));
    return starts.length - fixed.length <= most ? segmentLabels(starts, labels.length) : labels;
  }
}
