import { gammaln } from "simple-statistics";
import { Gaussians } from "../../statistics/mod.ts";
import type { ScoreModel } from "../count/model.ts";

/**
 * The log Bayes factor of these segments against one, by BIC: each mean is paid for on its own
 * members, and every placing of as many changes is equally likely. The first `fixed` changes are free.
 */
export function segmentEvidence(
  model: ScoreModel,
  labels: number[],
  { trend = false, fixed = 0, dimension = model.dimensionFor(labels.at(-1)! + 1) },
): number {
  const k = labels.at(-1)! + 1, sample = model.sample(dimension, trend);
  const groups = Gaussians.ofLabels(sample, labels, k);
  return model.likelihood(groups, labels) - model.baseline(dimension) -
    placingCost(k - 1 - fixed, sample.count / sample.memory - 1);
}

/** Each further change is taken to be a third as likely, or where there is no signal one would tie. */
function placingCost(changes: number, places: number): number {
  const counted = Math.min(changes, places / 2);
  if (counted <= 0) return 0;
  const ways = gammaln(places + 1) - gammaln(counted + 1) - gammaln(places - counted + 1);
  return ways + changes * Math.log(3);
}
