import type { ControlOptions, LabelledCentroids, Networks } from "../mod.ts";
import type { MetricName } from "./metrics.ts";

/** Networks with the answer behind them, as any simulator returns. */
export interface Truth extends LabelledCentroids {
  networks: Networks;
  k: number;
}

/** A way to group networks. It is told the true number of groups, and never the groups. */
export type Method = (
  nets: Networks,
  given: { k: number; seed: number } & ControlOptions,
) => Promise<LabelledCentroids>;

/** Methods by name. One given under several tunings is scored at its best in each setting. */
export type Methods = Record<string, Method | Record<string, Method>>;

/** One population of networks. */
export interface Setting {
  name: string;
  /** Its place in a sweep. The settings of one curve share a name. */
  x?: number;
  draw(seed: number): Truth;
  /** Methods that replace the study's. */
  methods?: Methods;
  /** Whether it is too slow for the default run, and waits for the full one. */
  slow?: boolean;
}

/** Methods, run on replicates of settings, and scored. */
export interface Study {
  name: string;
  title: string;
  /** What is simulated and compared, for the reader of the report. */
  description: string;
  settings: Setting[];
  /** The first is the one on trial, and the rest are its rivals. */
  methods: Methods;
  /** Whether the other methods are variants of the first, rather than rivals. */
  variants?: boolean;
  /** Whether its tables end with the mean over the settings. */
  averaged?: boolean;
  /** The first is the one that methods are ranked by. */
  metrics: MetricName[];
  replicates: { default: number; full: number };
  /** The axis of a sweep. */
  sweep?: { label: string; type?: "linear" | "log" };
}

/** One score of one method on one replicate. */
export interface Row {
  study: string;
  setting: string;
  x?: number;
  method: string;
  tuning?: string;
  metric: MetricName;
  replicate: number;
  value: number;
}
