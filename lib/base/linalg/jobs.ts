import type { Schatten } from "./schatten.ts";

/** One decomposition: the norm of `point`, or with `prox` its prox and its dual norm. */
export interface Job {
  norm: Schatten;
  point: Float64Array;
  prox?: { threshold: number; result: Float64Array };
}

/** Does independent jobs on points of one length, and gives the number that each one returns. */
export type RunJobs = (jobs: readonly Job[]) => Promise<number[]>;
