import { clusteringOf } from "../../lib/simulation/baselines/shared.ts";
import { counted } from "../../lib/base/summary.ts";
import { argmax } from "../../lib/base/statistics/mod.ts";
import { kMeansOnEdges, pcaKMeans } from "../../mod.ts";
import { LEAST_SQUARES, smoothedKMeans } from "../methods.ts";
import type { Method, Task } from "../study.ts";
import { corrected, type Correction } from "./corrections.ts";
import {
  groupsByGap,
  groupsBySilhouette,
  principalScores,
  segments,
  segmentsByBic,
} from "./components.ts";

/** One rival under several tunings, by name. */
export type Tunings = Record<string, Method>;

/** The rival for one task, when it is told the count and when it has to choose. */
export interface Rival {
  given: Tunings;
  chosen: Tunings;
}

type Labeller = (
  points: Float64Array[],
  given: Parameters<Method>[1],
) => number[] | Promise<number[]>;

function onComponents(rule: string, label: Labeller, dimensions = [2, 5]): Tunings {
  return Object.fromEntries(dimensions.map((components) => [
    `${rule}, ${counted(components, "component")}`,
    async (nets, given) =>
      clusteringOf(nets, await label(principalScores(nets, components), given)),
  ]));
}

const GROUPING: Rival = {
  given: { "PCA + k-means": pcaKMeans, "k-means, edges": kMeansOnEdges },
  chosen: {
    ...onComponents("gap statistic", (points, { seed }) => groupsByGap(points, seed)),
    ...onComponents("silhouette", (points, { seed }) => groupsBySilhouette(points, seed), [
      1,
      2,
      5,
    ]),
  },
};

export const RIVALS: Record<Task, Rival> = {
  clusters: GROUPING,
  states: {
    ...GROUPING,
    given: { ...GROUPING.given, "smoothed PCA + k-means": smoothedKMeans(1) },
  },
  changepoints: {
    given: {
      "least squares, edges": LEAST_SQUARES,
      ...onComponents("least squares", (points, { k }) => segments(points, k - 1)),
    },
    chosen: onComponents("BIC", segmentsByBic),
  },
};

/** A way to prepare the networks for a method. */
export type Remedy = (method: Method) => Method;

export function after(...corrections: Correction[]): Remedy {
  return (method) => (nets, given) => method(corrected(nets, corrections), given);
}

/** Fits every nth network, so that windows do not overlap. The rest join the nearest centroid. */
export function thinned(every: number, remedy: Remedy): Remedy {
  return (method) =>
    remedy(async (nets, given) => {
      const all = nets.ids.map((_, t) => t);
      const { centroids } = await method(nets.select(all.filter((t) => t % every === 0)), given);
      const means = centroids.ids.map((_, c) => centroids.matrix(c));
      const nearest = (t: number) => argmax(means.map((mean) => -nets.matrix(t).sub(mean).norm()));
      return clusteringOf(nets, all.map(nearest));
    });
}

/** Every tuning with every remedy. */
export function withRemedies(tunings: Tunings, remedies: Record<string, Remedy>): Tunings {
  return Object.fromEntries(
    Object.entries(remedies).flatMap(([name, remedy]) =>
      Object.entries(tunings).map(([tuning, method]) => [`${name}; ${tuning}`, remedy(method)])
    ),
  );
}
