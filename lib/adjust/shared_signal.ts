import type { Steps } from "../core/steps.ts";
import { dot, removeParts, toUnit } from "../linalg/vectors.ts";
import { argmax, bestCut, quantiles, sum, variance } from "../statistics/mod.ts";
import type { Finding } from "./adjustment.ts";
import type { EdgeTable } from "./table.ts";

/** A cut explains at most 3/4 of the variance of any distribution with one peak, and luck a little more. */
const TWO_GROUPS = 0.85;

/**
 * A signal that all nodes share turns correlations r into (r + g) / (1 + g): it adds a constant and
 * a multiple of the mean network. Both are projected out of each network, and the mean correlation
 * is kept as a score of its own. `noise` is the sampling variance of a network's total.
 */
export function* removeSharedSignal(table: EdgeTable, noise: number): Steps<Finding> {
  const { from, to, rows } = table, mean = table.mean();
  const constant = toUnit(mean.map((_, e) => Number(from[e] !== to[e])));
  const shape = removeParts(mean.map((value, e) => constant[e] && value), [constant]);
  const isFlat = dot(shape, shape) < 1e-12 * dot(mean, mean);
  const directions = isFlat ? [constant] : [constant, toUnit(shape)];
  const totals = Float64Array.from(rows, ({ values }) => sum(values));
  for (const values of table.fill()) {
    removeParts(values, directions);
    yield;
  }
  return {
    description: "volume (a signal that all nodes share differs in strength between networks)",
    volume: noise > 0 ? symmetrised(totals.map((total) => total / Math.sqrt(noise))) : undefined,
  };
}

/**
 * The strength of a shared signal is skewed, on no natural scale. This takes the shifted log that
 * makes it most nearly normal, by maximum likelihood, scaled to keep the units (Box and Cox).
 */
function symmetrised(values: Float64Array): Float64Array {
  const [least, most] = quantiles(values, [0, 1]);
  // Two groups are far from normal too, and no log should bring them closer.
  if (!(most > least) || bestCut(values).explained > TWO_GROUPS) return values;
  const shifted = [0.05, 0.1, 0.2, 0.5, 1, 3].map((share) => {
    const logs = values.map((value) => Math.log(value - least + share * (most - least)));
    const geometricMean = Math.exp(sum(logs) / logs.length);
    return logs.map((log) => geometricMean * log);
  });
  const candidates = [values, ...shifted];
  return candidates[argmax(candidates.map((candidate) => -variance(candidate)))];
}
