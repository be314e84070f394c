import { dualExponent } from "../../base/linalg/balls.ts";
import type { Engine } from "./engine.ts";
import type { Link, Problem } from "./problem.ts";

/** Sets each link's V to the prox of its target, and records `margin` and `fused`. */
export type Shrink = (problem: Problem, lambda: number) => Promise<void>;

/** A `Shrink` that decomposes only the links that are not sure to stay fused. */
export function screenedShrink(engine: Engine): Shrink {
  return async ({ shape, links }, lambda) => {
    const open = links.filter((link) => !staysFused(link, shape.size));
    const thresholds = open.map(({ weight, rho }) => lambda * weight / rho);
    const dualNorms = await engine.run(open.map(({ norm, target, difference }, n) => (
      { norm, point: target, prox: { threshold: thresholds[n], result: difference } }
    )));
    open.forEach((link, n) => {
      link.margin = dualNorms[n] - thresholds[n];
      link.fused = link.margin <= 0;
    });
  };
}

/** A fused link's last target was Y/ρ, and its dual norm grows by no more than it has moved. */
function staysFused(link: Link, size: number): boolean {
  const { norm, target, dual } = link, inverse = 1 / link.rho;
  if (!link.fused || typeof norm !== "number" || norm === 2) return false;
  let squares = 0;
  for (let at = 0; at < dual.length; at++) squares += (target[at] - inverse * dual[at]) ** 2;
  link.margin += size ** Math.max(0, 1 / dualExponent(norm) - 1 / 2) * Math.sqrt(squares);
  return link.margin < 0;
}
