import { clusterPath, type PathOptions, timeWeights } from "../../mod.ts";
import type { Benchmark, Scaled } from "./benchmark.ts";
import { graphons, type Sample, series, sparse } from "./data.ts";
import { showAccuracy, showProblem } from "./tasks.ts";
import { showPeakMemory, showTime, timed } from "./timing.ts";

const ofEdges = (p: number, count: number, edges: number, blockSize: number) => (scaled: Scaled) =>
  sparse(p, scaled(count), edges, blockSize);

export const scale: Benchmark = {
  title: "Large problems: weights, path and cut",
  header: ["Problem", "Time", "Peak memory", "Adjusted Rand index"],
  rows: {
    "dense": measure("q = 1, dense", (scaled) => graphons(1000, scaled(20), 2)),
    "chain-200": measure("q = 1, chain", (scaled) => series(30, scaled(200)), { chain: true }),
    "chain-2k": measure("q = 1, chain", (scaled) => series(30, scaled(2000)), { chain: true }),
    "sparse-5k": measure("q = 2, 5,000 edges each", ofEdges(100_000, 100, 5000, 20), { q: 2 }),
    "sparse-50k": measure("q = 2, 50,000 edges each", ofEdges(100_000, 100, 50_000, 20), { q: 2 }),
    "rank-20k": measure("q = 1, rank 20, 20,000 edges each", ofEdges(20_000, 30, 20_000, 5000), {
      rank: 20,
    }),
    "rank-200k": measure("q = 1, rank 20, 200,000 edges each", ofEdges(20_000, 30, 200_000, 5000), {
      rank: 20,
    }),
  },
};

function measure(
  name: string,
  draw: (scaled: Scaled) => Sample,
  { chain, ...options }: PathOptions & { chain?: boolean } = {},
) {
  return async (scaled: Scaled): Promise<string[]> => {
    const { networks: nets, labels, k } = draw(scaled);
    const { result, seconds } = await timed(async () => {
      const weights = chain ? timeWeights(nets) : undefined;
      return (await clusterPath(nets, { ...options, weights })).cut({ k }).labels;
    });
    const problem = showProblem(name, nets);
    return [problem, showTime(seconds), showPeakMemory(), showAccuracy(result, labels)];
  };
}
