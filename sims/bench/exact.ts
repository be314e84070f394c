import { clusterPath, rbfWeights, timeWeights } from "../../mod.ts";
import type { ClusterPath, FusionWeight, Networks, PathOptions } from "../../mod.ts";
import type { Benchmark, Scaled } from "./benchmark.ts";
import { graphons, type Sample, series } from "./data.ts";
import { showAccuracy, showProblem } from "./tasks.ts";
import { bestTime, showRatio, showTime, timed } from "./timing.ts";

export const exact: Benchmark = {
  title: 'The default path against method: "exact"',
  header: ["Problem", "Default", "Exact", "Exact over default", "Error in λ", "ARI of their cuts"],
  rows: {
    "paper": compare((scaled) => graphons(25, scaled(20), 2), { q: 1 }),
    "q2": compare((scaled) => graphons(25, scaled(100), 2), { q: 2 }),
    "larger": compare((scaled) => graphons(50, scaled(30), 3), { q: 1 }),
    "chain": compare((scaled) => series(30, scaled(60)), { q: 1 }, timeWeights),
  },
};

/** Over the links, the mean relative error in the λ at which their two ends join one cluster. */
function heightError(path: ClusterPath, truth: ClusterPath): number {
  const heightsOf = (tree: ClusterPath): number[] => {
    const cuts = tree.merges.map(({ lambda }) => ({ lambda, labels: tree.labels({ lambda }) }));
    return truth.settings.weights
      .map(({ i, j }) => cuts.find(({ labels }) => labels[i] === labels[j])!.lambda);
  };
  const found = heightsOf(path), wanted = heightsOf(truth);
  return wanted.reduce((sum, lambda, n) => sum + Math.abs(found[n] / lambda - 1), 0) / found.length;
}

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
      `${(100 * heightError(quick, result)).toFixed(1)}%`,
      showAccuracy(quick.labels({ k }), result.labels({ k })),
    ];
  };
}
