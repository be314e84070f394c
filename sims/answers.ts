/** Checks what a study's methods and metrics give back, since they may be a user's own. */

import { InputError, quote } from "../lib/base/errors.ts";
import { canonicalLabels } from "../lib/base/labels.ts";
import { meanNetworks } from "../lib/networks/means.ts";
import type { Networks } from "../mod.ts";
import type { Metric } from "./metrics.ts";
import type { Answer, Reply } from "./study.ts";

/** A reply without centroids is numbered from 0, and gets the mean of each group. */
export function completeAnswer(method: string, reply: Reply, nets: Networks): Answer {
  const given: Exclude<Reply, ArrayLike<unknown>> = "labels" in Object(reply)
    ? reply as Answer
    : { labels: reply as number[] };
  const isLabel = (label: unknown) => typeof label === "string" || Number.isFinite(label);
  if (given.labels?.length !== nets.count || !Array.from(given.labels).every(isLabel)) {
    throw new InputError(
      `Cannot score ${quote(method)}: it must return a label for each of the ${nets.count} ` +
        "networks, as an array or as { labels }.",
    );
  }
  if (given.centroids) return given as Answer;
  const labels = canonicalLabels(given.labels), oldLabels = [...new Set(Array.from(given.labels))];
  const probabilities = given.probabilities?.map((row) => oldLabels.map((old) => row[Number(old)]));
  return { ...given, labels, probabilities, centroids: meanNetworks(nets, labels) };
}

/** A score as points. One that cannot be had is refused, with the names of both parties. */
export function pointsOf(
  method: string,
  metric: string,
  score: () => ReturnType<Metric["score"]>,
): { x?: number; value: number }[] {
  const action = `Cannot score ${quote(method)} by ${quote(metric)}`;
  let found;
  try {
    found = score();
  } catch (cause) {
    if (!(cause instanceof TypeError)) throw cause;
    throw new InputError(
      `${action}: ${cause.message}. Check that the method returns what the metric reads.`,
      { cause },
    );
  }
  const points = Array.isArray(found) ? found : [{ value: found }];
  if (points.every((point) => Number.isFinite(point?.value))) return points;
  throw new InputError(`${action}: the score is ${quote(found)}, but must be a finite number.`);
}
