import { schattenNorm, schattenProx } from "../../lib/base/linalg/schatten.ts";
import { pack } from "../../lib/base/linalg/shape.ts";
import { shapeOf } from "../../lib/convex/spaces/packed.ts";
import type { Benchmark } from "./benchmark.ts";
import { graphons } from "./data.ts";
import { timeNumpy } from "./python.ts";
import { bestTime, showRatio, showTime } from "./timing.ts";

const REPEATS = 5;
/** About half of the singular values are above this share of the largest: the kernel's worst case. */
const THRESHOLD_SHARE = 0.4;

export const prox: Benchmark = {
  title: "One nuclear-norm prox, on one thread",
  header: ["Matrix", "Double precision", "Single precision", "LAPACK", "Double over LAPACK"],
  needs: ["numpy"],
  rows: Object.fromEntries(
    ["undirected", "directed"].flatMap((kind) =>
      [25, 100, 250, 500].map((p) => [`${kind}-${p}`, () => measure(p, kind === "directed")])
    ),
  ),
};

async function measure(p: number, directed: boolean): Promise<string[]> {
  const count = Math.ceil(400 / p), nets = graphons(p, count + 1, 1, directed).networks;
  const differences = nets.ids.slice(1).map((_, t) => nets.matrix(t).sub(nets.matrix(t + 1)));
  const shape = shapeOf(directed, p);
  const points = differences.map((x) => pack(shape, Float64Array.from(x.to1DArray())));
  const thresholds = points.map((point) =>
    THRESHOLD_SHARE * schattenNorm({ q: Infinity, shape, accuracy: 1e-9 }, point)
  );
  const result = points[0].slice(), ours: number[] = [];
  for (const accuracy of [1e-9, 1e-3]) {
    const norm = { q: 1, shape, accuracy };
    const run = (): void =>
      points.forEach((point, n) => schattenProx(norm, point, thresholds[n], result));
    ours.push(await bestTime(REPEATS * count, run) / count);
  }
  const matrices = differences.map((x) => x.to2DArray());
  const total = timeNumpy({ matrices, thresholds, directed, repeats: REPEATS * count });
  const lapack = total && total / count;
  return [
    `p = ${p}, ${directed ? "directed" : "undirected"}`,
    ...[...ours, lapack].map(showTime),
    lapack ? showRatio(ours[0], lapack) : "–",
  ];
}
