import { shuffleInPlace } from "simple-statistics";
import { segmentLabels } from "../../analysis/segments/boundaries.ts";
import { dot, scale } from "../../linalg/vectors.ts";
import {
  autoregress,
  Gaussians,
  innovations,
  lagOne,
  RunningSums,
  Sample,
  Z_ONE_IN_A_HUNDRED,
} from "../../statistics/mod.ts";
import type { Blind } from "./blind.ts";
import type { Test } from "./monte_carlo.ts";
import { type Contrast, contrastAt, placesOf, scan } from "./scan.ts";

const MOST_AXES = 6;

/**
 * Tests of no change in each score that stands out from noise. Contrasts are measured against the
 * long-run variance within the segments. The null series is AR(1), as persistent as the score is
 * without any change, up to a 99% bound from within the segments (Berger and Boos). It has the
 * score's own innovations in random order. It is given as many changes as the fit has, since fitting them shrinks the variance.
 */
export function changeTests(blind: Blind, changes: number[], ends: number[]): Test[] {
  const { scores: { axes, significant, outliers, count }, curves } = blind;
  const follows = blind.links!.map((link) => Number(blind.persistence && link > 0));
  const fitted = Math.max(changes.length, 1), places = placesOf(changes, ends);

  function fit(axis: Float64Array, cuts: number[]): { level: Float64Array; rest: Float64Array } {
    const starts = [...new Set([...ends, ...cuts])].sort((a, b) => a - b).slice(1, -1);
    const labels = segmentLabels(starts, count);
    const sample = new Sample({ axes: [axis], covariates: curves, excluded: outliers });
    const groups = Gaussians.ofLabels(sample, labels, starts.length + 1);
    const [slopes] = groups.slopes();
    return {
      level: axis.map((x, t) => curves.reduce((rest, curve, n) => rest - slopes[n] * curve[t], x)),
      rest: scale(groups.residuals(labels), Math.exp(groups.logSpread)),
    };
  }
  function contrastOf(axis: Float64Array, cuts: number[]): Contrast {
    const { level, rest } = fit(axis, cuts), phi = lagOne(rest, follows, 0);
    const variance = Math.max(dot(rest, rest) / Math.max(count - cuts.length - ends.length, 1), 1);
    const sums = new RunningSums([level], count, outliers);
    return (start, cut, end) => {
      // A short window is worth one independent network at the least.
      const memory = Math.min((1 + phi) / (1 - phi), (end - start) / 2);
      return Math.sqrt(Math.max(sums.gain(start, cut, end), 0) / (variance * memory));
    };
  }
  const cutsOf = (axis: Float64Array): number[] =>
    binarySegmentation(new RunningSums([fit(axis, []).level], count, outliers), ends, fitted);

  return axes.slice(0, Math.min(significant, MOST_AXES)).map((axis) => {
    const cuts = changes.length > 0 ? changes : cutsOf(axis), contrast = contrastOf(axis, cuts);
    const whole = fit(axis, []).rest, within = fit(axis, cuts).rest;
    // A change is fitted in both its size and its place.
    const bound = lagOne(within, follows, curves.length + ends.length - 1 + 2 * cuts.length) +
      Z_ONE_IN_A_HUNDRED / Math.sqrt(count);
    const phi = Math.min(lagOne(whole, follows, curves.length + ends.length - 1), bound);
    const spread = Math.sqrt(dot(whole, whole));
    const shocks = innovations(within, lagOne(within, follows, 0), follows);
    scale(shocks, spread / (Math.sqrt(dot(shocks, shocks)) || 1));
    return {
      observed: [scan(contrast, ends), ...places.map((one) => contrastAt(contrast, one, count))]
        .map(steadied),
      draw(random) {
        shuffleInPlace(shocks as unknown as number[], random);
        const series = autoregress(shocks.slice(), phi, follows);
        return steadied(scan(contrastOf(series, cutsOf(series)), ends));
      },
    };
  });
}

/** A ratio has a long tail, which would make the tests unequal when they are combined. */
function steadied(statistic: number): number {
  return Math.asinh(Math.max(statistic, -1e3) / 3);
}

/** Cuts the segment that gains most by it, `count` times over. */
function binarySegmentation(sums: RunningSums, ends: number[], count: number): number[] {
  const bestIn = (start: number, end: number) => {
    const best = { start, end, cut: start, gain: -1 };
    for (let cut = start + 1; cut < end; cut++) {
      const gain = sums.gain(start, cut, end);
      if (gain > best.gain) [best.cut, best.gain] = [cut, gain];
    }
    return best;
  };
  const open = ends.slice(1).map((end, n) => bestIn(ends[n], end)), cuts: number[] = [];
  while (cuts.length < count) {
    const { start, cut, end, gain } = open.sort((a, b) => a.gain - b.gain).pop()!;
    if (gain < 0) break;
    cuts.push(cut);
    open.push(bestIn(start, cut), bestIn(cut, end));
  }
  return cuts;
}
