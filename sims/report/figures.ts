import { counted } from "../../lib/core/summary.ts";
import { centroidNetworks } from "../../lib/networks/means.ts";
import { type Chart, combineCharts, plotCentroidGrid } from "../../lib/plot/mod.ts";
import { plotCentroids, plotFusionPaths } from "../../lib/plot/mod.ts";
import { clusterPath, fusionPaths, type LabelledCentroids, type Networks } from "../../mod.ts";
import { centroidError } from "../../mod.ts";
import { CLUSTERING } from "../methods.ts";
import { nthSeed } from "../populations.ts";
import { FIGURE_2, SECTION_4 } from "../studies/paper.ts";
import type { Truth } from "../study.ts";

/** The paper's Figures 2 and 3, by file name, drawn from the first replicate of the run. */
export async function paperFigures(runSeed = 1): Promise<Record<string, Chart>> {
  const seed = nthSeed(runSeed, 0);
  return { "figure-2": await figure2(seed), "figure-3": await figure3(seed) };
}

async function figure2(seed: number): Promise<Chart> {
  const { networks, labels } = FIGURE_2.draw(seed);
  const path = await clusterPath(networks), paths = await fusionPaths(path);
  const fusions = path.merges.map((merge) => merge.lambda), [lastButOne, last] = fusions.slice(-2);
  const stages = { Low: fusions[0] / 2, Moderate: Math.sqrt(lastButOne * last), High: last };
  const shown = [0, 1, labels.indexOf(1), labels.indexOf(1) + 1];
  const samples = plotCentroids(networks.select(shown), {
    labels: shown.map((t) => labels[t]),
    order: "given",
    columns: shown.length,
    width: 960,
  });
  const charts = Object.entries(stages).map(([stage, lambda]) => {
    const clusters = counted(new Set(path.labels({ lambda })).size, "cluster");
    const subtitle = `${stage} λ = ${lambda.toPrecision(3)}: ${clusters}`;
    return plotFusionPaths(paths, { labels, lambda, subtitle, width: 320, height: 280 });
  });
  const title = "Figure 2: two networks from each cluster, and the fusion paths of all ten";
  return combineCharts([samples, charts], { title });
}

async function figure3(seed: number): Promise<Chart> {
  const truth = SECTION_4.draw(seed), { networks, labels, k } = truth;
  const samples = [0, 1].map((cluster) => networks.edges(labels.indexOf(cluster)));
  const columns = [
    { name: "Truth", networks: truth.centroids },
    { name: "One network", networks: centroidNetworks(networks, samples) },
  ];
  for (const name of ["Paper's method", "k-means, spectra", "k-means, edges"] as const) {
    const fit = await CLUSTERING[name](networks, { k, seed });
    columns.push({ name, networks: inOrderOf(truth, fit) });
  }
  return plotCentroidGrid(columns, {
    title: "Figure 3: true and estimated centroids",
    order: "given",
  });
}

/** A fit's two centroids, in the order that brings them nearer the true ones. */
function inOrderOf(truth: Truth, { centroids }: LabelledCentroids): Networks {
  const both = { labels: [0, 1], centroids: truth.centroids };
  const error = (labels: number[]): number => centroidError({ labels, centroids }, both);
  const order = error([0, 1]) <= error([1, 0]) ? [0, 1] : [1, 0];
  return centroidNetworks(centroids, order.map((label) => centroids.edges(label)));
}
