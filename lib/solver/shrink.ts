import { dualExponent } from "../linalg/balls.ts";
import type { Job, RunJobs } from "../linalg/jobs.ts";
import type { Link, Problem } from "./problem.ts";

/** Sets each link's V to the prox of its target, and records `critical` and `fused`. */
export type Shrink = (problem: Problem, lambda: number) => Promise<void>;

/** The means to decompose matrices. */
export interface Engine {
  run: RunJobs;
  /** The relative error that will do for now. */
  accuracy: number;
}

/** A `Shrink` that decomposes only the links that are not sure to stay fused. */
export function screenedShrink(engine: Engine): Shrink {
  return async ({ shape, links }, lambda) => {
    const open = links.filter((link) => !staysFused(link, lambda, shape.size));
    const dualNorms = await engine.run(open.map((link): Job => ({
      norm: { q: link.q, shape, accuracy: engine.accuracy },
      point: link.target,
      prox: { threshold: lambda * link.weight / link.rho, result: link.difference },
    })));
    open.forEach((link, n) => {
      link.critical = dualNorms[n] * link.rho / link.weight;
      link.fused = dualNorms[n] <= lambda * link.weight / link.rho;
    });
  };
}

/** A fused link's last target was Y/ρ, and its dual norm grows by no more than it has moved. */
function staysFused(link: Link, lambda: number, size: number): boolean {
  if (!link.fused || link.q === 2) return false;
  const { target, dual, rho } = link;
  let squares = 0;
  for (let at = 0; at < dual.length; at++) squares += (rho * target[at] - dual[at]) ** 2;
  const stretch = size ** Math.max(0, 1 / dualExponent(link.q) - 1 / 2);
  link.critical += stretch * Math.sqrt(squares) / link.weight;
  return link.critical < lambda;
}
