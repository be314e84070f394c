import type { Control } from "../../base/control.ts";
import { dualExponent } from "../../base/linalg/balls.ts";
import type { Job, RunJobs } from "../../base/linalg/jobs.ts";
import { jobRunner } from "../../base/linalg/pool.ts";
import type { Shape } from "../../base/linalg/shape.ts";
import type { OwnNorm } from "../penalty.ts";

/** A Schatten norm, by its exponent q, or a user's own. */
export type Norm = number | OwnNorm;

/** The norm of `point`, or its `dual` norm. With `prox`, its prox and its dual norm. */
export interface NormJob extends Omit<Job, "norm"> {
  norm: Norm;
  dual?: boolean;
}

/** Takes norms and proxes: Schatten's in the kernel on every thread, and a user's own on this one. */
export class Engine {
  /** The relative error that will do for now. */
  accuracy = 1e-3;
  readonly #runSchatten: RunJobs;

  constructor(readonly shape: Shape, readonly control: Control, threads?: number) {
    this.#runSchatten = jobRunner(control, threads);
  }

  async run(jobs: readonly NormJob[]): Promise<number[]> {
    const { shape, accuracy, control } = this, schatten: Job[] = [], own: number[] = [];
    for (const { norm, point, prox, dual } of jobs) {
      if (typeof norm === "number") {
        schatten.push({
          norm: { q: dual ? dualExponent(norm) : norm, shape, accuracy },
          point,
          prox,
        });
        continue;
      }
      if (prox) own.push(norm.prox(point, prox.threshold, prox.result));
      else own.push(dual ? norm.dualNorm(point) : norm.value(point));
      if (control.due) await control.pause();
    }
    const answers = await this.#runSchatten(schatten);
    let n = 0, m = 0;
    return jobs.map(({ norm }) => typeof norm === "number" ? answers[n++] : own[m++]);
  }
}
