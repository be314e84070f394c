/** The report on a solution or a cut. */

import { placeText } from "../../analysis/summary.ts";
import { evenlySpaced } from "../../base/statistics/mod.ts";
import { convexFindings, type ConvexResult, isChain, settingsOf } from "../../convex/describe.ts";
import { methodsText } from "../../inference/methods.ts";
import { plotCentroidGrid } from "../centroid_grid.ts";
import { plotCentroids } from "../centroids.ts";
import { plotChangepoints } from "../changepoints.ts";
import { plotConvergence } from "../convergence.ts";
import { plotCrossValidation } from "../cross_validation.ts";
import { plotDendrogram } from "../dendrogram.ts";
import type { Block } from "../page.ts";
import { flexible } from "../parts/flexible.ts";
import { plotTimeline } from "../timeline.ts";
import { columnsAt, noticeSection, type ResultBlocksOptions, section } from "./report.ts";
import { memberTable } from "./tables.ts";

/** With more clusters than this, the report shows some networks' estimates, and not every centroid. */
const MOST_CENTROIDS = 9, SHOWN_ESTIMATES = 6;

export function convexBlocks(result: ConvexResult, options: ResultBlocksOptions): Block[] {
  const { findings = convexFindings(result), groupNames, colorBy } = options;
  const solution = "gap" in result ? result : undefined,
    inTime = isChain(settingsOf(result).weights);
  const isFew = result.k <= MOST_CENTROIDS;
  return [
    ...findings,
    ...section(
      "Choosing the penalty",
      solution?.crossValidation && flexible((size) => plotCrossValidation(solution, size)),
    ),
    ...inTime ? timeline(result, options, isFew) : membership(result, options),
    ...isFew ? centroids(result, options) : estimates(result, options),
    ...solution
      ? section("Convergence", flexible((size) => plotConvergence(solution, size)))
      : section(
        "The path",
        "Networks fuse as the penalty λ grows.",
        "path" in result &&
          flexible((size) => plotDendrogram(result, { groupNames, colorBy, ...size })),
      ),
    ...noticeSection(result),
    ...section("Methods", ...methodsText(result).split("\n\n")),
  ];
}

function timeline(
  result: ConvexResult,
  { groupNames, colorBy }: ResultBlocksOptions,
  isFew: boolean,
): Block[] {
  return section(
    "Timeline",
    "Each colour is a stretch that shares one centroid. A pin is as tall as the step between two.",
    flexible((size) => plotChangepoints(result, { groupNames, ...size })),
    isFew && colorBy !== undefined &&
      flexible((size) => plotTimeline(result, { groupNames, colorBy, ...size })),
    isFew && memberTable({ result, groupNames }, true),
  );
}

function membership(result: ConvexResult, { groupNames, colorBy }: ResultBlocksOptions): Block[] {
  if (result.k === result.labels.length) return [];
  return section(
    "Membership",
    "The cluster of each network, in order.",
    flexible((size) => plotTimeline(result, { groupNames, colorBy, ...size })),
    memberTable({ result, groupNames }, false),
  );
}

function centroids(result: ConvexResult, { groupNames, nodesBy }: ResultBlocksOptions): Block[] {
  return section(
    "Centroids",
    "gap" in result
      ? "The estimate Û of each cluster, which the penalty shrinks toward the clusters linked to it."
      : "The mean of each cluster's members.",
    flexible((size) =>
      plotCentroids(result, { groupNames, nodesBy, ...columnsAt(size, result.k) })
    ),
  );
}

function estimates(result: ConvexResult, { nodesBy }: ResultBlocksOptions): Block[] {
  const { networks, centroids, labels } = result,
    shown = evenlySpaced(networks.count, SHOWN_ESTIMATES);
  const columns = [
    { name: "Observed", networks: networks.select(shown) },
    { name: "Estimate", networks: centroids.select(shown.map((t) => labels[t])) },
  ];
  const groupNames = shown.map((t) => placeText(networks, t));
  return section(
    "Estimates",
    `${shown.length} evenly spaced networks, each beside its centroid.`,
    flexible((size) => plotCentroidGrid(columns, { groupNames, nodesBy, ...size })),
  );
}
