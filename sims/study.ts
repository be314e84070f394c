import type { Change, ControlOptions, LabelledCentroids, Networks } from "../mod.ts";
import type { MetricName, OwnMetric } from "./metrics.ts";

export type Task = "clusters" | "changepoints" | "states";

/** Networks with the answer behind them, as any simulator returns. */
export interface Truth extends LabelledCentroids {
  networks: Networks;
  k: number;
  /** What is sought in them, in a study that mixes tasks. */
  task?: Task;
}

/** A method's groups, with anything that it says of how sure they are. */
export interface Answer extends LabelledCentroids {
  pValue?: number;
  changes?: Pick<Change, "interval">[];
  probabilities?: number[][];
}

/** A label for each network, alone or with more. Centroids that are left out are the groups' means. */
export type Reply = Labels | Partial<Omit<Answer, "labels">> & { labels: Labels };
type Labels = ArrayLike<number | string>;

/** A way to group networks. It is told the true number of groups, and never the groups. */
export type Method = (
  nets: Networks,
  given: { k: number; seed: number } & ControlOptions,
) => Promise<Answer>;

/** A method that may give no more than labels. */
export type AnyMethod = (...args: Parameters<Method>) => Reply | Promise<Reply>;

/** Methods by name. One given under several tunings is scored at its best in each setting. */
export type Methods = Record<string, AnyMethod | Record<string, AnyMethod>>;

/** One population of networks. */
export interface Setting {
  name: string;
  /** Its place in a sweep. The settings of one panel share a name, which may stand for a second parameter. */
  x?: number;
  /** Networks with their true labels, as any simulator returns. */
  draw(seed: number): Truth;
  /** Methods that replace the study's. */
  methods?: Methods;
  /** Whether it is too slow for the default run, and waits for the full one. */
  slow?: boolean;
}

/** Methods, run on replicates of settings, and scored. */
export interface Study {
  name: string;
  /** Its heading in charts and reports. The default is its name. */
  title?: string;
  /** What is simulated and compared, for the reader of the report. */
  description?: string;
  settings: Setting[];
  /** The first is the one on trial, and the rest are its rivals. */
  methods: Methods;
  /** What tables and charts call a method, if not by its name. */
  methodLabels?: Record<string, string>;
  /** Methods of earlier releases, which can still be asked for by name. */
  formerMethods?: Methods;
  /** Whether the other methods are variants of the first, rather than rivals. */
  variants?: boolean;
  /** Whether its tables end with the mean over the settings. */
  averaged?: boolean;
  /** The first is the one that methods are ranked by. */
  metrics: (MetricName | OwnMetric)[];
  /** The draws of each setting: one number, or one for the usual run and one for `--full`. */
  replicates?: number | { default: number; full: number };
  /** The axis of a sweep. `facet` names the second parameter, whose values are the settings' names. */
  sweep?: { label: string; type?: "linear" | "log"; facet?: string };
}

/** Most studies' replicates. These keep the default run to two minutes on two cores. */
export const USUAL_REPLICATES = { default: 4, full: 20 };

/** One score of one method on one replicate. */
export interface Row {
  study: string;
  setting: string;
  /** Its place in a sweep, or on a metric's curve. */
  x?: number;
  method: string;
  tuning?: string;
  metric: string;
  replicate: number;
  value: number;
}

/** One time that a draw, a method or a metric went wrong. */
export interface Failure extends Omit<Row, "metric" | "value"> {
  /** The metric at fault, if the method did give an answer. */
  metric?: string;
  /** What the setting's `draw` and the method were given. It repeats the failure. */
  seed: number;
  message: string;
}

export function titleOf({ title, name }: Study): string {
  return title ?? name;
}

/** Whether a word names a file of studies, and not one of ours. */
export function isStudyFile(word: string): boolean {
  return /[\\/]|\.[cm]?[jt]sx?$/.test(word);
}

export function labelOf(method: string, { methodLabels = {} }: Study): string {
  return Object.hasOwn(methodLabels, method) ? methodLabels[method] : method;
}
