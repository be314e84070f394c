import { meanNetworks } from "../lib/networks/means.ts";
import { adjustedRandIndex, centroidError, changepointScores } from "../mod.ts";
import type { ChangepointScores, LabelledCentroids } from "../mod.ts";
import type { Truth } from "./study.ts";

export type MetricName = "ari" | "centroidError" | "errorRatio" | "f1" | "hausdorff" | "rightCount";

export interface Metric {
  label: string;
  score(fit: LabelledCentroids, truth: Truth): number;
  /** The values it can take. Charts cut intervals off there. */
  range: [number, number];
  lowerIsBetter?: boolean;
  digits: number;
}

export const METRICS: Record<MetricName, Metric> = {
  ari: {
    label: "Adjusted Rand index",
    score: (fit, truth) => adjustedRandIndex(fit.labels, truth.labels),
    range: [-1, 1],
    digits: 2,
  },
  centroidError: {
    label: "Centroid error (root mean square)",
    score: centroidError,
    range: [0, Infinity],
    lowerIsBetter: true,
    digits: 3,
  },
  errorRatio: {
    label: "Relative squared centroid error",
    score(fit, truth) {
      const { networks, labels } = truth, centroids = meanNetworks(networks, labels);
      return (centroidError(fit, truth) / centroidError({ labels, centroids }, truth)) ** 2;
    },
    range: [0, Infinity],
    lowerIsBetter: true,
    digits: 2,
  },
  f1: {
    label: "Changepoint F1",
    score: (fit, truth) => scoreChanges(fit, truth).f1,
    range: [0, 1],
    digits: 2,
  },
  hausdorff: {
    label: "Hausdorff distance, in networks",
    score: (fit, truth) => scoreChanges(fit, truth).hausdorff,
    range: [0, Infinity],
    lowerIsBetter: true,
    digits: 1,
  },
  rightCount: {
    label: "Share of replicates with the right count",
    score: (fit, truth) => Number(fit.centroids.count === truth.k),
    range: [0, 1],
    digits: 2,
  },
};

function scoreChanges(fit: LabelledCentroids, truth: Truth): ChangepointScores {
  const changes = ({ labels }: LabelledCentroids): number[] =>
    labels.flatMap((label, t) => t > 0 && label !== labels[t - 1] ? [t] : []);
  return changepointScores(changes(fit), changes(truth), { count: truth.labels.length });
}
