import type { Steps } from "../core/steps.ts";
import {
  cutAlong,
  evenlySpaced,
  fitMixture,
  freeVariances,
  type Mixture,
  Sample,
  sharesPenalty,
  variance,
} from "../statistics/mod.ts";

const MOST_GROUPS = 4, MOST_POINTS = 200;

/**
 * How much one score varies within groups, as far as it shows groups by itself. A score that does
 * not fall into groups is all spread, however large it is. `independent` is the most points that
 * may be counted.
 */
export function* ownSpread(
  scores: Float64Array,
  outliers: ReadonlyMap<number, number>,
  independent = Infinity,
): Steps<{ spread: number; groups: number }> {
  const usual = scores.filter((_, t) => !outliers.has(t));
  const points = evenlySpaced(usual.length, Math.min(independent, MOST_POINTS));
  const values = Float64Array.from(points, (t) => usual[t]);
  const sample = new Sample({ axes: [values] });
  let last = yield* fitMixture(sample, Array.from(values, () => 0)), best: Mixture = last;
  const whole = last.groups.logSpread;
  let most = last.likelihood - last.groups.occamPenalty(whole);
  while (last.groups.k < MOST_GROUPS && last.groups.logSpread > 0) {
    const start = cutAlong(values, last.labels);
    if (!start) break;
    last = yield* fitMixture(sample, start);
    const free = yield* freeVariances(sample, last),
      evidence = free.likelihood - free.groups.occamPenalty(whole) - sharesPenalty(free.groups);
    if (evidence > most) [best, most] = [free, evidence];
  }
  return { spread: Math.exp(best.groups.logSpread), groups: best.groups.k };
}

/** The largest spread of any of these scores, which come in order of variance. It is at least 1. */
export function* widestSpread(
  axes: Float64Array[],
  outliers: ReadonlyMap<number, number>,
): Steps<number> {
  let widest = 1;
  for (const scores of axes) {
    if (variance(scores) <= widest * widest) break;
    widest = Math.max(widest, (yield* ownSpread(scores, outliers)).spread);
  }
  return widest;
}
