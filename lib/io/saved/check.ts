// A saved file may have been edited or damaged, so nothing in it is taken on trust.
import type { AnalysisResult, ChangepointResult } from "../../analysis/results.ts";
import type { ConvexResult } from "../../convex/describe.ts";
import { type Clustering, ClusterPath } from "../../convex/tree.ts";
import { checkWeights, isIndex } from "../../convex/weights/pairs.ts";
import { Networks } from "../../networks/networks.ts";

export function demand(part: string, holds: boolean): void {
  if (!holds) throw new Error(`bad ${part}`);
}

export function checkPath({ networks, merges, settings, notices, scores }: ClusterPath): void {
  demand("networks", networks instanceof Networks);
  const children = merges.flatMap(({ left, right }) => [left, right]);
  demand(
    "merges",
    new Set(children).size === children.length &&
      children.every((child, n) => isIndex(child, networks.count + (n >> 1))) &&
      merges.every(({ lambda }) => lambda >= 0),
  );
  demand("settings", settings.q >= 1);
  demand("scores", settings.space !== "scores" || areScores(scores, networks.count));
  demand("notices", Array.isArray(notices));
  checkWeights(settings.weights, networks.count);
}

function areScores(scores: number[][] | undefined, count: number): boolean {
  return scores?.length === count &&
    scores.every((point) => point.length === scores[0].length && point.every(Number.isFinite));
}

export function checkClustering(result: Clustering): void {
  const { k, labels, centroids } = result;
  demand("centroids", centroids instanceof Networks && centroids.count === k);
  demand("labels", labels.every((label) => isIndex(label, k)));
  if (!("kind" in result)) return;
  const { probabilities, scores, levels = [], changes = [] } = result as ChangepointResult;
  const { length } = labels;
  demand("scores", !scores || areScores(scores, length));
  demand(
    "probabilities",
    !probabilities || areScores(probabilities, length) && probabilities[0].length === k,
  );
  demand("levels", levels.every((level) => level.labels.length === length));
  demand(
    "changes",
    changes.every(({ index, interval = [] }) =>
      [index, ...interval].every((t) => isIndex(t, length))
    ),
  );
}

export function checkData(
  { path, networks, labels }: Pick<AnalysisResult, "path" | "networks" | "labels">,
): void {
  demand("path", path instanceof ClusterPath && path.networks.count === labels.length);
  demand("networks", networks instanceof Networks && networks.count === labels.length);
}

export function checkConvex(result: ConvexResult): void {
  const { lambda, networks, labels } = result;
  demand("lambda", lambda >= 0);
  if (!("gap" in result)) return checkData(result);
  demand("networks", networks instanceof Networks && networks.count === labels.length);
  checkWeights(result.settings.weights, networks.count);
}
