import { segmentLabels } from "../../analysis/segments/boundaries.ts";
import { randomPermutation } from "../../core/random.ts";
import { addScaled, dot, length, scale } from "../../linalg/vectors.ts";
import {
  autoregress,
  Gaussians,
  innovations,
  lagOne,
  RunningSums,
  Sample,
  Z_ONE_IN_A_HUNDRED,
} from "../../statistics/mod.ts";
import { binarySegmentation } from "./binary_segmentation.ts";
import type { Blind } from "./blind.ts";
import type { Test } from "./monte_carlo.ts";
import { type Contrast, contrastAt, placesOf, scan } from "./scan.ts";

/** This many of the leading scores are tested together, and fewer of them alone. */
const MOST_TOGETHER = 8, MOST_ALONE = 2;
/** The widest window of the test for brief events. */
const BRIEF = 8;
/** Keeps the contrasts finite in a series without noise. */
const LEAST_VARIANCE = 1e-6;

/**
 * Tests of no change in the scores that stand out from noise. A simulated series is given as many
 * changes as the fit has, since fitting them shrinks the variance within segments.
 */
export function changeTests(blind: Blind, changes: number[], ends: number[]): Test[] {
  const { axes, significant, count } = blind.scores, series = new Series(blind, ends);
  const fitted = Math.max(changes.length, 1), places = placesOf(changes, ends);
  const tested = axes.slice(0, Math.min(significant, MOST_TOGETHER));
  const views = tested.slice(0, MOST_ALONE).map((axis) => ({ chosen: [axis], widest: count }));
  if (tested.length > 1) views.push({ chosen: tested, widest: count });
  // Slow noise gives large contrasts over long windows, which would hide a brief event.
  if (tested.length > 0) views.push({ chosen: tested, widest: BRIEF });
  return views.map(({ chosen, widest }) => {
    const cuts = changes.length > 0 ? changes : series.cuts(chosen, fitted);
    const contrast = series.contrast(chosen, cuts, widest);
    const simulators = chosen.map((axis) => series.simulator(axis, cuts));
    return {
      observed: [scan(contrast, ends), ...places.map((one) => contrastAt(contrast, one, count))]
        .map(steadied),
      draw(random) {
        const order = randomPermutation(count, random);
        const drawn = simulators.map((simulate) => simulate(order));
        return steadied(scan(series.contrast(drawn, series.cuts(drawn, fitted), widest), ends));
      },
    };
  });
}

/** A ratio has a long tail, which would make the tests unequal when they are combined. */
function steadied(statistic: number): number {
  return Math.asinh(Math.max(statistic, -1e3) / 3);
}

/** Fits steps, any drift and AR(1) noise to scores in time. `ends` are the recordings' ends. */
class Series {
  readonly #follows: number[];

  constructor(readonly blind: Blind, readonly ends: number[]) {
    this.#follows = blind.links!.map((link) => Number(blind.persistence && link > 0));
  }

  cuts(axes: Float64Array[], most: number): number[] {
    const even = axes.map((axis) => {
      const { level, rest } = this.#fit(axis, []);
      return scale(level, 1 / (length(rest) || 1));
    });
    return binarySegmentation(this.#sums(even), this.ends, most);
  }

  /** The shift in the scores, each over its long-run standard deviation within the segments. */
  contrast(axes: Float64Array[], cuts: number[], widest: number): Contrast {
    const freedom = Math.max(axes[0].length - cuts.length - this.ends.length, 1);
    const parts = axes.map((axis) => {
      const { level, rest } = this.#fit(axis, cuts), phi = lagOne(rest, this.#follows, 0);
      const variance = dot(rest, rest) / freedom + LEAST_VARIANCE;
      return { sums: this.#sums([level]), variance, memory: (1 + phi) / (1 - phi) };
    });
    return (start, cut, end) => {
      if (end - start > widest) return -Infinity;
      let squares = 0;
      for (const { sums, variance, memory } of parts) {
        // A short window is worth one independent network at the least.
        squares += sums.gain(start, cut, end) / (variance * Math.min(memory, (end - start) / 2));
      }
      return Math.sqrt(Math.max(squares, 0));
    };
  }

  /**
   * Makes a series without changes from the score's own innovations, in a given order. It is as
   * persistent as the score is with no change fitted, up to a 99% bound from within the segments
   * (Berger and Boos).
   */
  simulator(axis: Float64Array, cuts: number[]): (order: number[]) => Float64Array {
    const follows = this.#follows, means = this.blind.curves.length + this.ends.length - 1;
    const whole = this.#fit(axis, []).rest, within = this.#fit(axis, cuts).rest;
    // A change is fitted in both its size and its place.
    const bound = lagOne(within, follows, means + 2 * cuts.length) +
      Z_ONE_IN_A_HUNDRED / Math.sqrt(axis.length);
    const phi = Math.min(lagOne(whole, follows, means), bound);
    const shocks = innovations(within, lagOne(within, follows, 0), follows);
    scale(shocks, length(whole) / (length(shocks) || 1));
    return (order) => autoregress(shocks.map((_, t) => shocks[order[t]]), phi, follows);
  }

  /** The score less its drift, and less its steps too. */
  #fit(axis: Float64Array, cuts: number[]): { level: Float64Array; rest: Float64Array } {
    const { curves, scores: { outliers } } = this.blind;
    const starts = [...new Set([...this.ends, ...cuts])].sort((a, b) => a - b).slice(1, -1);
    const labels = segmentLabels(starts, axis.length);
    const sample = new Sample({ axes: [axis], covariates: curves, excluded: outliers });
    const groups = Gaussians.ofLabels(sample, labels, starts.length + 1),
      [slopes] = groups.slopes();
    const level = axis.slice();
    curves.forEach((curve, n) => addScaled(level, -slopes[n], curve));
    return { level, rest: scale(groups.residuals(labels), Math.exp(groups.logSpread)) };
  }

  #sums(axes: Float64Array[]): RunningSums {
    return new RunningSums(axes, axes[0].length, this.blind.scores.outliers);
  }
}
