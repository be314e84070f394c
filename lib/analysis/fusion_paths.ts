import { CONTROL_RULES, type ControlOptions } from "../core/control.ts";
import { checkOptions, checkValue, rule } from "../core/options.ts";
import { counted, withSummary } from "../core/summary.ts";
import { allocateEdges, type Edges } from "../networks/edges.ts";
import { centroidNetworks } from "../networks/means.ts";
import { tracePath } from "../solver/trace.ts";
import { ClusterPath } from "../solver/tree.ts";
import { networkPca } from "./network_pca.ts";

/** Where each network's centroid lies at each λ, on the first two network components. */
export interface FusionPaths {
  ids: string[];
  /** Each axis's share of the variation between the networks. */
  explained: number[];
  /** From λ = 0, where the centroids are the networks, to the last fusion. */
  steps: { lambda: number; k: number; coordinates: number[][] }[];
}

const PATH = rule(
  "the result of clusterPath, or the path of a fit",
  (value) => value instanceof ClusterPath,
);

/** An axis is a dense matrix, so on larger networks it keeps only its heaviest nodes. */
const MOST_AXIS_NODES = 2000;

/**
 * The centroids' paths in network-PCA coordinates, as in the paper's Figure 2. A path does not
 * keep its centroids, so this runs it again.
 */
export async function fusionPaths(
  path: ClusterPath,
  options: ControlOptions = {},
): Promise<FusionPaths> {
  checkValue("trace fusion paths", "the path", path, PATH);
  checkOptions("trace fusion paths", options, CONTROL_RULES);
  const nets = path.networks;
  const pca = await networkPca(nets, { ...options, seed: path.settings.seed });
  const axes = pca.loadings.map((v, c) => outerProduct(v, pca.targetLoadings[c], nets.directed));
  const trace = await tracePath(path, centroidNetworks(nets, axes), options);
  const origin = axes.map((_, c) =>
    trace[0].coordinates.reduce((sum, point) => sum + point[c], 0) / nets.count
  );
  const steps = trace.map(({ lambda, coordinates }) => ({
    lambda,
    k: nets.count - path.merges.filter((merge) => merge.lambda <= lambda).length,
    coordinates: coordinates.map((point) => point.map((value, c) => value - origin[c])),
  }));
  return withSummary(
    { ids: nets.ids, explained: pca.explained, steps },
    () => `Fusion paths of ${counted(nets.count, "network")} over ${counted(steps.length, "step")}`,
  );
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
