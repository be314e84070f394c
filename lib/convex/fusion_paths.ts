import { mean, sum, variance } from "simple-statistics";
import { CONTROL_RULES, type ControlOptions } from "../base/control.ts";
import { checkOptions, checkValue, rule } from "../base/options.ts";
import { counted, withSummary } from "../base/summary.ts";
import { allocateEdges, type Edges } from "../networks/edges.ts";
import { centroidNetworks } from "../networks/means.ts";
import { networkPca } from "./network_pca.ts";
import { type TracedStep, tracePath, traceScorePath } from "./path/trace.ts";
import { ClusterPath } from "./tree.ts";

/** Where each network's centroid lies at each λ, on two axes. */
export interface FusionPaths {
  /** The networks' names. */
  ids: string[];
  /** `"scores"` if the axes are the two widest scores. Left out, they are network components. */
  space?: "scores";
  /** The name of each axis, such as "Score 3". Scores are numbered as in every table and chart. */
  axes: string[];
  /** Each axis's share of the variation between the networks, or between their scores. */
  explained: number[];
  /** From λ = 0, where the centroids are the networks, to the last fusion. */
  steps: { lambda: number; k: number; coordinates: number[][] }[];
}

interface Trace {
  steps: TracedStep[];
  axes: string[];
  explained: number[];
}

const PATH = rule(
  "the result of clusterPath, or the path of a fit",
  (value) => value instanceof ClusterPath,
);

/** An axis is a dense matrix, so on larger networks it keeps only its heaviest nodes. */
const MOST_AXIS_NODES = 2000;

/**
 * The centroids' paths, as in the paper's Figure 2: on the two widest scores if the path clusters
 * scores, and otherwise on the first two network components. A path does not keep its centroids, so
 * this runs it again.
 *
 * @example
 * ```ts
 * import * as gc from "@grasscarp/grasscarp";
 *
 * const nets = gc.networks([1, 1.2, 5, 5.3, 1.1].map((w) => [[0, w], [w, 0]]));
 * const { steps } = await gc.fusionPaths(await gc.clusterPath(nets));
 * console.log(steps[0].k, steps.at(-1)?.k); // 5 1
 * ```
 */
export async function fusionPaths(
  path: ClusterPath,
  options: ControlOptions = {},
): Promise<FusionPaths> {
  checkValue("trace fusion paths", "the path", path, PATH);
  checkOptions("trace fusion paths", options, CONTROL_RULES);
  const { networks: { ids, count }, merges, settings: { space } } = path;
  const trace = await (space === "scores" ? traceScores : traceComponents)(path, options);
  const start = trace.steps[0].coordinates;
  const origin = trace.explained.map((_, c) => mean(start.map((point) => point[c])));
  let fused = 0;
  const steps = trace.steps.map(({ lambda, coordinates }) => {
    while (fused < merges.length && merges[fused].lambda <= lambda) fused++;
    for (const point of new Set(coordinates)) origin.forEach((centre, c) => point[c] -= centre);
    return { lambda, k: count - fused, coordinates };
  });
  return withSummary(
    { ids, ...space && { space }, axes: trace.axes, explained: trace.explained, steps },
    () => `Fusion paths of ${counted(count, "network")} over ${counted(steps.length, "step")}`,
  );
}

async function traceScores(path: ClusterPath, options: ControlOptions): Promise<Trace> {
  const scores = path.scores!;
  const variances = scores[0].map((_, c) => variance(scores.map((point) => point[c])));
  const widest = [...variances.keys()].sort((a, b) => variances[b] - variances[a]);
  const axes = [widest[0] ?? 0, widest[1] ?? 1].sort((a, b) => a - b);
  const explained = axes.map((c) => variances[c] / sum(variances) || 0);
  const steps = await traceScorePath(path, axes, options);
  return { steps, axes: axes.map((c) => `Score ${c + 1}`), explained };
}

async function traceComponents(path: ClusterPath, options: ControlOptions): Promise<Trace> {
  const nets = path.networks,
    pca = await networkPca(nets, { ...options, seed: path.settings.seed });
  const axes = pca.loadings.map((v, c) => outerProduct(v, pca.targetLoadings[c], nets.directed));
  const steps = await tracePath(path, centroidNetworks(nets, axes), options);
  return { steps, axes: axes.map((_, c) => `Network PC ${c + 1}`), explained: pca.explained };
}

function outerProduct(source: number[], target: number[], directed: boolean): Edges {
  const rows = heaviestNodes(source), columns = heaviestNodes(target), n = rows.length;
  const edges = allocateEdges(directed ? n * columns.length : n * (n + 1) / 2);
  let e = 0;
  for (const i of rows) {
    for (const j of columns) {
      if (!directed && j < i) continue;
      edges.sources[e] = i;
      edges.targets[e] = j;
      edges.weights[e++] = source[i] * target[j];
    }
  }
  return edges;
}

function heaviestNodes(loadings: number[]): number[] {
  return [...loadings.keys()].filter((node) => loadings[node] !== 0)
    .sort((a, b) => Math.abs(loadings[b]) - Math.abs(loadings[a]))
    .slice(0, MOST_AXIS_NODES).sort((a, b) => a - b);
}
