import { type Admm, RELAXATION } from "./admm.ts";
import { Anderson, type Part } from "./anderson.ts";
import type { Engine } from "./engine.ts";
import { type Certificate, certify } from "./gap.ts";
import type { Problem } from "./problem.ts";
import { balanceResiduals, snapshotOf } from "./rho.ts";

/** The duality gap at one iteration. */
export interface GapRecord {
  /** The iteration, counted from 1. */
  iteration: number;
  /** (primal − dual) / primal. */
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
  /** The gap is first measured after this many iterations, and is then expected to pass. */
  fewestIterations?: number;
  onGap(history: readonly GapRecord[]): Promise<void>;
}

/** Decompositions are this much more accurate than a gap that may pass, and than one that is far off. */
const SAFETY = 0.01, LEEWAY = 0.3;

/** Runs accelerated ADMM until the duality gap is within the tolerance, or the iterations end. */
export function converge(admm: Admm, engine: Engine, goal: Goal): Promise<Convergence> {
  return admm.problem.arena.scope(() => iterate(admm, engine, goal));
}

async function iterate(admm: Admm, engine: Engine, goal: Goal): Promise<Convergence> {
  const { problem } = admm,
    { lambda, tolerance, maxIterations, fewestIterations = 0 } = goal,
    history: GapRecord[] = [];
  const anderson = new Anderson(partsOf(problem), problem.arena);
  let measured = { iteration: 0, gap: 1, residual: 0 }, likelyGap = 1, nextBalance = 4;
  for (let iteration = 1;; iteration++) {
    const last = iteration === maxIterations, first = iteration === fewestIterations;
    const strict = last || first || likelyGap <= 3 * tolerance;
    const before = iteration >= nextBalance && snapshotOf(problem);
    engine.accuracy = strict ? SAFETY * tolerance : LEEWAY * Math.min(likelyGap, 0.001);
    await admm.step(lambda);
    const residual = anderson.extrapolate();

    // A certificate costs half a step, so the residual is used to guess when one will pass.
    const fall = residual < measured.residual ? residual / measured.residual : 1;
    likelyGap = measured.gap * fall ** 0.6;
    const overdue = iteration >= Math.max(1.5 * measured.iteration + 3, fewestIterations);
    if (last || overdue || (strict && likelyGap <= tolerance)) {
      const certificate = await problem.arena.scope(() => certify(problem, lambda, engine));
      const { gap } = certificate;
      history.push({ iteration, gap });
      if (last || (strict && gap <= tolerance)) {
        return { ...certificate, iterations: iteration, history };
      }
      measured = { iteration, gap: likelyGap = gap, residual };
      await goal.onGap(history);
    }

    if (!before) continue;
    // Changes of ρ grow ever rarer, so that ADMM's own convergence takes over.
    nextBalance = 1.5 * iteration + 4;
    if (!balanceResiduals(problem, before, lambda)) continue;
    admm.reset();
    await admm.updateCentroids();
    anderson.restart(partsOf(problem));
  }
}

/** What the next step depends on. A centroid matters only where it fills in missing data. */
function partsOf({ vertices, links }: Problem): Part[] {
  return [
    ...links.map(({ target, rho }) => ({ values: target, weight: rho, relaxation: RELAXATION })),
    ...vertices.filter(({ unseen }) => unseen)
      .map(({ centroid, size }) => ({ values: centroid, weight: size, relaxation: 1 })),
  ];
}
