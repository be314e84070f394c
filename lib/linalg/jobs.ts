import { type Schatten, schattenNorm, schattenProx } from "./schatten.ts";

/** One decomposition: the norm of `point`, or with `prox` its prox and its dual norm. */
export interface Job {
  norm: Schatten;
  point: Float64Array;
  prox?: { threshold: number; result: Float64Array };
}

/** Does independent jobs on points of one length, and gives the number that each one returns. */
export type RunJobs = (jobs: readonly Job[]) => Promise<number[]>;

export function runJob({ norm, point, prox }: Job): number {
  return prox ? schattenProx(norm, point, prox.threshold, prox.result) : schattenNorm(norm, point);
}
