import { munkres } from "munkres";
import { mean } from "simple-statistics";
import { InputError, quote } from "../lib/base/errors.ts";
import { meanNetworks } from "../lib/networks/means.ts";
import { adjustedRandIndex, centroidError, changepointScores } from "../mod.ts";
import type { ChangepointScores, LabelledCentroids } from "../mod.ts";
import type { Answer, Study, Truth } from "./study.ts";

export type MetricName =
  | "ari"
  | "centroidError"
  | "errorRatio"
  | "f1"
  | "hausdorff"
  | "rightCount"
  | "accuracy"
  | "rejected"
  | "pValues"
  | "coverage"
  | "width"
  | "stated"
  | "right"
  | "reliability";

export interface Metric {
  label: string;
  /** One score, or else points of a curve. */
  score(fit: Answer, truth: Truth): number | { x: number; value: number }[];
  /** The values it can take. Charts cut intervals off there. */
  range: [number, number];
  lowerIsBetter?: boolean;
  digits: number;
  /** Whether each score is 0 or 1, and a table should count them. */
  tallied?: boolean;
  /** Present if it gives points, whose mean at each x should be x. */
  curve?: Curve;
}

/** A metric of a study's own. Only `name` and `score` are needed. */
export type OwnMetric = { name: string } & Pick<Metric, "score"> & Partial<Metric>;

/** How to chart a metric that gives points. */
export interface Curve {
  /** What x is. */
  label: string;
  /** How to read the chart. */
  subtitle: string;
}

const SHARE = { range: [0, 1] as [number, number], digits: 2 };
const LEVELS = Array.from({ length: 21 }, (_, n) => n / 20);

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
  accuracy: {
    label: "Adjusted Rand index, or F1 for changes",
    score: (fit, truth) => METRICS[truth.task === "changepoints" ? "f1" : "ari"].score(fit, truth),
    range: [-1, 1],
    digits: 2,
  },
  rejected: {
    ...SHARE,
    label: "Replicates with p ≤ 0.05",
    score: (fit) => Number(fit.pValue! <= 0.05),
    tallied: true,
  },
  pValues: {
    ...SHARE,
    label: "Share of p-values at or below it",
    score: (fit) => LEVELS.map((x) => ({ x, value: Number(fit.pValue! <= x) })),
    curve: {
      label: "Level",
      subtitle: "Above the band, the test rejects too often; below it, the test is conservative.",
    },
  },
  coverage: {
    ...SHARE,
    label: "Intervals that hold the change",
    score(fit, truth) {
      const [first, last] = fit.changes![0].interval!, change = truth.labels.indexOf(1);
      return Number(first <= change && change <= last);
    },
    tallied: true,
  },
  width: {
    label: "Width, in networks",
    score(fit) {
      const [first, last] = fit.changes![0].interval!;
      return last - first + 1;
    },
    range: [1, Infinity],
    lowerIsBetter: true,
    digits: 1,
  },
  stated: {
    ...SHARE,
    label: "Stated probability",
    score: (fit, truth) => mean(judgeLabels(fit, truth).map(({ stated }) => stated)),
  },
  right: {
    ...SHARE,
    label: "Share of labels right",
    score: (fit, truth) => mean(judgeLabels(fit, truth).map(({ right }) => right)),
  },
  reliability: {
    ...SHARE,
    label: "Share of labels right",
    score: (fit, truth) =>
      judgeLabels(fit, truth).map(({ stated, right }) => ({
        x: Math.round(10 * stated) / 10,
        value: right,
      })),
    curve: {
      label: "Stated probability, to the nearest 0.1",
      subtitle: "Below the diagonal, the fit is too sure. Labels of one fit err together, so the " +
        "band is too narrow.",
    },
  },
};

/** The names of a study's metrics, in order. */
export function metricNames({ metrics }: Study): string[] {
  return metrics.map((metric) => typeof metric === "string" ? metric : metric.name);
}

/** The study's own metric of this name, or else the built-in one. */
export function metricOf(name: string, study?: Study): Metric {
  const own = study?.metrics.find((metric): metric is OwnMetric => Object(metric).name === name);
  if (own) return { label: name, range: [-Infinity, Infinity], digits: 3, ...own };
  if (Object.hasOwn(METRICS, name)) return METRICS[name as MetricName];
  throw new InputError(
    `Cannot use the metric ${quote(name)}: give { name, score(answer, truth) }, or one of ` +
      `${Object.keys(METRICS).join(", ")}.`,
  );
}

/** The probability that each label was given, and whether it is right once groups are matched. */
function judgeLabels(fit: Answer, truth: Truth): { stated: number; right: number }[] {
  const costs = Array.from({ length: fit.centroids.count }, () => new Array(truth.k).fill(0));
  fit.labels.forEach((label, t) => costs[label][truth.labels[t]]--);
  const partner = new Map(munkres(costs));
  return fit.labels.map((label, t) => ({
    stated: fit.probabilities![t][label],
    right: Number(partner.get(label) === truth.labels[t]),
  }));
}

function scoreChanges(fit: LabelledCentroids, truth: Truth): ChangepointScores {
  const changes = ({ labels }: LabelledCentroids): number[] =>
    labels.flatMap((label, t) => t > 0 && label !== labels[t - 1] ? [t] : []);
  return changepointScores(changes(fit), changes(truth), { count: truth.labels.length });
}
