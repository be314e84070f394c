import { clusterPath, rbfWeights, solve, timeWeights } from "../../mod.ts";
import type { Benchmark, Scaled } from "./benchmark.ts";
import { graphons, type Sample, series } from "./data.ts";
import { PlainAdmm } from "./plain_admm.ts";
import { timeNumpy } from "./python.ts";
import { showProblem } from "./tasks.ts";
import { bestTime, showRatio, showTime } from "./timing.ts";

const TOLERANCE = 1e-5;
const FIRST_LAMBDA = 0.01, GROWTH = 1.05;
/** The plain algorithm is stopped after this many seconds. */
const PATIENCE = 10;

interface Race {
  draw(scaled: Scaled): Sample;
  chain?: boolean;
  /** Where to solve. Without it, the whole path is traced. */
  lambda?: number;
  repeats: number;
}

const paper = (scaled: Scaled): Sample => graphons(25, scaled(20), 2);

export const races: Benchmark = {
  title: "Against the baselines",
  header: ["Problem", "grasscarp", "NumPy", "Speed-up", "Plain ml-matrix"],
  needs: ["numpy"],
  rows: {
    "path-25": race({ draw: paper, repeats: 5 }),
    "path-100": race({ draw: (scaled) => graphons(100, scaled(48), 3), repeats: 2 }),
    "path-chain": race({ draw: (scaled) => series(100, scaled(60)), chain: true, repeats: 2 }),
    "path-300": race({ draw: (scaled) => graphons(300, scaled(16), 2), repeats: 1 }),
    // Half way to the first fusion, which is easy, and just short of it, which is hard.
    "solve-easy": race({ draw: paper, lambda: 0.7, repeats: 5 }),
    "solve-hard": race({ draw: paper, lambda: 1.4, repeats: 2 }),
    "solve-chain": race({
      draw: (scaled) => series(60, scaled(40)),
      chain: true,
      lambda: 20,
      repeats: 1,
    }),
  },
};

function race({ draw, chain, lambda, repeats }: Race) {
  return async (scaled: Scaled): Promise<string[]> => {
    const nets = draw(scaled).networks, weights = (chain ? timeWeights : rbfWeights)(nets);
    const goal = lambda === undefined ? undefined : { lambda, tolerance: TOLERANCE };
    let lastLambda = 0;
    const ours = await bestTime(repeats, async () => {
      if (goal) await solve(nets, { weights, ...goal });
      else lastLambda = (await clusterPath(nets, { weights })).merges.at(-1)!.lambda;
    });
    const matrices = nets.ids.map((_, t) => nets.matrix(t).to2DArray());
    const numpy = timeNumpy({ matrices, weights, repeats, ...goal });
    const plain = new PlainAdmm(nets, weights);
    const name = (goal ? `solve, λ = ${lambda}` : "path") + (chain ? ", chain" : "");
    return [
      showProblem(name, nets),
      showTime(ours),
      showTime(numpy),
      showRatio(numpy, ours),
      goal ? plainSolve(plain, goal.lambda) : plainPath(plain, lastLambda),
    ];
  };
}

/** If it is stopped, its time is scaled up to the steps that reach the last fusion. */
function plainPath(admm: PlainAdmm, lastLambda: number): string {
  const start = performance.now(), needed = Math.log(lastLambda / FIRST_LAMBDA) / Math.log(GROWTH);
  for (let steps = 1;; steps++) {
    admm.step(FIRST_LAMBDA * GROWTH ** (steps - 1));
    const seconds = (performance.now() - start) / 1000;
    if (admm.clusterCount() === 1) return showTime(seconds);
    if (seconds > PATIENCE) return `about ${showTime(seconds * Math.max(needed / steps, 1))}`;
  }
}

function plainSolve(admm: PlainAdmm, lambda: number): string {
  for (const start = performance.now();;) {
    for (let n = 0; n < 10; n++) admm.step(lambda);
    const done = admm.gap(lambda) <= TOLERANCE, seconds = (performance.now() - start) / 1000;
    if (done) return showTime(seconds);
    if (seconds > PATIENCE) return `over ${PATIENCE} s`;
  }
}
