import { adjustedRandIndex, type AnalysisOptions, blockModel, cluster } from "../../mod.ts";
import { detectChangepoints, detectStates, type Fit, type Networks } from "../../mod.ts";
import { chain, inRuns, type Sample, series, sparse } from "./data.ts";

/** The three default calls. Each chooses its own count. */
export const CALLS = { clusters: cluster, changepoints: detectChangepoints, states: detectStates };

/** A default call, with data of a given length to make it on. */
export interface Task {
  call: keyof typeof CALLS;
  draw(count: number): Sample;
}

export const SUBJECTS: Task = {
  call: "clusters",
  draw: (count) => inRuns(blockModel({ p: 100, within: 0.3, between: 0.2 }), count, 3),
};
export const SPARSE_COHORT: Task = {
  call: "clusters",
  draw: (count) => sparse(100, count, 150, 25),
};
export const CHANGES: Task = { call: "changepoints", draw: (count) => series(30, count, 8) };
export const SMALL_CHANGES: Task = { call: "changepoints", draw: (count) => series(10, count, 8) };
export const STATES: Task = { call: "states", draw: (count) => chain(30, count) };

export function answer(task: Task, nets: Networks, options: AnalysisOptions = {}): Promise<Fit> {
  return CALLS[task.call](nets, options);
}

export function showProblem(name: string, { nodes, count }: Networks): string {
  return `${name}, p = ${nodes.length.toLocaleString("en")}, T = ${count.toLocaleString("en")}`;
}

/** The adjusted Rand index, with the number of groups if that is wrong. */
export function showAccuracy(found: readonly number[], truth: readonly number[]): string {
  const [k, trueK] = [found, truth].map((labels) => new Set(labels).size);
  return adjustedRandIndex(found, truth).toFixed(2) + (k === trueK ? "" : ` (${k}, not ${trueK})`);
}
