import { clusterPath, rbfWeights, timeWeights } from "../../mod.ts";
import type { FusionWeight, Networks, PathOptions } from "../../mod.ts";
import type { Benchmark, Scaled } from "./benchmark.ts";
import { graphons, type Sample, series } from "./data.ts";
import { showAccuracy, showProblem } from "./tasks.ts";
import { bestTime, showRatio, showTime, timed } from "./timing.ts";

export const exact: Benchmark = {
  title: 'The default path against method: "exact"',
  header: ["Problem", "Default", "Exact", "Exact over default", "ARI of their cuts"],
  rows: {
    "paper": compare((scaled) => graphons(25, scaled(20), 2), { q: 1 }),
    "q2": compare((scaled) => graphons(25, scaled(100), 2), { q: 2 }),
    "larger": compare((scaled) => graphons(50, scaled(30), 3), { q: 1 }),
    "chain": compare((scaled) => series(30, scaled(60)), { q: 1 }, timeWeights),
  },
};

function compare(
  draw: (scaled: Scaled) => Sample,
  options: PathOptions,
  weigh: (nets: Networks) => FusionWeight[] = rbfWeights,
) {
  return async (scaled: Scaled): Promise<string[]> => {
    const { networks: nets, k } = draw(scaled), given = { ...options, weights: weigh(nets) };
    const quick = await clusterPath(nets, given);
    const ours = await bestTime(3, () => clusterPath(nets, given));
    const { result, seconds } = await timed(() => clusterPath(nets, { ...given, method: "exact" }));
    return [
      showProblem(`q = ${options.q}${weigh === rbfWeights ? "" : ", chain"}`, nets),
      showTime(ours),
      showTime(seconds),
      showRatio(seconds, ours),
      showAccuracy(quick.labels({ k }), result.labels({ k })),
    ];
  };
}
