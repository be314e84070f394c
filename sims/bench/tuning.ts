import { clusterPath, solve, type SolveOptions, timeWeights } from "../../mod.ts";
import type { Networks } from "../../mod.ts";
import type { Benchmark, Scaled } from "./benchmark.ts";
import { graphons, type Sample, series } from "./data.ts";
import { showProblem } from "./tasks.ts";
import { bestTime, showRatio, showTime } from "./timing.ts";

const IN_TIME = { weights: timeWeights };

export const tuning: Benchmark = {
  title: "Choosing λ",
  header: ["Problem", 'lambda: "cv"', "One solve at its λ", "Ratio", "k given", "The path"],
  rows: {
    "paper": tune("q = 1", (scaled) => graphons(25, scaled(20), 2), {}, 20),
    "larger": tune("q = 1", (scaled) => graphons(100, scaled(48), 3), {}, 2),
    "chain": tune("q = 1, chain", (scaled) => series(60, scaled(40)), IN_TIME, 3),
    "directed": tune("q = 1, directed", (scaled) => graphons(50, scaled(30), 3, true), {}, 3),
    "q2": tune("q = 2", (scaled) => graphons(200, scaled(60), 3), { q: 2 }, 5),
    "q2-many": tune("q = 2", (scaled) => graphons(20, scaled(1000), 3), { q: 2 }, 2),
    "rank": tune("rank 10", (scaled) => graphons(400, scaled(30), 3), { rank: 10 }, 2),
  },
};

function tune(
  name: string,
  draw: (scaled: Scaled) => Sample,
  options: SolveOptions,
  repeats: number,
) {
  return async (scaled: Scaled): Promise<string[]> => {
    const { networks, k } = draw(scaled),
      { lambda } = await solve(networks, { ...options, lambda: "cv" });
    // A copy has no distances kept from the run before.
    const time = (run: (nets: Networks) => unknown): Promise<number> =>
      bestTime(repeats, () => run(networks.select([...networks.ids.keys()])));
    const chosen = await time((nets) => solve(nets, { ...options, lambda: "cv" }));
    const one = await time((nets) => solve(nets, { ...options, lambda }));
    return [
      showProblem(name, networks),
      showTime(chosen),
      showTime(one),
      showRatio(chosen, one),
      showTime(await time((nets) => solve(nets, { ...options, k }))),
      showTime(await time((nets) => clusterPath(nets, options))),
    ];
  };
}
