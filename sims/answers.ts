/** Checks what a study's methods and metrics give back, since they may be a user's own. */

import { InputError, quote } from "../lib/base/errors.ts";
import { canonicalLabels } from "../lib/base/labels.ts";
import { integerIn } from "../lib/base/options.ts";
import { meanNetworks } from "../lib/networks/means.ts";
import { Networks } from "../lib/networks/networks.ts";
import type { Metric } from "./metrics.ts";
import type { Answer, Reply, Truth } from "./study.ts";

/** A draw may give no more than networks and labels. Its true centroids are then the groups' means. */
export function completeTruth(drawn: Truth): Truth {
  if (!(drawn?.networks instanceof Networks) || drawn.labels?.length !== drawn.networks.count) {
    throw new InputError("it must return { networks, labels }, with a label for each network.");
  }
  if (drawn.k && "centroids" in drawn) return drawn;
  const { labels, centroids } = completeAnswer("the draw", drawn, drawn.networks);
  return { ...drawn, labels, centroids, k: drawn.k ?? new Set(labels).size };
}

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
  if (given.centroids) {
    const { count } = given.centroids, labels: unknown[] = Array.from(given.labels);
    if (labels.every(integerIn(0, count - 1).accepts)) return given as Answer;
    throw new InputError(
      `Cannot score ${quote(method)}: each label must be the index of one of its centroids.`,
    );
  }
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
