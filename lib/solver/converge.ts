import type { Admm } from "./admm.ts";
import { Anderson, type Part } from "./anderson.ts";
import { type Certificate, certify } from "./gap.ts";
import type { Problem } from "./problem.ts";
import { adaptRho, TUNE } from "./rho.ts";
import type { Engine } from "./shrink.ts";

/** The duality gap at one iteration. */
export interface GapRecord {
  iteration: number;
  gap: number;
}

export interface Convergence extends Certificate {
  iterations: number;
  history: GapRecord[];
}

export interface Goal {
  lambda: number;
  tolerance: number;
  maxIterations: number;
  onGap(history: readonly GapRecord[]): Promise<void>;
}

/** Decompositions are this much more accurate than the gap that they serve. */
const MARGIN = 0.01;

/** Runs accelerated ADMM until the duality gap is within the tolerance, or the iterations end. */
export async function converge(admm: Admm, engine: Engine, goal: Goal): Promise<Convergence> {
  const { problem } = admm, { lambda, tolerance, maxIterations } = goal, history: GapRecord[] = [];
  const anderson = new Anderson(stateOf(problem));
  let checked = { iteration: 0, gap: 1, residual: 0 },
    expected = 1,
    nextAdaptation = TUNE.first ?? 4;
  for (let iteration = 1;; iteration++) {
    const last = iteration === maxIterations;
    const strict = expected <= tolerance * (TUNE.strict ?? 3) || last;
    engine.accuracy = MARGIN * (strict ? tolerance : Math.min(expected, 0.01));
    await admm.step(lambda);
    const residual = anderson.extrapolate();
    // A certificate costs half a step, so the residual is used to guess when one will pass.
    expected = checked.gap *
      (residual < checked.residual ? residual / checked.residual : 1) ** (TUNE.x ?? 0.6);
    const overdue = iteration >= checked.iteration * 1.5 + 3;
    if (last || overdue || (strict && expected <= tolerance)) {
      const certificate = await certify(problem, lambda, engine), { gap } = certificate;
      history.push({ iteration, gap });
      if (last || (strict && gap <= tolerance)) {
        return { ...certificate, iterations: iteration, history };
      }
      checked = { iteration, gap, residual };
      expected = gap;
      await goal.onGap(history);
    }
    if (iteration < nextAdaptation) continue;
    // Ever rarer changes of ρ leave ADMM's convergence intact.
    nextAdaptation = iteration * (TUNE.grow ?? 1.5) + (TUNE.add ?? 4);
    if (!adaptRho(problem)) continue;
    admm.refactor();
    admm.updateCentroids();
    anderson.restart(stateOf(problem));
  }
}

/** What the next step depends on. A centroid matters only where it fills in missing data. */
function stateOf({ vertices, links }: Problem): Part[] {
  return [
    ...links.map(({ target, rho }) => ({ values: target, weight: rho })),
    ...vertices.filter(({ unseen }) => unseen)
      .map(({ centroid, size }) => ({ values: centroid, weight: size })),
  ];
}
